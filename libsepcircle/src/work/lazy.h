/// A value that is made when it is first needed, and then shared by all threads.
#pragma once

#include <atomic>
#include <memory>

#include "work/stop.h"

namespace sepcircle {

/// If making the value throws, the next caller tries again. std::call_once promises that too, but hangs or
/// aborts on several systems (GCC bug 66146).
template <class Value>
class Lazy {
 public:
  /// `make` returns the value, which need not be movable.
  template <class Make>
  const Value& get(const Make& make) const {
    if (!is_made_) {
      const auto lock = lock_or_stop(mutex_);
      if (!value_) value_.reset(new Value(make()));
      is_made_ = true;
    }
    return *value_;
  }

 private:
  mutable std::timed_mutex mutex_;
  mutable std::atomic<bool> is_made_ = false;
  mutable std::unique_ptr<const Value> value_;
};

}  // namespace sepcircle

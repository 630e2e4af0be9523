/// Values that are derived from shared objects. Each is made once, and is kept while its object lives.
#pragma once

#include <map>

#include "work/lazy.h"

namespace sepcircle {

/// The cache is safe to call from many threads, and makes values for different objects at the same time.
template <class Object, class Value>
class DerivedCache {
 public:
  /// Calls `make` if the object has no value yet. The result lasts as long as the caller holds the object.
  template <class Make>
  const Value& get(const std::shared_ptr<const Object>& object, const Make& make) const {
    std::unique_lock lock{mutex_};
    // Clearing out only when the map has doubled takes constant time for each entry.
    if (values_.size() > 2 * live_) {
      std::erase_if(values_, [](const auto& entry) { return entry.first.expired(); });
      live_ = values_.size();
    }
    const Lazy<Value>& value = values_[object];
    lock.unlock();
    return value.get(make);
  }

 private:
  mutable std::mutex mutex_;
  mutable std::map<std::weak_ptr<const Object>, Lazy<Value>, std::owner_less<>> values_;
  mutable std::size_t live_ = 0;  // The number of entries that the last clearing out left.
};

}  // namespace sepcircle

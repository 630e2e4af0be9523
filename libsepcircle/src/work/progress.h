/// Counting how far work has got.
///
/// A job opens a ProgressScope for each feature, with that feature's share of the job. Code below it opens
/// scopes for its own steps, each with a part of that share. A share counts as done when its scope ends, so
/// the total only rises, and is right at the end whichever steps were taken.
#pragma once

#include <atomic>

namespace sepcircle {

/// An amount of work that is still to be done, and the total to add it to.
struct ProgressShare {
  std::atomic<double>* total = nullptr;
  double amount = 0;
};

/// Takes a fraction of what this thread's scope has left, as for passing to other threads. It takes nothing
/// if there is no scope, or if no bar would show so little.
ProgressShare take_progress(double fraction);

class ProgressScope {
 public:
  explicit ProgressScope(const ProgressShare& share);
  /// Takes a fraction of what the scope round it has left.
  explicit ProgressScope(double fraction) : ProgressScope{take_progress(fraction)} {}
  ProgressScope(const ProgressScope&) = delete;
  ProgressScope& operator=(const ProgressScope&) = delete;
  ~ProgressScope();

 private:
  ProgressShare left_;
  ProgressShare* outer_;
};

/// Counts a fraction of what this thread's scope has left as done.
inline void advance_progress(double fraction) { const ProgressScope done{fraction}; }

/// Counts the next step of a search whose length is not known, as if it were half done after a second or so.
inline void count_step(std::size_t steps) {
  constexpr std::size_t interval = 1024;
  if (steps % interval == 0) advance_progress(interval / (static_cast<double>(steps) + 2e5));
}

/// Returns the fraction of what is left that the next of `count` equal steps takes.
inline double one_of(std::size_t count) { return 1 / static_cast<double>(count); }

}  // namespace sepcircle

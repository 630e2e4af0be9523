/// Runs work for many features on several threads.
#pragma once

#include <oneapi/tbb/blocked_range.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <optional>

namespace sepcircle {

inline constexpr unsigned most_threads = 1024;

/// A number of threads, which may exceed the number of cores.
class Workers {
 public:
  explicit Workers(unsigned threads)
      : arena_{threads == 0 ? tbb::task_arena::automatic : static_cast<int>(threads)} {
    if (static_cast<int>(threads) > tbb::info::default_concurrency()) {
      permit_.emplace(tbb::global_control::max_allowed_parallelism, threads);
    }
  }

  [[nodiscard]] std::size_t count() const { return static_cast<std::size_t>(arena_.max_concurrency()); }

  template <class Work>
  void run(const Work& work) {
    arena_.execute(work);
  }

  /// Calls `work(first, last)` on runs of neighbouring positions below `count`.
  template <class Work>
  void for_runs(std::size_t count, const Work& work) {
    run([&] {
      tbb::parallel_for(
          tbb::blocked_range<std::size_t>{0, count},
          [&](const tbb::blocked_range<std::size_t>& range) { work(range.begin(), range.end()); });
    });
  }

 private:
  std::optional<tbb::global_control> permit_;
  tbb::task_arena arena_;
};

}  // namespace sepcircle

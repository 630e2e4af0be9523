/// Runs work on several threads. Nothing else starts oneTBB's tasks, because oneTBB returns from work that it
/// has cancelled as if it were done.
#pragma once

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <functional>
#include <optional>

namespace sepcircle {

inline constexpr unsigned max_threads = 1024;

using RangeWork = std::function<void(std::size_t first, std::size_t last)>;

/// Calls `work` on ranges that together hold each position below `count` once, with the caller's stop token.
/// The call returns only if all ranges were done. Otherwise it throws the first failure, or else Cancelled.
/// The ranges share out the progress that the caller's scope has left.
void parallel_for(std::size_t count, const RangeWork& work);

/// While this scope lasts, the parallel loops that its thread calls run on that thread alone.
class SerialScope {
 public:
  SerialScope();
  SerialScope(const SerialScope&) = delete;
  SerialScope& operator=(const SerialScope&) = delete;
  ~SerialScope();

 private:
  bool was_serial_;
};

/// A number of threads, which may exceed the number of cores.
class Workers {
 public:
  /// Zero threads means one for each core.
  explicit Workers(unsigned threads);

  /// Calls `work`, whose parallel loops then use these threads.
  void run(const std::function<void()>& work);

  /// Calls `work` in the background. `finish` must be called before anything that the work uses is destroyed.
  void start(std::function<void()> work);
  /// Waits for the work that was started, and throws as parallel_for does.
  void finish();

 private:
  std::optional<tbb::global_control> permit_;
  tbb::task_arena arena_;
  tbb::task_group background_;
};

}  // namespace sepcircle

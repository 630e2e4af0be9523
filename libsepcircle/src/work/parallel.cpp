#include "work/parallel.h"

#include <oneapi/tbb/blocked_range.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>

#include <atomic>

#include <utility>
#include "sepcircle/sepcircle.h"
#include "work/progress.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

thread_local bool is_serial = false;

}  // namespace

SerialScope::SerialScope() : was_serial_{std::exchange(is_serial, true)} {}
SerialScope::~SerialScope() { is_serial = was_serial_; }

void parallel_for(std::size_t count, const RangeWork& work) {
  if (is_serial) return count > 0 ? work(0, count) : void();
  const std::stop_token stop = current_stop();
  const ProgressShare all = take_progress(count > 0 ? 1 : 0);
  std::atomic<std::size_t> done = 0;
  // A thread that waits here must not take up another feature, as this one is using its workspace.
  tbb::this_task_arena::isolate([&] {
    tbb::parallel_for(tbb::blocked_range<std::size_t>{0, count},
                      [&](const tbb::blocked_range<std::size_t>& range) {
                        const StopScope scope{stop};
                        const double part = static_cast<double>(range.size()) / static_cast<double>(count);
                        const ProgressScope progress{ProgressShare{all.total, all.amount * part}};
                        check_stop();
                        work(range.begin(), range.end());
                        done += range.size();
                      });
  });
  // A failure in an enclosing loop cancels this one too. That loop keeps its own exception.
  if (done < count) throw Cancelled{};
}

Workers::Workers(unsigned threads)
    : arena_{threads == 0 ? tbb::task_arena::automatic : static_cast<int>(threads)} {
  if (static_cast<int>(threads) > tbb::info::default_concurrency())
    permit_.emplace(tbb::global_control::max_allowed_parallelism, threads);
}

void Workers::run(const std::function<void()>& work) {
  // If the arena is full, one of its own threads does the work.
  arena_.execute([&work, stop = current_stop()] {
    const StopScope scope{stop};
    work();
  });
}

void Workers::start(std::function<void()> work) {
  run([&] {
    background_.run([work = std::move(work), stop = current_stop()] {
      const StopScope scope{stop};
      work();
    });
  });
}

void Workers::finish() {
  run([this] {
    if (background_.wait() == tbb::canceled) throw Cancelled{};
  });
}

}  // namespace sepcircle

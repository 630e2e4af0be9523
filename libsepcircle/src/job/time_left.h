/// Estimates how long a job will still take. python/sepcircle/_time_left.py does the same for Python.
#pragma once

#include <fmt/core.h>

#include <chrono>
#include <cmath>
#include <string>

namespace sepcircle::job {

class TimeLeft {
 public:
  using Clock = std::chrono::steady_clock;

  /// Returns "about 40 s left", from the pace since the job got under way. It returns an empty text while
  /// that is under half a second ago, and at the end.
  std::string at(double fraction, Clock::time_point now = Clock::now()) {
    if (fraction <= 0) start_ = now;
    const double elapsed = std::chrono::duration<double>{now - start_}.count();
    if (elapsed < 0.5 || fraction >= 1) return {};
    const double seconds = elapsed * (1 - fraction) / fraction;
    if (seconds <= 90) return fmt::format("about {:.0f} s left", 5 * std::ceil(seconds / 5));
    if (seconds <= 90 * 60) return fmt::format("about {:.0f} min left", seconds / 60);
    return fmt::format("about {:.0f} h left", seconds / 3600);
  }

 private:
  Clock::time_point start_ = Clock::now();
};

}  // namespace sepcircle::job

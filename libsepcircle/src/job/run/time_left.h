/// Estimates how long a job will still take. python/sepcircle/_time_left.py does the same for Python.
#pragma once

#include <fmt/core.h>

#include <chrono>
#include <cmath>
#include <map>
#include <string>

namespace sepcircle::job {

class TimeLeft {
 public:
  using Clock = std::chrono::steady_clock;

  /// Returns "about 40 s left", from the pace since the job got under way. It returns an empty text while
  /// that pace cannot be trusted, and at the end.
  std::string at(double fraction, Clock::time_point now = Clock::now()) {
    if (fraction <= 0) start_ = now;
    const double elapsed = std::chrono::duration<double>{now - start_}.count();
    // Samples that are 2% apart find the halfway point well enough, and a day has under a thousand.
    if (elapsed > 1.02 * done_by_.rbegin()->first) done_by_[elapsed] = fraction;
    if (fraction >= 1 || !is_trusted(fraction, elapsed)) return {};
    const double seconds = elapsed * (1 - fraction) / fraction;
    if (seconds <= 90) return fmt::format("about {:.0f} s left", 5 * std::ceil(seconds / 5));
    if (seconds <= 90 * 60) return fmt::format("about {:.0f} min left", seconds / 60);
    return fmt::format("about {:.0f} h left", seconds / 3600);
  }

 private:
  /// A job often starts with a slow step that counts for little. So the pace is trusted once it has been seen
  /// for 3 s and a tenth of the job, or for a minute, and the two halves of that time agree within 3 to 2.
  [[nodiscard]] bool is_trusted(double fraction, double elapsed) const {
    if (elapsed < (fraction < 0.1 ? 60 : 3)) return false;
    const double first_half = std::prev(done_by_.upper_bound(elapsed / 2))->second;
    return first_half >= 0.4 * fraction && first_half <= 0.6 * fraction;
  }

  Clock::time_point start_ = Clock::now();
  std::map<double, double> done_by_{{0, 0}};  // The key is a time in seconds.
};

}  // namespace sepcircle::job

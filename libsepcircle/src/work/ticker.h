/// Calls a function at short intervals from a thread of its own, so that a bar moves while the caller is
/// busy.
#pragma once

#include <condition_variable>
#include <functional>
#include <thread>

namespace sepcircle {

class Ticker {
 public:
  /// `tick` must not throw. Its last call has returned once the ticker is destroyed.
  explicit Ticker(std::function<void()> tick)
      : thread_{[tick = std::move(tick)](const std::stop_token& stop) {
          std::mutex mutex;
          std::condition_variable_any alarm;
          std::unique_lock lock{mutex};
          const auto is_over = [&] { return stop.stop_requested(); };
          while (!alarm.wait_for(lock, stop, std::chrono::milliseconds{50}, is_over)) tick();
        }} {}

 private:
  std::jthread thread_;
};

}  // namespace sepcircle

/// Stopping work that is under way.
///
/// A public function opens a StopScope with its caller's token. Any loop below it that can run long calls
/// check_stop(), so no token is handed from function to function, and none can be left behind on the way.
#pragma once

#include <mutex>
#include <stop_token>

namespace sepcircle {

/// Throws Cancelled if this thread's work has been told to stop.
void check_stop();

/// Returns the token that check_stop() reads, for passing to another thread.
std::stop_token current_stop();

/// Makes `token` this thread's for as long as the scope lasts. The token must outlive the scope.
class StopScope {
 public:
  explicit StopScope(const std::stop_token& token);
  explicit StopScope(std::stop_token&&) = delete;
  StopScope(const StopScope&) = delete;
  StopScope& operator=(const StopScope&) = delete;
  ~StopScope();

 private:
  const std::stop_token* outer_;
};

/// Locks a mutex that another job may hold for long. Throws Cancelled if told to stop meanwhile.
[[nodiscard]] std::unique_lock<std::timed_mutex> lock_or_stop(std::timed_mutex& mutex);

}  // namespace sepcircle

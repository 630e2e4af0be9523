#include "work/stop.h"

#include <chrono>
#include <utility>

#include "sepcircle/sepcircle.h"

namespace sepcircle {
namespace {

thread_local const std::stop_token* token_of_thread = nullptr;

}  // namespace

void check_stop() {
  if (token_of_thread != nullptr && token_of_thread->stop_requested()) throw Cancelled{};
}

std::stop_token current_stop() { return token_of_thread != nullptr ? *token_of_thread : std::stop_token{}; }

StopScope::StopScope(const std::stop_token& token) : outer_{std::exchange(token_of_thread, &token)} {}

StopScope::~StopScope() { token_of_thread = outer_; }

std::unique_lock<std::timed_mutex> lock_or_stop(std::timed_mutex& mutex) {
  std::unique_lock lock{mutex, std::try_to_lock};
  while (!lock && !lock.try_lock_until(std::chrono::system_clock::now() + std::chrono::milliseconds{20}))
    check_stop();
  return lock;
}

}  // namespace sepcircle

#include "work/progress.h"

#include <utility>

namespace sepcircle {
namespace {

thread_local ProgressShare* share_of_thread = nullptr;

/// A job that is one task can have some millions of steps. Counting fewer would stop its bar, and counting
/// more would make threads wait for each other.
constexpr double least_amount = 1e-8;

}  // namespace

ProgressShare take_progress(double fraction) {
  ProgressShare* left = share_of_thread;
  if (left == nullptr || left->amount * fraction < least_amount) return {};
  const double amount = left->amount * fraction;
  left->amount -= amount;
  return {left->total, amount};
}

ProgressScope::ProgressScope(const ProgressShare& share)
    : left_{share}, outer_{std::exchange(share_of_thread, &left_)} {}

ProgressScope::~ProgressScope() {
  share_of_thread = outer_;
  if (left_.amount > 0) left_.total->fetch_add(left_.amount, std::memory_order_relaxed);
}

}  // namespace sepcircle

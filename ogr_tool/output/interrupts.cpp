#include "output/interrupts.h"

namespace sepcircle::tool {
namespace {

struct Registry {
  std::recursive_mutex mutex;
  std::list<std::function<void()>> steps;
};

Registry& registry() {
  static auto* const all = new Registry;  // Never destroyed: a signal may come while the process ends.
  return *all;
}

}  // namespace

std::unique_lock<std::recursive_mutex> hold_interrupts() { return std::unique_lock{registry().mutex}; }

void undo_all() {
  registry().mutex.lock();
  for (const auto& step : registry().steps) step();
}

Undo::Undo(std::function<void()> step) {
  const auto held = hold_interrupts();
  step_ = registry().steps.insert(registry().steps.end(), std::move(step));
}

Undo::~Undo() {
  const auto held = hold_interrupts();
  registry().steps.erase(step_);
}

}  // namespace sepcircle::tool

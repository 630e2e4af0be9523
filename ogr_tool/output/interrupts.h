/// What must be undone if the process is interrupted.
#pragma once

#include <functional>
#include <list>
#include <mutex>

namespace sepcircle::tool {

/// While this lock is held, undo_all waits. Take it for a step that an interrupt must not cut short.
[[nodiscard]] std::unique_lock<std::recursive_mutex> hold_interrupts();

/// Runs every Undo that lives, and holds interrupts for good. It is for a process that is about to end.
void undo_all();

class Undo {
 public:
  explicit Undo(std::function<void()> step);
  Undo(const Undo&) = delete;
  Undo& operator=(const Undo&) = delete;
  ~Undo();

 private:
  std::list<std::function<void()>>::iterator step_;
};

}  // namespace sepcircle::tool

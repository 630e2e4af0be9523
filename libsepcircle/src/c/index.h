/// The index of a job's obstacles, which later jobs and queries with the same obstacles may use.
#pragma once

#include <mutex>

#include "job/query/query.h"

namespace sepcircle::c {

class Index {
 public:
  /// Prepares a query, with the obstacles that are kept if they were made from the same `inputs`. It keeps
  /// the query's.
  template <class Preparable>
  void lend_to(Preparable& query, std::string inputs) {
    const auto lock = lock_or_stop(mutex_);
    if (inputs_ != inputs) obstacles_.reset();
    const bool builds = !obstacles_;
    obstacles_ = query.prepare(obstacles_);
    inputs_ = std::move(inputs);
    builds_ += builds ? 1 : 0;
  }

  [[nodiscard]] std::size_t builds() const { return builds_; }

 private:
  std::timed_mutex mutex_;
  std::string inputs_;
  std::shared_ptr<job::IndexedObstacles> obstacles_;
  std::atomic<std::size_t> builds_ = 0;
};

}  // namespace sepcircle::c

/// What an earlier run of a batch has done, so that the same line can finish the rest.
#pragma once

#include "batch/plan.h"

namespace sepcircle::tool {

class EarlierResults {
 public:
  enum class State : unsigned char { missing, partial, whole };

  /// Throws if the jobs share an output that is out of date. The arguments must outlive the object.
  EarlierResults(const job::Request& request, const BatchPlan& plan);

  /// Throws if the job's result is older than its inputs, or was made by another line.
  [[nodiscard]] State state_of(std::size_t job) const;
  /// Notes on a job's output which line and inputs have made it.
  /// `is_last` says that with it every job has succeeded.
  void mark(const job::Request& job, bool is_last) const;

 private:
  void check_up_to_date(const job::Request& job) const;
  [[nodiscard]] State unfinished(const job::Request& job) const;
  [[nodiscard]] std::string mark_of(job::Request job) const;

  const job::Request& request_;
  const BatchPlan& plan_;
  std::string line_;
  std::string mark_name_;
  bool replaces_layers_ = false;
  std::vector<State> layers_;  // Each job has one, if they share an output.
};

}  // namespace sepcircle::tool

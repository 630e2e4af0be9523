/// A batch: one job for each match of a request's first input.
#pragma once

#include "batch/catalog.h"

namespace sepcircle::tool {

/// Returns whether the text holds {name}, which each job fills in.
bool has_placeholder(const std::string& text);

template <class AnyRequest>
auto& first_input_of(AnyRequest& request) {
  return request.command->input_name() != nullptr ? request.inside : request.obstacles;
}

/// Returns whether the request's output is named after each input.
bool is_batch(const job::Request& request);

class BatchPlan {
 public:
  /// Finds the jobs, and checks them as a whole. Throws, touching nothing, if two would write one output, or
  /// one would write over an input. The arguments must outlive the plan.
  BatchPlan(const job::Request& request, Catalog& catalog);

  [[nodiscard]] std::size_t size() const { return inputs_.size(); }
  [[nodiscard]] const std::string& input_of(std::size_t job) const { return inputs_[job]; }
  [[nodiscard]] job::Request request_of(std::size_t job) const;
  /// Returns whether the jobs write layers of one dataset, so that they must take turns.
  [[nodiscard]] bool has_one_output() const;
  /// Returns the files that a job names, and with `opens` those behind them too.
  [[nodiscard]] std::vector<std::filesystem::path> files_read_by(const job::Request& job, bool opens) const;

 private:
  void drop_own_outputs();
  void check_outputs() const;

  const job::Request& request_;
  Catalog& catalog_;
  std::vector<std::string> inputs_;
  bool adds_layers_ = false;
};

/// Returns its output, any second file and any plot. Sidecars are left out.
std::vector<std::string> files_written_by(const job::Request& job);

/// Returns the names of the datasets that a request reads, and so of those that a batch's jobs may share.
std::vector<std::string> datasets_of(const job::Request& request);

}  // namespace sepcircle::tool

/// The table of --summary: how much of each input feature the circles cover.
#pragma once

#include <map>

#include "job/query/task.h"
#include "job/request/command.h"
#include "measure/coverage.h"

namespace sepcircle::job {

Command::Details summary_table();

/// Gives the rows in input order, although a group's features may lie anywhere in their layer.
class Summary {
 public:
  explicit Summary(const Frame& frame) : frame_{frame} {}

  /// Takes a task's features, and returns the rows that no earlier feature is still missing from. `coverage`
  /// has an item for each feature, or none if the task has no circles.
  std::vector<Row> rows_after(std::vector<Member> members, std::span<const Coverage> coverage);

 private:
  const Frame& frame_;
  std::map<std::size_t, Row> waiting_;  // The key is the feature's position.
  std::size_t next_ = 0;
};

}  // namespace sepcircle::job

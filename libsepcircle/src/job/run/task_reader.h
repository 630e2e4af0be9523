/// Reads a run's features as batches of tasks, or as groups.
#pragma once

#include "job/query/feature_reader.h"

namespace sepcircle::job {

class TaskReader final : public Batches {
 public:
  TaskReader(const Context& context, Solver& solver, ArcFeatures arcs);

  std::vector<Task> read() override;
  std::vector<Task> read_all() override;

 private:
  std::optional<Record> next_record();
  Task task_of(Record& record, AreaCollector* group = nullptr);
  std::vector<Task> read_groups();
  std::vector<Task> read_some();
  Priority priority_of(const Record& record);
  void report_faults();

  const Request& request_;
  const Frame& frame_;
  Source& source_;
  const Warn& warn_;
  Solver& solver_;
  bool has_obstacles_;
  FeatureReader features_;
  OwnFeatures::Claims claims_;
  std::size_t records_ = 0;
  Priority::Kind priority_kind_ = Priority::Kind::null;
  bool is_done_ = false;
  bool has_good_shape_ = false;
  bool has_shape_out_of_range_ = false;
  std::string first_fault_;
  bool has_reported_ = false;
};

}  // namespace sepcircle::job

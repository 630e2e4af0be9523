/// A job made ready to solve one feature at a time, from any thread.
#pragma once

#include "c/run.h"
#include "maps/map_survey.h"

namespace sepcircle::c {

/// Where a map's scale is false depends on the feature, so there may be one job::Query for the map and one
/// for the ground.
class Query {
 public:
  /// Throws job::UsageError if the job has an inside layer, or options that one feature cannot serve.
  explicit Query(Setup setup);

  /// Returns the query for the map, or for the ground if the obstacles call for that.
  [[nodiscard]] const job::Query& first() const { return first_.query; }

  /// The text in the task's rows belongs to the query.
  [[nodiscard]] job::Task answer(std::string_view wkb, std::vector<std::string>& warnings) const;
  /// The result keeps its memory if it was last filled by this query.
  void solve(std::string_view wkb, Result& result) const;

 private:
  struct Ready {
    Ready(const Setup& setup, const std::string& surface);

    std::vector<std::string> warnings;  ///< What reading the obstacles and regions had to say.
    job::Query query;
    std::uint64_t layout;
  };

  [[nodiscard]] const Ready& ready_for(const job::Record& record) const;

  const Setup setup_;
  const Ready first_;
  Lazy<Ready> on_ground_;
  mutable tbb::enumerable_thread_specific<std::optional<MapSurvey>> surveys_;
};

}  // namespace sepcircle::c

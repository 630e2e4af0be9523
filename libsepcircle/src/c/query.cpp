#include "c/query.h"

#include "job/run/advice.h"
#include "shapes/wkb.h"

namespace sepcircle::c {
namespace {

/// Gives the job an inside layer with no features. A feature has no id or attributes, so only its coordinates
/// can tell it among the obstacles.
Setup for_single_features(Setup setup) {
  using enum job::Source::Kinship;
  job::require(!setup.inside,
               "a query is given its features one at a time, so its job must have no inside layer");
  if (setup.request.command->input_name() != nullptr)
    setup.inside = std::make_shared<Layer>("the query", 0, Texts{nullptr, 0, nullptr});
  for (Setup::ObstacleLayer& layer : setup.obstacles) {
    job::require(layer.kinship != by_id,
                 "a query's features have no ids, so it cannot have the role own-obstacles");
    if (layer.kinship == unknown) layer.kinship = by_place;
  }
  return setup;
}

job::Request request_on(job::Request request, const std::string& surface) {
  if (!surface.empty()) request.surface = surface;
  return request;
}

job::Record record_of(std::string_view wkb) {
  job::Record record;
  if (!wkb.empty()) read_wkb(wkb, record);
  return record;
}

std::uint64_t next_layout() {
  static std::atomic<std::uint64_t> layouts{0};
  return ++layouts;
}

}  // namespace

Query::Ready::Ready(const Setup& setup, const std::string& surface)
    : query{request_on(setup.request, surface), setup.inputs(), setup.request.geometry == "circle",
            [this](const std::string& text) { warnings.push_back(text); }},
      layout{next_layout()} {
  const SerialScope on_this_thread;
  query.check_answers_alone();
  setup.check_layers();
  if (setup.index) {
    setup.index->lend_to(query, setup.index_inputs(query));
  } else {
    query.prepare();
  }
}

Query::Query(Setup setup)
    : setup_{for_single_features(std::move(setup))}, first_{setup_, {}}, surveys_{[this] {
        return MapSurvey::of(first_.query.inputs().crs, true);
      }} {}

const Query::Ready& Query::ready_for(const job::Record& record) const {
  const job::Request& request = setup_.request;
  if (!setup_.crs && !request.planar) {
    CoordinateSurvey survey;
    survey.add(record.shape);
    job::check_not_degrees(survey, "the geometry", "--inside-crs");
  }
  if (!setup_.crs || first_.query.frame().earth || request.planar || !request.surface.empty() ||
      !request.command->measures)
    return first_;
  std::optional<MapSurvey>& survey = surveys_.local();
  if (!survey || !survey->misleads_at_any(given_vertices(record), std::nullopt)) return first_;
  return on_ground_.get([this] { return Ready{setup_, "ground"}; });
}

job::Task Query::answer(std::string_view wkb, std::vector<std::string>& warnings) const {
  job::Record record = record_of(wkb);
  const Ready& ready = ready_for(record);
  return ready.query.answer(std::move(record), warnings);
}

void Query::solve(std::string_view wkb, Result& result) const {
  job::Record record = record_of(wkb);
  const Ready& ready = ready_for(record);
  if (result.layout != ready.layout) {
    result = {};
    result.layout = ready.layout;
    result.rows.emplace(ready.query.table());
  }
  Columns& rows = result.rows.value();
  rows.clear();
  rows.finish();  // A failure leaves a result with no rows.
  result.warnings = ready.warnings;
  const job::Task task = ready.query.answer(std::move(record), result.warnings);
  for (const job::Row& row : task.rows) rows.add(row);
  rows.finish();
}

}  // namespace sepcircle::c

#include "c/run.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "job/query/map_scale.h"
#include "job/request/common_options.h"
#include "job/run/run.h"
#include "shapes/areas.h"
#include "shapes/curve.h"
#include "shapes/parallels.h"
#include "work/errors.h"
#include "work/stop.h"
#include "work/ticker.h"

namespace sepcircle::c {
namespace {

void count_statuses(const job::Run& job, Result& result) {
  using enum job::FieldType;
  Columns& counts = result.counts.emplace(
      job::Table{"counts", {{"status", text}, {"count", big_integer}}, GeometryType::any});
  for (const Status status : job::statuses)
    counts.add({{to_string(status), static_cast<std::int64_t>(job.count(status))}});
  counts.finish();
}

job::Value position_in(const std::any& attributes) {
  const auto* position = std::any_cast<std::size_t>(&attributes);
  return position != nullptr ? job::Value{static_cast<std::int64_t>(*position)} : job::Value{};
}

void collect(job::Run& job, Result& result) {
  constexpr job::Field position{"position", job::FieldType::big_integer};
  job::Table table = job.query().table();
  table.fields.insert(table.fields.end(), {position, {"blocker_layer", job::FieldType::text}});
  Columns& rows = result.rows.emplace(table, job.row_count().value_or(0));
  std::optional<job::Table> details = job.query().details();
  if (details && details->has_attributes()) details->fields.push_back(position);
  if (details) result.details.emplace(*details);
  for (std::vector<job::Task> batch; !(batch = job.next_batch()).empty();) {
    for (const job::Task& task : batch) {
      for (const job::Row& row : task.rows) {
        check_stop();
        rows.add(row, {position_in(task.attributes),
                       task.blocker ? job::Value{task.blocker->layer} : job::Value{}});
        job.note_row_written(task);
      }
      for (const job::Row& row : task.details)
        details->has_attributes() ? result.details->add(row, {position_in(row.attributes)})
                                  : result.details->add(row);
    }
  }
  rows.finish();
  if (result.details) result.details->finish();
}

}  // namespace

void run(const Setup& setup, const std::function<bool(double)>& progress, Result& result) {
  setup.check_layers();
  if (progress && !progress(0)) throw Cancelled{};
  {
    std::stop_source cancellation;
    const std::stop_token stop = cancellation.get_token();
    const StopScope scope{stop};
    const auto warn = [&](const std::string& message) { result.warnings.push_back(message); };
    job::Run job{setup.request, setup.inputs(), setup.request.geometry == "circle", {warn, {}, stop}};
    std::optional<Ticker> ticker;
    if (progress) {
      ticker.emplace([&] {
        if (!progress(job.progress().value_or(0))) cancellation.request_stop();
      });
    }
    if (setup.index) setup.index->lend_to(job, setup.index_inputs(job.query()));
    collect(job, result);
    count_statuses(job, result);
    result.summary = job.summary();
  }
  if (progress && !progress(1)) throw Cancelled{};
}

bool is_on_ground(const Setup& setup) {
  job::Inputs inputs = setup.inputs();
  return job::is_on_ground(setup.request, inputs);
}

void list_parts(const Layer& layer, int readings, Result& result) {
  Columns& parts = result.rows.emplace(
      job::Table{"parts", {{"position", job::FieldType::big_integer}}, GeometryType::any});
  const std::unique_ptr<job::Source> source = source_of(layer, "");
  const std::optional<Carrier> carrier = Carrier::of(source->own_crs, layer.target_crs, false);
  for (std::int64_t position = 0; std::optional<job::Record> record = source->next(); ++position) {
    Carrier::prepare(*record, source->own_crs);
    if (carrier) carrier->carry(std::array<GivenShape*, 1>{&*record});
    if (!record->fault.empty()) continue;
    if ((readings & SEPCIRCLE_AS_DEGREES) != 0) follow_parallels(record->shape);
    if ((readings & SEPCIRCLE_AS_AREAS) != 0) close_lines(record->shape, record->drawn_curves);
    const auto add = [&](const auto& part) { parts.add({{position}, part}); };
    std::ranges::for_each(record->shape.points, add);
    std::ranges::for_each(record->shape.lines, add);
    std::ranges::for_each(record->shape.polygons, add);
  }
  parts.finish();
}

}  // namespace sepcircle::c

#include "job/run/task_reader.h"

#include <algorithm>
#include <deque>

#include "work/errors.h"

namespace sepcircle::job {
namespace {

constexpr std::size_t first_batch_records = 512;
/// A large batch pays only where neighbours share the obstacles' diagram. This many tasks stay in the cache.
constexpr std::size_t cached_batch_records = 1024;
constexpr std::size_t batch_vertices = 1U << 19U;

}  // namespace

TaskReader::TaskReader(const Context& context, Solver& solver, ArcFeatures arcs)
    : request_{context.request},
      frame_{context.frame},
      source_{*context.inputs.inside},
      warn_{context.warn},
      solver_{solver},
      has_obstacles_{context.obstacles->index.has_value()},
      features_{context, arcs, context.warn} {}

std::optional<Record> TaskReader::next_record() {
  check_stop();
  std::optional<Record> record = is_done_ ? std::nullopt : features_.shapes.next();
  is_done_ = !record;
  if (is_done_) features_.shapes.finish();
  return record;
}

Task TaskReader::task_of(Record& record, AreaCollector* group) {
  ++records_;
  const bool has_vertices = record.curves || vertex_count(record.shape) > 0;
  Task task = features_.task_of(record, claims_, group);
  if (task.shape) {
    has_good_shape_ = has_good_shape_ || has_vertices;
    solver_.note_feature(record.fid, *task.shape);
  } else {
    const Point smallest = Box::around(vertices(record.shape)).low;
    // No CRS has larger coordinates, so those are no sign of a wrong one.
    has_shape_out_of_range_ = has_shape_out_of_range_ ||
                              (record.is_out_of_range && std::abs(smallest.x) + std::abs(smallest.y) < 1e9);
    if (first_fault_.empty())
      first_fault_ = fmt::format("feature {} of {} {}", record.fid, source_.name(), record.fault);
  }
  if (record.priority) task.priority = priority_of(record);
  return task;
}

Priority TaskReader::priority_of(const Record& record) {
  using enum Priority::Kind;
  const std::optional<Priority> priority = parse_priority(*record.priority);
  if (priority && priority_kind_ == null) priority_kind_ = priority->kind;
  if (priority && (priority->kind == null || priority->kind == priority_kind_)) return *priority;
  constexpr std::array wanted{"a number or a date", "a number",
                              "a date with no time zone, as those before it are",
                              "a date with a time zone, as those before it are"};
  throw error_of("feature {} of {} has '{}' in {}, which is not {}", record.fid, source_.name(),
                 *record.priority, request_.priority, wanted.at(static_cast<std::size_t>(priority_kind_)));
}

void TaskReader::report_faults() {
  if (frame_.earth && !frame_.is_on_ground && has_shape_out_of_range_ && !has_good_shape_ &&
      !request_.partial_layers)
    throw std::runtime_error{advice_on_degrees(source_, "--inside-crs")};
  if (!first_fault_.empty() && !std::exchange(has_reported_, true))
    warn_(first_fault_ + ", so its status is invalid");
  if (is_done_ && !source_.loss().empty() && first_fault_.empty())
    throw error_of("part of a feature of {} cannot be read ({}): mend it", source_.title(), source_.loss());
}

std::vector<Task> TaskReader::read() {
  if (is_done_) return {};
  return request_.is_grouped() || !request_.priority.empty() ? read_all() : read_some();
}

std::vector<Task> TaskReader::read_all() {
  if (!is_done_ && request_.is_grouped()) return read_groups();
  std::vector<Task> tasks;
  while (!is_done_) std::ranges::move(read_some(), std::back_inserter(tasks));
  return tasks;
}

std::vector<Task> TaskReader::read_some() {
  std::vector<Task> tasks;
  // A short first batch gets the other threads started.
  const std::size_t wanted = records_ == 0    ? first_batch_records
                             : has_obstacles_ ? source_.batch_size()
                                              : cached_batch_records;
  tasks.reserve(wanted);
  for (std::size_t vertices = 0; tasks.size() < wanted && vertices < batch_vertices;) {
    std::optional<Record> record = next_record();
    if (!record) break;
    const Task& task = tasks.emplace_back(task_of(*record));
    if (task.shape) vertices += vertex_count(*task.shape);
  }
  report_faults();
  return tasks;
}

std::vector<Task> TaskReader::read_groups() {
  const bool takes_polygons = request_.command->takes_polygons();
  const bool needs_only_hull = !frame_.earth && request_.command->input == Command::Input::hull;
  std::vector<Task> groups;
  std::deque<AreaCollector> areas;
  std::map<std::optional<std::string>, std::size_t> positions;
  while (std::optional<Record> record = next_record()) {
    const auto [position, is_new] = positions.try_emplace(record->key, groups.size());
    if (is_new) areas.emplace_back();
    Task member = task_of(*record, &areas[position->second]);
    if (is_new)
      groups.push_back(
          {.attributes = std::move(member.attributes), .shape = Shape{}, .group = record->key, .records = 0});
    Task& group = groups[position->second];
    if (!group.on_map) group.on_map = member.on_map;
    ++group.records;
    group.ignored.insert(group.ignored.end(), member.ignored.begin(), member.ignored.end());
    group.priority = std::max(group.priority, member.priority);
    std::ranges::move(member.members, std::back_inserter(group.members));
    if (!member.shape) group.shape.reset();
    if (group.shape && request_.command->takes_shapes()) {
      append_shape(std::move(*member.shape), *group.shape);
    } else if (group.shape) {
      add_to_group(vertices(*member.shape), needs_only_hull, group.shape->points);
    }
  }
  for (std::size_t i = 0; i < groups.size(); ++i) {
    Task& group = groups[i];
    std::ranges::sort(group.ignored);
    if (!takes_polygons || !group.shape) continue;
    std::tie(group.shape->polygons, group.drawn_vertices) = areas[i].take();
    features_.shapes.seams.join_in_place(group.shape->polygons);
  }
  if (request_.whole && groups.empty()) groups.push_back({.shape = Shape{}});
  report_faults();
  return groups;
}

}  // namespace sepcircle::job

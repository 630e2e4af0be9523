#include "job/task.h"

#include <fmt/core.h>

#include <map>
#include <utility>

#include "geometry/box.h"
#include "geometry/convex_hull.h"
#include "job/areas.h"
#include "job/command.h"
#include "work/errors.h"
#include "work/stop.h"

namespace sepcircle::job {
namespace {

constexpr std::size_t first_batch_records = 512;
constexpr std::size_t batch_vertices = 1U << 19U;

std::vector<WholeCircle> circles_of_one_radius(const CurvedShape& shape) {
  std::vector<WholeCircle> circles = as_whole_circles(shape);
  if (std::ranges::adjacent_find(circles, std::not_equal_to{}, &WholeCircle::radius) != circles.end())
    circles.clear();
  return circles;
}

}  // namespace

TaskReader::TaskReader(const Request& request, const Frame& frame, const Inputs& inputs,
                       const IndexedObstacles& obstacles, Warn warn, Watcher watch, ArcFeatures arcs)
    : request_{request},
      frame_{frame},
      inputs_{inputs},
      source_{*inputs.inside},
      obstacles_{obstacles},
      warn_{std::move(warn)},
      watch_{std::move(watch)},
      takes_polygons_{request.command->takes_polygons()},
      arcs_{request.is_grouped() ? ArcFeatures::drawn : arcs},
      shapes_{request, frame, inputs, source_, warn_} {}

std::optional<Task> TaskReader::read_one(std::optional<std::string>& key) {
  check_stop();
  std::optional<Record> record = is_done_ ? std::nullopt : shapes_.next();
  is_done_ = !record;
  if (is_done_) {
    shapes_.finish();
    return std::nullopt;
  }
  ++records_;
  std::vector<WholeCircle> circles;
  if (record->curves && arcs_ == ArcFeatures::circles) circles = circles_of_one_radius(*record->curves);
  const bool keeps_curves =
      !circles.empty() || (arcs_ == ArcFeatures::polygons && record->curves &&
                           !record->curves->polygons.empty() && record->curves->lines.empty());
  std::vector<FeatureId> itself =
      obstacles_.origins.own_features().find(*record, inputs_, request_.is_grouped(), claims_);
  Task task{record->fid, std::move(record->attributes), shapes_.shape_of(*record, keeps_curves),
            std::move(itself)};
  if (task.shape) {
    task.on_map = record->on_map.empty() ? std::nullopt : std::optional{record->on_map.front()};
    task.curves = std::move(record->curves);
    if (task.curves) task.circles = std::move(circles);
    if (takes_polygons_) take_area(*task.shape, *record, task.curves.has_value());
    has_good_shape_ = has_good_shape_ || vertex_count(*task.shape) > 0;
    if (watch_) watch_(*record, *task.shape);
  } else {
    const Point smallest = Box::around(vertices(record->shape)).low;
    // No CRS has larger coordinates, so those are no sign of a wrong one.
    has_shape_out_of_range_ = has_shape_out_of_range_ ||
                              (record->is_out_of_range && std::abs(smallest.x) + std::abs(smallest.y) < 1e9);
    if (first_fault_.empty())
      first_fault_ = fmt::format("feature {} of {} {}", record->fid, source_.name(), record->fault);
  }
  if (request_.wants_details() && request_.command->details->table.lists_features)
    task.members = {{records_ - 1, record->fid, task.attributes,
                     task.shape ? task.shape->polygons : std::vector<Polygon>{}}};
  key = std::move(record->key);
  if (record->priority) task.priority = priority_of(*record);
  return task;
}

/// The lines of a group enclose its area together, so a member's own polygons then serve only to list it.
void TaskReader::take_area(Shape& shape, const Record& record, bool is_rough) {
  if (request_.is_grouped() && shape.polygons.empty())
    linework_[record.key].add(shape.lines, record.drawn_curves);
  is_drawn_in_lines_ = shape.polygons.empty();
  if (!is_rough) close_lines(shape, record.drawn_curves);
  shapes_.seams.join_in_place(shape.polygons);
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
  const std::size_t wanted = records_ == 0 ? first_batch_records : source_.batch_size();
  tasks.reserve(wanted);
  std::optional<std::string> key;
  for (std::size_t vertices = 0; tasks.size() < wanted && vertices < batch_vertices;) {
    std::optional<Task> task = read_one(key);
    if (!task) break;
    if (task->shape) vertices += vertex_count(*task->shape);
    tasks.push_back(std::move(*task));
  }
  report_faults();
  return tasks;
}

std::vector<Point> Task::held_points() const {
  if (circles.empty()) return vertices(shape.value());
  std::vector<Point> centers(circles.size());
  std::ranges::transform(circles, centers.begin(), &WholeCircle::center);
  return centers;
}

std::string Task::name() const {
  if (fid) return fmt::format("feature {}", *fid);
  return group ? fmt::format("the group '{}'", *group) : "the features";
}

void TaskReader::add_to_group(Shape& group, Shape member) const {
  if (takes_polygons_ && !is_drawn_in_lines_)
    std::ranges::move(std::exchange(member.polygons, {}), std::back_inserter(group.polygons));
  const std::vector<Point> more = vertices(member);
  std::vector<Point>& points = group.points;
  // Only the hull matters to a planar circle, so memory need not grow with the group.
  const bool would_grow = points.size() > 1024 && points.size() + more.size() > points.capacity();
  if (would_grow && !frame_.earth && request_.command->input == Command::Input::hull) {
    points = convex_hull(points);
    points.reserve(2 * points.size());
  }
  points.insert(points.end(), more.begin(), more.end());
}

std::vector<Task> TaskReader::read_groups() {
  std::vector<Task> groups;
  std::map<std::optional<std::string>, std::size_t> positions;
  std::optional<std::string> key;
  while (std::optional<Task> member = read_one(key)) {
    const auto [position, is_new] = positions.try_emplace(key, groups.size());
    if (is_new) groups.push_back({std::nullopt, std::move(member->attributes), Shape{}});
    Task& group = groups[position->second];
    if (is_new) group.group = key;
    if (!group.on_map) group.on_map = member->on_map;
    if (!is_new) ++group.records;
    group.ignored.insert(group.ignored.end(), member->ignored.begin(), member->ignored.end());
    group.priority = std::max(group.priority, member->priority);
    std::ranges::move(member->members, std::back_inserter(group.members));
    if (!member->shape) group.shape.reset();
    if (group.shape) add_to_group(*group.shape, std::move(*member->shape));
  }
  if (request_.whole && groups.empty()) groups.push_back({.shape = Shape{}});
  for (Task& group : groups) {
    std::ranges::sort(group.ignored);
    if (!takes_polygons_ || !group.shape) continue;
    std::ranges::move(std::exchange(linework_[group.group], {}).polygons(),
                      std::back_inserter(group.shape->polygons));
    shapes_.seams.join_in_place(group.shape->polygons);
  }
  report_faults();
  return groups;
}

}  // namespace sepcircle::job

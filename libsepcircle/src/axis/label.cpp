/// The numbers here were chosen by eye, on the world's lakes and countries. Lengths are in radii of the
/// widest place.
#include "axis/label.h"

#include <algorithm>
#include <numbers>

#include "axis/paths.h"
#include "axis/polyline.h"
#include "axis/smoothing.h"
#include "walk/nearest.h"
#include "work/stop.h"

namespace sepcircle::axis {
namespace {

constexpr double degree = std::numbers::pi / 180;
constexpr double largest_crossed_hole = 0.03;  // A fraction of the area.
constexpr double narrowest_body = 0.3;
constexpr double least_room = 0.21;
constexpr double label_step = 0.25;
constexpr double sharpest_step = 9.5 * degree;
constexpr double widest_sweep = 85 * degree;
constexpr double stoutest_line = 4;
constexpr double roundest_line = 3;       // In a longer shape, a level line would give up too much length.
constexpr double favour_for_level = 1.4;  // With this, a square gets a level line and not its diagonal.

/// A point of a candidate, with a lower bound on its distance from the walls.
struct LabelPoint {
  Point point;
  double room = 0;
};

struct LabelCandidate {
  std::vector<LabelPoint> points;
  std::size_t first = 0;  // The samples of the axis that it was made from.
  std::size_t count = 0;
  double score = 0;
};

/// Text reads best across the page.
double readability_of(const Point& step) { return 0.7 * length_of(step) + 0.3 * std::abs(step.x); }

double turn_between_steps(const Point& in, const Point& out) {
  return std::atan2(cross(in, out), dot(in, out));
}

/// Replaces each point by the mean of those within `reach` of it. The line is mirrored through each end,
/// which so stays.
void average(std::vector<Point>& points, std::ptrdiff_t reach) {
  const std::ptrdiff_t last = std::ssize(points) - 1;
  reach = std::min(reach, last);
  const std::vector<Point> given = points;
  const auto at = [&](std::ptrdiff_t i) {
    const std::ptrdiff_t end = std::clamp<std::ptrdiff_t>(i, 0, last);
    const Point& pivot = given[static_cast<std::size_t>(end)];
    return i == end ? pivot : moved_by(pivot, pivot - given[static_cast<std::size_t>(2 * end - i)], 1);
  };
  Point sum;
  for (std::ptrdiff_t i = -reach; i < reach; ++i) sum = moved_by(sum, at(i), 1);
  for (std::ptrdiff_t i = 0; i <= last; ++i) {
    sum = moved_by(sum, at(i + reach), 1);
    points[static_cast<std::size_t>(i)] = moved_by({}, sum, 1 / static_cast<double>(2 * reach + 1));
    sum = sum - at(i - reach);
  }
}

class LabelSearch {
 public:
  LabelSearch(const Axis& axis, const EdgeSet& network)
      : axis_{axis}, widest_{axis.graph.nodes[axis.widest_node()]}, radius_{axis.room_in(widest_)} {
    sample(way_through_body(network));
  }

  [[nodiscard]] Label best() const {
    LabelCandidate best;
    const auto offer = [&](LabelCandidate candidate, double favour = 1) {
      if (candidate.points.size() < 2) return;
      complete(candidate);
      candidate.score *= favour;
      if (candidate.score > best.score) best = std::move(candidate);
    };
    for (std::size_t reach = 2; reach < samples_.size(); reach = 2 * reach + 1) {
      check_stop();
      offer(best_stretch_of(smoothed_over(reach)));
    }
    if (static_cast<double>(best.points.size()) * label_step < stoutest_line) {
      const bool is_round =
          best.points.empty() ||
          length_of(best.points.back().point - best.points.front().point) < roundest_line * radius_;
      for (const double angle : {0, 20, -20, 40, -40, 65, -65, 90}) {
        const Point way{std::cos(angle * degree), std::sin(angle * degree)};
        const double step = label_step * radius_;
        offer({{{{}, radius_},
                {moved_by({}, way, step), std::max(room_at(moved_by({}, way, step)), radius_ - step)}}},
              angle == 0 && is_round ? favour_for_level : 1);
      }
    }
    return drawn(best);
  }

 private:
  [[nodiscard]] std::vector<Step> way_through_body(const EdgeSet& network) const {
    EdgeSet body = network;
    std::optional<Index> start;
    const auto room_of = [&](Index node) { return axis_.radius_at(node); };
    const double widest = axis_.metric.place_of(widest_).radius;
    for (Index edge = 0; edge < body.size(); ++edge) {
      if (body[edge] == 0) continue;
      const Index wide =
          std::ranges::max(axis_.graph.edges[edge].from, axis_.graph.edges[edge].to, {}, room_of);
      body[edge] = room_of(wide) >= narrowest_body * widest ? 1 : 0;
      if (!start || room_of(wide) > room_of(*start)) start = wide;
    }
    const auto gain = [&](Index edge) {
      const GraphEdge& own = axis_.graph.edges[edge];
      const auto [from, to] = std::pair{room_of(own.from), room_of(own.to)};
      return (from * from + from * to + to * to) *
             readability_of(axis_.graph.nodes[own.to].center - axis_.graph.nodes[own.from].center);
    };
    return start ? Paths{axis_, body, Cost::by_squared_width}.richest_way(*start, gain,
                                                                          [](Index /*node*/) { return true; })
                 : std::vector<Step>{};
  }

  void sample(std::span<const Step> way) {
    if (way.empty()) return;
    std::vector<EmptyCircle> circles{axis_.graph.nodes[axis_.start_of(way.front())]};
    for (const Step& step : way) {
      const EdgeCurve curve = axis_.curve_of(step);
      const int pieces =
          curve.is_steady()
              ? 1
              : static_cast<int>(std::min(
                    1 + length_of(curve.at(1).center - circles.back().center) / (label_step * radius_),
                    64.0));
      for (int piece = 1; piece <= pieces; ++piece)
        circles.push_back(curve.at(static_cast<double>(piece) / pieces));
    }
    const Polyline line{circles};
    constexpr double most_samples = 1U << 14U;
    const auto steps =
        static_cast<std::size_t>(std::min(std::ceil(line.length() / (label_step * radius_)), most_samples));
    for (std::size_t i = 0; steps > 0 && i <= steps; ++i) {
      const EmptyCircle& circle =
          samples_.emplace_back(line.at(line.length() * static_cast<double>(i) / static_cast<double>(steps)));
      disks_.push_back({circle.center - widest_.center, axis_.room_in(circle)});
    }
  }

  [[nodiscard]] std::vector<LabelPoint> smoothed_over(std::size_t reach) const {
    std::vector<Point> points(disks_.size());
    std::ranges::transform(disks_, points.begin(), &LabelPoint::point);
    for (int pass = 0; pass < 3; ++pass) average(points, static_cast<std::ptrdiff_t>(reach));
    std::vector<LabelPoint> line;
    line.reserve(points.size());
    // Smoothing moves a point along the line too, so the deepest disk is sought from where the last point's
    // was.
    for (std::size_t disk = 0; const Point& point : points) {
      const auto depth_in = [&](std::size_t i) {
        return disks_[i].room - length_of(point - disks_[i].point);
      };
      double depth = std::max(depth_in(disk), depth_in(line.size()));
      if (depth > depth_in(disk)) disk = line.size();
      for (; disk + 1 < disks_.size() && depth_in(disk + 1) >= depth; ++disk) depth = depth_in(disk + 1);
      line.push_back({point, depth});
    }
    return line;
  }

  /// Returns the stretch with most readable room, of those that keep clear of the walls and have no kink.
  [[nodiscard]] LabelCandidate best_stretch_of(const std::vector<LabelPoint>& line) const {
    std::vector<double> turns(line.size());
    std::vector<double> gains(line.size());
    for (std::size_t i = 1; i < line.size(); ++i) {
      const Point step = line[i].point - line[i - 1].point;
      gains[i] = readability_of(step) * (line[i].room + line[i - 1].room);
      if (i > 1) turns[i] = turn_between_steps(line[i - 1].point - line[i - 2].point, step);
    }
    LabelCandidate best;
    const auto has_room = [&](std::size_t i) { return line[i].room >= least_room * radius_; };
    for (std::size_t first = 0; first + 1 < line.size(); first += 1 + line.size() / 64) {
      double gain = 0;
      double heading = 0;
      double turning = 0;
      double widest = line[first].room;
      Range sweep{0, 0};
      for (std::size_t i = first + 1; has_room(first) && i < line.size() && has_room(i); ++i) {
        const double turn = i > first + 1 ? turns[i] : 0;
        heading += turn;
        sweep = {std::min(sweep.lower, heading), std::max(sweep.upper, heading)};
        if (std::abs(turn) > sharpest_step || sweep.upper - sweep.lower > widest_sweep) break;
        gain += gains[i];
        turning += std::abs(turn);
        widest = std::max(widest, line[i].room);
        if (const double score = score_of(gain, turning, widest); score > best.score)
          best = {{}, first, i + 1 - first, score};
      }
    }
    const auto stretch = std::span{line}.subspan(best.first, best.count);
    best.points.assign(stretch.begin(), stretch.end());
    return best;
  }

  /// A line is better for passing through the widest place, and worse for each radian that it turns.
  static double score_of(double gain, double turning, double widest) {
    return gain * widest / (1 + 0.3 * turning);
  }

  /// The point is measured from the widest place.
  [[nodiscard]] double room_at(const Point& point) const {
    const Point own = moved_by(widest_.center, point, 1);
    return axis_.room_in({own, nearest_range({&axis_.walls}, own).lower});
  }

  /// Carries the last point straight on. No step is longer than the room, so none crosses a wall.
  void extend(std::vector<LabelPoint>& points) const {
    const Point along = points.back().point - points[points.size() - 2].point;
    const double longest = 4 * radius_;  // Further than this, the axis would have led the way.
    double room = room_at(points.back().point);
    for (double length = 0; length < longest && along != Point{};) {
      const double step = std::min(room - least_room * radius_, 2 * label_step * radius_);
      if (step < radius_ / 50) break;
      const Point next = moved_by(points.back().point, along, step / length_of(along));
      points.push_back({next, room = room_at(next)});
      length += step;
    }
  }

  void complete(LabelCandidate& candidate) const {
    std::vector<LabelPoint>& points = candidate.points;
    for (int end = 0; end < 2; ++end) {
      extend(points);
      std::ranges::reverse(points);
    }
    double gain = 0;
    double turning = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
      const Point step = points[i].point - points[i - 1].point;
      gain += readability_of(step) * (points[i].room + points[i - 1].room);
      if (i > 1) turning += std::abs(turn_between_steps(points[i - 1].point - points[i - 2].point, step));
    }
    candidate.score = score_of(gain, turning, std::ranges::max(points, {}, &LabelPoint::room).room);
  }

  [[nodiscard]] Label drawn(const LabelCandidate& candidate) const {
    Label label;
    for (const LabelPoint& each : candidate.points)
      label.line.push_back({moved_by(widest_.center, each.point, 1), radius_});
    if (label.line.empty()) return label;
    // So short a cut keeps the turn at each vertex under 15 degrees.
    label.line = simplified(label.line, 0.002);
    if (label.line.back().center.x < label.line.front().center.x) std::ranges::reverse(label.line);
    const auto along = std::span{samples_}.subspan(candidate.first, candidate.count);
    label.along = along.empty() ? std::vector{widest_} : std::vector(along.begin(), along.end());
    return label;
  }

  const Axis& axis_;
  const EmptyCircle widest_;
  const double radius_;
  std::vector<EmptyCircle> samples_;
  std::vector<LabelPoint> disks_;  // The same circles, measured from the widest place and without the inset.
};

struct RingSize {
  double area = 0;
  double length = 0;
};

/// Only ratios of these sizes matter, so degrees of longitude are simply shortened.
RingSize rough_size_of(const Ring& ring, bool is_in_degrees) {
  const double east = is_in_degrees && !ring.empty() ? std::cos(Box::around(ring).center().y * degree) : 1;
  RingSize size;
  Point last;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    Point step = ring[i] - ring[i - 1];
    if (is_in_degrees) step.x = std::remainder(step.x, 360) * east;
    size.area += cross(last, step) / 2;
    size.length += length_of(step);
    last = moved_by(last, step, 1);
  }
  return {std::abs(size.area), size.length};
}

}  // namespace

Label label_of(const Axis& axis, const EdgeSet& network) { return LabelSearch{axis, network}.best(); }

std::vector<Polygon> bodies_of(std::span<const Polygon> polygons, bool is_in_degrees, bool has_obstacles) {
  std::vector<double> areas;
  for (const Polygon& polygon : polygons)
    areas.push_back(polygon.empty() ? 0 : rough_size_of(polygon.front(), is_in_degrees).area);
  const double largest = areas.empty() ? 0 : std::ranges::max(areas);
  std::vector<Polygon> bodies;
  for (std::size_t part = 0; part < polygons.size(); ++part) {
    const Polygon& polygon = polygons[part];
    if (polygon.empty()) continue;
    // A small part may go on across the map's cut, or be all that obstacles leave.
    const Box box = Box::around(polygon.front());
    const bool may_go_on = is_in_degrees && (box.low.x <= -180 || box.high.x >= 180 || box.low.x == 0);
    if (areas[part] < largest / 4 && !may_go_on && !has_obstacles) continue;
    // In a ragged lake, an island that is a small share of the area can still fill the channel.
    const double mean_width = 2 * areas[part] / rough_size_of(polygon.front(), is_in_degrees).length;
    const double crossed = std::min(largest_crossed_hole * areas[part], mean_width * mean_width);
    Polygon& body = bodies.emplace_back(1, polygon.front());
    std::ranges::copy_if(std::span{polygon}.subspan(1), std::back_inserter(body),
                         [&](const Ring& hole) { return rough_size_of(hole, is_in_degrees).area > crossed; });
  }
  return bodies;
}

}  // namespace sepcircle::axis

#include "shapes/connect.h"

#include <numbers>

#include <boost/container/small_vector.hpp>
#include "walk/nearest.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

/// A stretch of a line that lies in one feature.
struct OwnedStretch {
  FeatureId owner = 0;
  std::vector<Point> points;
  double from = 0;  // The distances of its ends along the line, as that is drawn.
  double to = 0;
};

using Holders = boost::container::small_vector<FeatureId, 2>;

/// A part of one segment of a line, which no border crosses.
struct UncutSpan {
  Point end;
  bool ends_at_vertex = true;
  double length = 0;
  Holders holders;  // A span over a gap that was closed has none.
};

/// Returns the feature that holds the spans furthest from the first on, and how many that is. So where roads
/// overlap, each keeps its own line up to the junction.
std::pair<std::optional<FeatureId>, std::size_t> longest_holder(std::span<const UncutSpan> spans) {
  std::optional<Holders> holders;
  std::size_t count = 0;
  for (; count < spans.size(); ++count) {
    const Holders& own = spans[count].holders;
    if (own.empty()) continue;
    Holders left;
    std::ranges::set_intersection(own, holders.value_or(own), std::back_inserter(left));
    if (left.empty()) break;
    holders = std::move(left);
  }
  return {holders ? std::optional{holders->front()} : std::nullopt, count};
}

class LineCutter {
 public:
  LineCutter(std::span<const std::span<const Polygon>> features, bool is_in_degrees)
      : area_{parts_of_all(features)}, borders_{borders_of(features)}, is_in_degrees_{is_in_degrees} {}

  [[nodiscard]] std::vector<OwnedStretch> cut(std::span<const Point> line) const {
    const std::vector<UncutSpan> all = spans_of(line);
    std::vector<OwnedStretch> stretches;
    Point start = line.front();
    double station = 0;
    for (std::span spans{all}; !spans.empty();) {
      const auto [owner, count] = longest_holder(spans);
      OwnedStretch stretch{
          owner ? *owner
                : borders_[nearest_obstacle({&borders_}, Seed::at(start)).value().site.slot()].feature,
          {start},
          station};
      for (std::size_t i = 0; i < count; ++i) {
        station += spans[i].length;
        if (spans[i].ends_at_vertex || i + 1 == count) stretch.points.push_back(start = spans[i].end);
      }
      stretch.to = station;
      stretches.push_back(std::move(stretch));
      spans = spans.subspan(count);
    }
    return stretches;
  }

 private:
  [[nodiscard]] std::vector<UncutSpan> spans_of(std::span<const Point> line) const {
    std::vector<UncutSpan> spans;
    for (std::size_t i = 1; i < line.size(); ++i) {
      check_stop();
      const Point along = line[i] - line[i - 1];
      const double length = length_of(
          {along.x * (is_in_degrees_ ? std::cos((line[i].y - along.y / 2) * std::numbers::pi / 180) : 1),
           along.y});
      const Point shift = shift_for(line[i - 1]);
      const Point start = moved_by(line[i - 1], shift, 1);
      bool may_change = spans.empty() || spans.back().holders.empty();
      const std::vector<double> cuts = cuts_of(start, moved_by(line[i], shift, 1), may_change);
      for (std::size_t k = 1; k < cuts.size(); ++k) {
        const bool is_last = k + 1 == cuts.size();
        spans.push_back({is_last ? line[i] : moved_by(line[i - 1], along, cuts[k]), is_last,
                         length * (cuts[k] - cuts[k - 1]),
                         may_change ? holders_of(moved_by(start, along, (cuts[k - 1] + cuts[k]) / 2))
                                    : spans.back().holders});
      }
    }
    return spans;
  }

  static std::vector<Area::Part> parts_of_all(std::span<const std::span<const Polygon>> features) {
    std::vector<Area::Part> parts;
    for (FeatureId feature = 0; const std::span<const Polygon> polygons : features) {
      for (const Polygon& polygon : polygons) parts.push_back({polygon, feature});
      ++feature;
    }
    return parts;
  }

  static std::vector<Segment> borders_of(std::span<const std::span<const Polygon>> features) {
    std::vector<Segment> edges;
    for (FeatureId feature = 0; const std::span<const Polygon> polygons : features)
      edges = with_edges(std::move(edges), polygons, feature++, 0);
    return edges;
  }

  /// A line in degrees may run on past the map's cut, and the polygons do not.
  [[nodiscard]] Point shift_for(const Point& point) const {
    const Box& bounds = area_.bounds();
    if (!is_in_degrees_ || (point.x >= bounds.low.x && point.x <= bounds.high.x)) return {};
    return {360 * std::round((bounds.center().x - point.x) / 360), 0};
  }

  static double slack_at(const Point& point) { return rounding * norm1(point); }

  /// Returns the fractions at which borders cross a segment, with 0 and 1. No two are apart only by rounding.
  [[nodiscard]] std::vector<double> cuts_of(const Point& from, const Point& to, bool& is_near_border) const {
    const Point along = to - from;
    const double shortest = 4 * slack_at(from) / length_of(along);
    std::vector<double> cuts{0};
    const Box box = Box::around(std::array{from, to}).grown(4 * slack_at(from));
    ObstacleView{&borders_}.search(box, [&](std::uint32_t /*slot*/, const Segment& border) {
      if (!box.meets(Box::around(border))) return;
      is_near_border = true;
      const double first = cross(along, border.a - from);
      const double last = cross(along, border.b - from);
      // A border may end on the line, or run along it, but for rounding.
      const double near = slack_at(from) * length_of(along);
      if (std::min(first, last) > near || std::max(first, last) < -near) return;
      const auto add = [&](double share) {
        const double fraction =
            dot(moved_by(border.a - from, border.b - border.a, share), along) / dot(along, along);
        if (fraction > shortest && fraction < 1 - shortest) cuts.push_back(fraction);
      };
      if (std::abs(first) <= near) add(0);
      if (std::abs(last) <= near) add(1);
      if (std::abs(first) > near && std::abs(last) > near) add(first / (first - last));
    });
    std::ranges::sort(cuts);
    cuts.erase(std::unique(cuts.begin(), cuts.end(), [&](double a, double b) { return b - a <= shortest; }),
               cuts.end());
    cuts.push_back(1);
    return cuts;
  }

  /// Returns the features that have a point within them or on their border, in ascending order.
  [[nodiscard]] Holders holders_of(const Point& point) const {
    std::vector<FeatureId> holders;
    while (const std::optional<FeatureId> holder = area_.feature_at(dot_at(point), holders))
      holders.insert(std::ranges::upper_bound(holders, *holder), *holder);
    ObstacleView{&borders_}.search(
        Box{point, point}.grown(slack_at(point)), [&](std::uint32_t /*slot*/, const Segment& border) {
          if (length_of(nearest_to_zero(border.a - point, border.b - point)) <= slack_at(point) &&
              !std::ranges::binary_search(holders, border.feature))
            holders.insert(std::ranges::upper_bound(holders, border.feature), border.feature);
        });
    return {holders.begin(), holders.end()};
  }

  Area area_;
  SegmentSet borders_;
  bool is_in_degrees_;
};

/// Sets the widths of a piece from the profile between two stations.
void measure_piece(std::span<const Point> profile, double from, double to, Centerline& piece) {
  const auto width_at = [&](double station) {
    const auto next = std::ranges::upper_bound(profile, station, {}, &Point::x);
    if (next == profile.begin() || next == profile.end())
      return (next == profile.end() ? profile.back() : *next).y;
    return next[-1].y + (next->y - next[-1].y) * (station - next[-1].x) / (next->x - next[-1].x);
  };
  Point last{from, width_at(from)};
  piece.min_width = piece.max_width = last.y;
  double area = 0;
  const auto go_to = [&](const Point& sample) {
    area += (sample.x - last.x) * (sample.y + last.y) / 2;
    piece.min_width = std::min(piece.min_width, sample.y);
    piece.max_width = std::max(piece.max_width, sample.y);
    last = sample;
  };
  for (auto sample = std::ranges::upper_bound(profile, from, {}, &Point::x);
       sample != profile.end() && sample->x < to; ++sample)
    go_to(*sample);
  go_to({to, width_at(to)});
  piece.length = to - from;
  piece.mean_width = to > from ? std::clamp(area / (to - from), piece.min_width, piece.max_width) : last.y;
}

Centerline piece_of(const axis::ProfiledLine& line, OwnedStretch stretch, double drawn_length) {
  Centerline piece{std::move(stretch.points)};
  const double from = stretch.from / drawn_length * line.length;
  const double to = stretch.to / drawn_length * line.length;
  measure_piece(line.profile, from, to, piece);
  for (auto section = std::ranges::lower_bound(line.sections, from, {}, &Section::station);
       section != line.sections.end() && (section->station < to || stretch.to == drawn_length); ++section)
    piece.sections.push_back({section->points, section->station - from, section->width});
  return piece;
}

}  // namespace

std::vector<std::vector<Centerline>> lines_by_feature(std::span<const axis::ProfiledLine> lines,
                                                      std::span<const std::span<const Polygon>> features,
                                                      bool is_in_degrees) {
  const LineCutter cutter{features, is_in_degrees};
  std::vector<std::vector<Centerline>> owned(features.size());
  // The nodes at cuts get numbers after those of the lines' ends.
  std::size_t nodes = 2 * lines.size();
  for (const axis::ProfiledLine& line : lines) {
    std::vector<OwnedStretch> stretches = cutter.cut(line.points);
    const double drawn_length = stretches.back().to;
    for (std::size_t node = line.from_node; OwnedStretch & stretch : stretches) {
      std::vector<Centerline>& own = owned[static_cast<std::size_t>(stretch.owner)];
      const bool is_last = &stretch == &stretches.back();
      Centerline& piece = own.emplace_back(
          stretches.size() == 1 ? Centerline{line} : piece_of(line, std::move(stretch), drawn_length));
      piece.from_node = node;
      piece.to_node = node = is_last ? line.to_node : ++nodes;
    }
  }
  std::vector<std::size_t> numbers(nodes + 1);
  for (std::size_t count = 0; std::vector<Centerline> & own : owned) {
    std::ranges::stable_sort(own, std::greater{}, &Centerline::length);
    for (Centerline& line : own) {
      for (std::size_t* node : {&line.from_node, &line.to_node})
        *node = numbers[*node] = numbers[*node] > 0 ? numbers[*node] : ++count;
    }
  }
  return owned;
}

}  // namespace sepcircle

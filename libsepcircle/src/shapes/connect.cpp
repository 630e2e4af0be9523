#include "shapes/connect.h"

#include <numbers>

#include "walk/nearest.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

/// A stretch of a line that lies in one feature.
struct OwnedStretch {
  std::optional<FeatureId> owner;
  std::vector<Point> points;
  double from = 0;  // The distances of its ends along the line, as that is drawn.
  double to = 0;
};

class LineCutter {
 public:
  LineCutter(std::span<const std::span<const Polygon>> features, bool is_in_degrees)
      : area_{parts_of_all(features)}, borders_{borders_of(features)}, is_in_degrees_{is_in_degrees} {}

  [[nodiscard]] std::vector<OwnedStretch> cut(std::span<const Point> line) const {
    std::vector<OwnedStretch> stretches{{std::nullopt, {line.front()}}};
    for (std::size_t i = 1; i < line.size(); ++i) {
      check_stop();
      const Point along = line[i] - line[i - 1];
      const double length = length_of(
          {along.x * (is_in_degrees_ ? std::cos((line[i].y - along.y / 2) * std::numbers::pi / 180) : 1),
           along.y});
      const Point shift = shift_for(line[i - 1]);
      const Point start = moved_by(line[i - 1], shift, 1);
      bool may_change = !stretches.back().owner;
      const std::vector<double> cuts = cuts_of(start, moved_by(line[i], shift, 1), may_change);
      for (std::size_t k = 1; k < cuts.size(); ++k) {
        const std::optional<FeatureId> last = stretches.back().owner;
        const std::optional<FeatureId> owner =
            may_change ? owner_at(moved_by(start, along, (cuts[k - 1] + cuts[k]) / 2), last) : last;
        if (last && owner != last) {
          if (k > 1) stretches.back().points.push_back(moved_by(line[i - 1], along, cuts[k - 1]));
          stretches.push_back(
              {owner, {stretches.back().points.back()}, stretches.back().to, stretches.back().to});
        }
        stretches.back().owner = owner;
        stretches.back().to += length * (cuts[k] - cuts[k - 1]);
      }
      stretches.back().points.push_back(line[i]);
    }
    if (!stretches.front().owner)
      stretches.front().owner =
          borders_[nearest_obstacle({&borders_}, Seed::at(line.front())).value().site.slot()].feature;
    return stretches;
  }

 private:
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

  /// Where features overlap, a line stays with the `last` one for as long as that holds it.
  [[nodiscard]] std::optional<FeatureId> owner_at(const Point& point, std::optional<FeatureId> last) const {
    std::vector<FeatureId> holders;
    while (const std::optional<FeatureId> holder = area_.feature_at(dot_at(point), holders)) {
      if (holder == last || !last) return holder;
      holders.push_back(*holder);
    }
    bool is_on_last = false;
    ObstacleView{&borders_}.search(
        Box{point, point}.grown(slack_at(point)), [&](std::uint32_t /*slot*/, const Segment& border) {
          is_on_last = is_on_last ||
                       (border.feature == last &&
                        length_of(nearest_to_zero(border.a - point, border.b - point)) <= slack_at(point));
        });
    return holders.empty() || is_on_last ? last : holders.front();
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
      std::vector<Centerline>& own = owned[static_cast<std::size_t>(stretch.owner.value())];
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

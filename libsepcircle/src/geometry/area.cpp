#include "geometry/area.h"

#include <algorithm>

#include "geometry/arc_drawing.h"

namespace sepcircle {
namespace {

constexpr std::size_t vertices_worth_a_tree = 64;

int compare_coordinate(const Disk& disk, const Point& point, bool vertical) {
  return sign_of([&]<class T>(NumberType<T>) {
    const Vector<T> step = disk.center_from<T>(point);
    return vertical ? step.y : step.x;
  });
}

/// Returns whether an edge passes to the right of the centre, or nothing if the centre is on it. The edge
/// must reach the centre's level.
std::optional<bool> passes_right_of(const Disk& disk, const Segment& edge) {
  const int side = center_side(disk, edge.a, edge.b);
  return side == 0 ? std::nullopt : std::optional{(side > 0) == (edge.b.y > edge.a.y)};
}

}  // namespace

std::vector<Area::Part> unnamed_parts(std::span<const Polygon> polygons) {
  std::vector<Area::Part> parts;
  for (const Polygon& polygon : polygons) parts.push_back({polygon});
  return parts;
}

void append_ring(const Ring& ring, FeatureId feature, double clearance, std::vector<Segment>& segments) {
  const std::size_t before = segments.size();
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point& next = ring[i + 1 < ring.size() ? i + 1 : 0];
    if (ring[i] != next) segments.push_back({ring[i], next, feature, clearance});
  }
  if (segments.size() == before && !ring.empty()) segments.push_back({ring[0], ring[0], feature, clearance});
}

void append_path(const Path& path, FeatureId feature, double clearance, std::vector<Segment>& segments,
                 std::vector<Bend>& bends) {
  if (path.points.size() == 1) segments.push_back({path.points[0], path.points[0], feature, clearance});
  bends.resize(segments.size());
  bends.insert(bends.end(), path.bends.begin(), path.bends.end());
  for (std::size_t i = 0; i < path.bends.size(); ++i)
    segments.push_back({path.points[i], path.points[i + 1], feature, clearance});
}

std::vector<Segment> with_edges(std::vector<Segment> segments, std::span<const Polygon> polygons,
                                FeatureId feature, double clearance) {
  for (const Polygon& polygon : polygons) {
    for (const Ring& ring : polygon) append_ring(ring, feature, clearance, segments);
  }
  return segments;
}

std::optional<bool> ray_crosses(const Disk& disk, const Segment& edge) {
  const int over_a = compare_coordinate(disk, edge.a, true);
  const int over_b = compare_coordinate(disk, edge.b, true);
  if (over_a * over_b > 0) return false;
  if (over_a == 0 && over_b == 0) {
    if (compare_coordinate(disk, edge.a, false) * compare_coordinate(disk, edge.b, false) > 0) return false;
    return std::nullopt;
  }
  const std::optional<bool> is_right = passes_right_of(disk, edge);
  return is_right && (over_a < 0) == (over_b < 0) ? false : is_right;
}

RayParity::RayParity(const Disk& disk) : disk_{disk}, center_{center_box(disk)}, ray_{center_} {
  ray_.high.x = infinity;
}

void RayParity::count(const Segment& edge) {
  if (!ray_.meets(Box::around(edge))) return;
  const auto [low, high] = std::minmax(edge.a.y, edge.b.y);
  const bool spans_ray = low < ray_.low.y && high > ray_.high.y;
  const std::optional<bool> crosses = !spans_ray ? ray_crosses(disk_, edge)
                                      : std::min(edge.a.x, edge.b.x) > center_.high.x
                                          ? true
                                          : passes_right_of(disk_, edge);
  is_on_edge_ = is_on_edge_ || !crosses;
  is_odd_ = is_odd_ != crosses.value_or(false);
}

/// The ray crosses an arc as often as it crosses the chord, but for once more if it starts between the two.
void RayParity::count(const Site& edge) {
  const Point& a = *edge.from;
  const Point& b = *edge.to;
  if (!edge.is_arc()) return count(Segment{a, b});
  if (!ray_.meets(bounds_of_arc(edge))) return;
  const int arc_side = edge.is_concave() ? -1 : 1;
  int side = center_side(disk_, a, b);
  const int outside = center_side_of_circle(disk_, edge);
  is_on_edge_ = is_on_edge_ || (outside == 0 && side != -arc_side);
  // A centre that is level with an end counts as above it. On any other chord, either side will do.
  if (side == 0) side = b.x > a.x ? 1 : -1;
  const bool spans_ray = (compare_coordinate(disk_, a, true) < 0) != (compare_coordinate(disk_, b, true) < 0);
  const bool crosses_chord = spans_ray && (side > 0) == (b.y > a.y);
  is_odd_ = is_odd_ != (crosses_chord != (outside < 0 && side == arc_side));
}

Box center_box(const Disk& disk) {
  const Vector<Interval>& center = disk.in<Interval>().center;
  return Box{disk.rough_center(), disk.rough_center()}.grown(center.x.bound() + center.y.bound());
}

Site Area::IndexedPart::edge(std::size_t slot) const {
  const Segment& segment = edges.segments[slot];
  return {&segment.a, &segment.b, 0, edges.bends.empty() ? Bend{} : edges.bends[slot]};
}

void Area::IndexedPart::index_edges() {
  tree = {edges.segments.size(), [&](std::size_t i) {
            return edge(i).is_arc() ? bounds_of_arc(edge(i)) : Box::around(edges.segments[i]);
          }};
  tree.arrange(std::span{edges.segments});
  tree.arrange(std::span{edges.bends});
  bounds = tree.bounds();
}

Area::Area(std::vector<Part> parts, std::span<const CurvedPart> curved) {
  parts_.reserve(parts.size() + curved.size());
  for (const CurvedPart& part : curved) {
    IndexedPart& indexed = parts_.emplace_back();
    indexed.part.feature = part.feature;
    for (const Path& ring : part.polygon)
      append_path(ring, 0, 0, indexed.edges.segments, indexed.edges.bends);
    indexed.index_edges();
  }
  for (Part& part : parts) {
    IndexedPart indexed;
    std::size_t vertices = 0;
    for (const Ring& ring : part.polygon) {
      indexed.bounds.add(Box::around(ring));
      vertices += ring.size();
    }
    if (vertices == 0) continue;
    if (vertices > vertices_worth_a_tree) {
      for (const Ring& ring : part.polygon) append_ring(ring, 0, 0, indexed.edges.segments);
      indexed.index_edges();
      part.polygon.clear();
    }
    indexed.part = std::move(part);
    parts_.push_back(std::move(indexed));
  }
  tree_ = {parts_.size(), [&](std::size_t i) { return parts_[i].bounds; }};
}

Area::Area(std::span<const Polygon> polygons) : Area{unnamed_parts(polygons)} {}

bool Area::holds(const IndexedPart& indexed, const Disk& disk) {
  RayParity parity{disk};
  for (const Ring& ring : indexed.part.polygon) {
    for (std::size_t i = 0; i < ring.size(); ++i) parity.count(Segment{ring[i], ring[(i + 1) % ring.size()]});
  }
  indexed.tree.search(parity.ray(), [&](std::uint32_t slot) {
    indexed.edges.bends.empty() ? parity.count(indexed.edges.segments[slot])
                                : parity.count(indexed.edge(slot));
  });
  return parity.is_held();
}

std::optional<FeatureId> Area::feature_at(const Disk& disk, std::span<const FeatureId> ignored) const {
  std::optional<FeatureId> smallest;
  if (disk.is_half_plane()) return smallest;
  const Box center = center_box(disk);
  tree_.search(center, [&](std::uint32_t slot) {
    const IndexedPart& indexed = parts_[tree_.item_at(slot)];
    const FeatureId feature = indexed.part.feature;
    if (!indexed.bounds.meets(center) || (smallest && *smallest <= feature)) return;
    if (!std::ranges::binary_search(ignored, feature) && holds(indexed, disk)) smallest = feature;
  });
  return smallest;
}

}  // namespace sepcircle

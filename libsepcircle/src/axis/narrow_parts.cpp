/// Each connected piece of the axis that is too narrow has ground of its own. The outline of that runs along
/// the walls beside the piece, and round the circle of the given width wherever the piece ends. Two such
/// circles may overlap, as in a gate.
#include "axis/narrow_parts.h"

#include <numbers>

#include "geometry/map_outlines.h"
#include "geometry/meetings.h"
#include "geometry/nesting.h"
#include "work/stop.h"

namespace sepcircle::axis {
namespace {

constexpr FeatureId along_wall = 0;
constexpr FeatureId along_cover = 1;

/// Chords over this angle are within a thousandth of the radius of their arc.
constexpr double widest_chord_angle = 5 * std::numbers::pi / 180;

/// Appends the points that lie strictly between the ends of an arc. The angle is positive anticlockwise.
void add_arc(const Point& center, const Point& from, double angle, FeatureId label, LabelledRing& ring) {
  const double steps = std::ceil(std::abs(angle) / widest_chord_angle);
  const Point turn{std::cos(angle / steps), std::sin(angle / steps)};
  Point spoke = from - center;
  for (int i = 1; i < steps; ++i) {
    spoke = {spoke.x * turn.x - spoke.y * turn.y, spoke.x * turn.y + spoke.y * turn.x};
    ring.push_back({moved_by(center, spoke, 1), label});
  }
}

double angle_round(const Point& center, const Point& from, const Point& to) {
  return std::atan2(cross(from - center, to - center), dot(from - center, to - center));
}

class PartFinder {
 public:
  PartFinder(const Axis& axis, double width)
      : axis_{axis}, width_{width}, is_walked_(2 * axis.graph.edges.size()) {}

  [[nodiscard]] bool is_narrow(Index node) const { return 2 * axis_.radius_at(node) < width_; }

  /// Returns the polygons of the piece that has these nodes.
  std::vector<LabelledPolygon> polygons_round(std::span<const Index> nodes) {
    covers_.clear();
    LabelledPolygon rings;
    for (const Index node : nodes) {
      for (const Index edge : axis_.edges_at(node)) {
        LabelledRing ring = ring_from(axis_.step_from(node, edge));
        if (ring.size() > 2) rings.push_back(std::move(ring));
      }
    }
    if (rings.empty() || (covers_.size() == 1 && is_plain_corner(rings))) return {};
    Polygon plain = without_labels({&rings, 1}).front();
    const auto shell = std::ranges::max_element(plain, {}, signed_area) - plain.begin();
    std::swap(plain.front(), plain[static_cast<std::size_t>(shell)]);
    std::swap(rings.front(), rings[static_cast<std::size_t>(shell)]);
    if (signed_area(plain.front()) > 0 && is_simple(plain)) return {std::move(rings)};
    std::vector<PlanarMap::RingEdge> edges;
    add_layer({&rings, 1}, 0, edges);
    const PlanarMap map{std::move(edges)};
    std::vector<LabelledPolygon> pieces = outlines_of(
        map, faces_where(map, [](const PlanarMap::Windings& windings) { return windings[0] > 0; }));
    std::erase_if(pieces, [&](const LabelledPolygon& piece) { return is_plain_corner(piece); });
    return pieces;
  }

 private:
  [[nodiscard]] bool is_plain_corner(const LabelledPolygon& piece) const {
    int stretches = 0;
    for (const LabelledRing& ring : piece) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const auto is_near = [&](const EmptyCircle& cover) {
          return length_of(ring[i].point - cover.center) <= 3 * axis_.room_in(cover);
        };
        if (ring[i].label == along_wall && std::ranges::none_of(covers_, is_near)) return false;
        stretches += ring[i].label == along_cover && ring[(i + 1) % ring.size()].label == along_wall ? 1 : 0;
      }
    }
    return stretches <= 1;
  }

  /// Returns the circle of the given width on an edge that leads out of the piece.
  [[nodiscard]] EmptyCircle cover_on(const Step& step) const {
    const EdgeCurve curve = axis_.curve_of(step);
    const double first = axis_.radius_at(axis_.start_of(step));
    if (curve.is_steady() && axis_.is_flat() && first > 0)
      return curve.at((width_ / 2 - first) / (axis_.radius_at(axis_.end_of(step)) - first));
    double narrow = 0;
    double wide = 1;
    for (int halving = 0; halving < 40; ++halving)
      (2 * axis_.metric.place_of(curve.at((narrow + wide) / 2)).radius < width_ ? narrow : wide) =
          (narrow + wide) / 2;
    return curve.at(wide);
  }

  /// Returns the step from a node that has the same wall on its right, or else the nearest contact.
  [[nodiscard]] Step step_after(const Step& arrival) const {
    const Index node = axis_.end_of(arrival);
    const EmptyCircle& circle = axis_.graph.nodes[node];
    const SiteRef wall = axis_.sites_of(arrival)[1];
    const Point contact = contact_with(circle, axis_.walls.site(wall));
    return axis_.step_from(
        node, std::ranges::min(axis_.edges_at(node), {}, [&](Index edge) {
          const SiteRef right = axis_.sites_of(axis_.step_from(node, edge))[1];
          if (edge == arrival.edge) return infinity;
          return right == wall ? -1 : length_of(contact_with(circle, axis_.walls.site(right)) - contact);
        }));
  }

  /// Appends the bank on the right of a stretch between two circles. A straight one needs only its ends.
  void add_bank(const EmptyCircle& from, const EmptyCircle& to, SiteRef site, bool goes_on,
                LabelledRing& ring) const {
    const Point start = axis_.bank_of(from, site);
    const Site own = axis_.walls.site(site);
    if (!goes_on && !ring.empty() && length_of(ring.back().point - start) <= rounding * norm1(start))
      ring.pop_back();
    if (!goes_on) ring.push_back({start, along_wall});
    if (own.is_line() || start == *own.from) return;
    const Point end = axis_.bank_of(to, site);
    add_arc(*own.from, start, angle_round(*own.from, start, end), along_wall, ring);
    ring.push_back({end, along_wall});
  }

  /// Returns the ring that has the walls on the right of a step, unless it has been walked.
  LabelledRing ring_from(Step step) {
    LabelledRing ring;
    std::optional<SiteRef> wall;
    const auto claim = [&](const Step& own) {
      return std::exchange(is_walked_[2 * std::size_t{own.edge} + (own.is_forward ? 1 : 0)], 1) == 0;
    };
    for (; claim(step); step = step_after(step)) {
      const auto [left, right] = axis_.sites_of(step);
      const EmptyCircle& start = axis_.graph.nodes[axis_.start_of(step)];
      const bool leaves = !is_narrow(axis_.end_of(step));
      const EmptyCircle end =
          leaves ? covers_.emplace_back(cover_on(step)) : axis_.graph.nodes[axis_.end_of(step)];
      add_bank(start, end, right, std::exchange(wall, right) == right, ring);
      if (!leaves) continue;
      const Point from = axis_.bank_of(end, right);
      if (!ring.empty() && ring.back().point == from) ring.pop_back();
      ring.push_back({from, along_cover});
      const double angle = angle_round(end.center, from, axis_.bank_of(end, left));
      add_arc(end.center, from, angle > 0 ? angle - 2 * std::numbers::pi : angle, along_cover, ring);
      add_bank(end, start, left, false, ring);
      wall = left;
      step.is_forward = !step.is_forward;
      claim(step);
    }
    if (ring.size() > 1 &&
        length_of(ring.back().point - ring.front().point) <= rounding * norm1(ring.front().point))
      ring.pop_back();
    return ring;
  }

  const Axis& axis_;
  double width_;
  std::vector<std::uint8_t> is_walked_;  // A flag for each direction of each edge.
  std::vector<EmptyCircle> covers_;      // The circles at the ends of the current piece.
};

}  // namespace

void add_narrow_parts(const Axis& axis, const EdgeSet& network, double width,
                      std::vector<NarrowPart>& parts) {
  PartFinder finder{axis, width};
  std::vector<bool> is_met(axis.node_count());
  std::vector<Index> nodes;
  for (Index start = 0; start < axis.node_count(); ++start) {
    if (is_met[start] || !finder.is_narrow(start)) continue;
    check_stop();
    is_met[start] = true;
    nodes.assign(1, start);
    double least = infinity;
    double greatest = 0;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      const Index node = nodes[i];
      if (axis.degree(node, network) > 0) least = std::min(least, 2 * axis.radius_at(node));
      for (const Index edge : axis.edges_at(node)) {
        const Index next = axis.graph.edges[edge].other(node);
        greatest = std::max(greatest, 2 * axis.radius_at(next));
        if (is_met[next] || !finder.is_narrow(next)) continue;
        is_met[next] = true;
        nodes.push_back(next);
      }
    }
    // Corners do not count in ground that is narrow all over, such as a small square.
    if (least == 0 && greatest < width) least = greatest;
    for (const Polygon& piece : without_labels(finder.polygons_round(nodes))) {
      Polygon polygon = with_simple_rings(piece);
      for (Ring& ring : polygon) {
        for (Point& point : ring) point = axis.metric.place_of({point, 0}).location;
      }
      if (!polygon.empty()) parts.push_back({std::move(polygon), least < infinity ? least : 0});
    }
  }
}

}  // namespace sepcircle::axis

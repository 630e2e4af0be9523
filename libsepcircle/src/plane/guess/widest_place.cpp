/// The guess follows the ring's medial axis in plain doubles, from a corner. Each of its vertices has three
/// contacts, which cut a pocket of the ring into two smaller ones.
///
/// The bound holds however wrong those vertices are. Join each to its contacts, and to the vertex before.
/// That gives closed cells whose outlines add up to the ring, so a point that the ring winds round is wound
/// round by a cell. The cells are of two kinds:
/// - One has its corners on one site, or at vertices that have a contact with that site. The distance to a
/// site
///   is convex, so in the cell it is greatest at one of those vertices.
/// - One is a pocket that was left: a stretch of the ring of length L, closed by a chord of length l. Take a
///   point in it that is r from the ring. The stretch spans at most L / r radians round that point, and the
///   chord at most pi l / (2 r). They must span a whole turn, so r <= (L + pi l / 2) / (2 pi). The triangle
///   between the chord and its vertex halves into two cells of the first kind, but for the chord's middle,
///   which is nearer to its ends than the vertex is.
#include "plane/guess/widest_place.h"

#include <bit>
#include <cstring>
#include <numbers>

#include "geometry/bounding_shapes.h"
#include "geometry/convex_hull.h"

namespace sepcircle {
namespace {

/// Sites are numbered anticlockwise round the ring: corner i is 2 i, and the edge that leaves it is 2 i + 1.
using SiteNumber = int;

struct RingContact {
  SiteNumber site;
  double x;
  double y;
  double way;  // How far along the ring it lies.
};

/// The part of the ring that runs from one contact to another.
struct Pocket {
  RingContact first;
  RingContact last;
  double max_radius;

  static Pocket between(const RingContact& first, const RingContact& last) {
    const Point chord{last.x - first.x, last.y - first.y};
    return {first, last,
            (last.way - first.way) * (std::numbers::inv_pi / 2) + std::sqrt(dot(chord, chord)) / 4};
  }
  /// These two return the range of the edges that lie wholly in it.
  [[nodiscard]] int first_edge() const { return (first.site + 1) / 2; }
  [[nodiscard]] int end_edge() const { return last.site / 2; }
};

/// A ring that runs anticlockwise from a convex corner, which is its origin.
class LocalRing {
 public:
  explicit LocalRing(std::span<const Segment> edges) : edges_{edges}, size_{static_cast<int>(edges.size())} {
    for (int i = 1; i < size_; ++i) start_ = precedes(edges[i].a, edges[start_].a) ? i : start_;
    is_reversed_ =
        cross(edges[start_].b - origin(), edges[start_ > 0 ? start_ - 1 : size_ - 1].a - origin()) < 0;
    double way = 0;
    corners_[0].point = {};
    for (int i = 0; i < size_; ++i) {
      const Point& from = corners_[i].point;
      const Point to = *given_site(2 * i + 1).to - origin();
      const Point along = to - from;
      const double length = std::sqrt(dot(along, along));
      const double inverse = 1 / (dot(along, along) + 0x1p-1020);
      corners_[i + 1].point = to;
      measures_[i] = {way, length, inverse};
      way += length;
      for (int row = 0; const double value : {from.x, from.y, along.x, along.y, inverse})
        lanes_[row++][i] = static_cast<float>(value);
    }
    for (auto& row : lanes_) std::fill_n(&row[size_], lane_count, 0);
    measures_[size_] = {way, 0, 0};
  }

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] const Point& origin() const { return edges_[start_].a; }
  [[nodiscard]] double perimeter() const { return measures_[size_].way; }

  [[nodiscard]] Site site(SiteNumber number) const {
    return {&corner(number / 2), number % 2 == 1 ? &corner(number / 2 + 1) : nullptr};
  }

  /// Returns the same site in the coordinates given.
  [[nodiscard]] Site given_site(SiteNumber number) const {
    const int position = is_reversed_ ? start_ + size_ - 1 - number / 2 : start_ + number / 2;
    const Segment& edge = edges_[position < size_ ? position : position - size_];
    const Site line = is_reversed_ ? Site::line(edge.b, edge.a, edge.clearance)
                                   : Site::line(edge.a, edge.b, edge.clearance);
    return number % 2 == 1 ? line : line.start();
  }

  /// Returns how far along an edge a point's foot lies, from 0 to 1 between its ends.
  [[nodiscard]] double fraction_at(int edge, const Point& point) const {
    return dot(point - corner(edge), corner(edge + 1) - corner(edge)) * measures_[edge].inverse;
  }

  /// These two return whether a point is clearly nearer to the site after this one, or to the one before.
  [[nodiscard]] bool is_after(SiteNumber site, const Point& point) const {
    return fraction_at(site / 2, point) > site % 2 + clearly;
  }
  [[nodiscard]] bool is_before(SiteNumber site, const Point& point) const {
    return fraction_at((site - 1) / 2, point) < 1 - site % 2 - clearly;
  }

  [[nodiscard]] RingContact contact_with(SiteNumber site, const Point& center) const {
    const int i = site / 2;
    const double part = std::min(positive_part(fraction_at(i, center)), static_cast<double>(site % 2));
    const Point along = corner(i + 1) - corner(i);
    return {site, corner(i).x + part * along.x, corner(i).y + part * along.y,
            measures_[i].way + part * measures_[i].length};
  }

  /// Returns the next site in a direction, 1 or -1. A convex corner is passed over, as no circle can touch
  /// it.
  [[nodiscard]] SiteNumber neighbour(SiteNumber site, int direction) const {
    const SiteNumber next = site + direction;
    const int i = next / 2;
    return next % 2 == 0 && cross(corner(i) - corner(i - 1), corner(i + 1) - corner(i)) >= 0
               ? next + direction
               : next;
  }

  /// Returns the site in a pocket that lies deepest in a circle, if any lies well within it.
  [[nodiscard]] std::optional<SiteNumber> deepest_in(const RoughCircle& circle, const Pocket& pocket) const {
    const auto x = static_cast<float>(circle.center.x);
    const auto y = static_cast<float>(circle.center.y);
    // Positive floats order as their bits do, the last few of which make way for the edge's number.
    const auto limit =
        std::bit_cast<std::int32_t>(static_cast<float>(circle.radius * circle.radius * well_within));
    Integers least = Integers{} + limit;
    Integers numbers = Integers{0, 1, 2, 3} + pocket.first_edge();
    for (int i = pocket.first_edge(); i < pocket.end_edge(); i += lane_count, numbers += lane_count) {
      std::array<Floats, 5> values;  // NOLINT(cppcoreguidelines-pro-type-member-init)
      for (std::size_t row = 0; row < values.size(); ++row)
        std::memcpy(&values[row], &lanes_[row][i], sizeof(Floats));
      const auto& [from_x, from_y, along_x, along_y, inverse] = values;
      Floats fraction = ((x - from_x) * along_x + (y - from_y) * along_y) * inverse;
      fraction = fraction > 0 ? fraction : Floats{};
      fraction = fraction < 1 ? fraction : Floats{} + 1;
      const Floats offset_x = x - from_x - fraction * along_x;
      const Floats offset_y = y - from_y - fraction * along_y;
      const Integers keys =
          (std::bit_cast<Integers>(offset_x * offset_x + offset_y * offset_y) & ~number_bits & INT32_MAX) |
          numbers;
      least = ((keys < least) & (numbers < pocket.end_edge())) ? keys : least;
    }
    const std::int32_t key = std::min(std::min(least[0], least[1]), std::min(least[2], least[3]));
    if (key == limit) return std::nullopt;
    const SiteNumber edge = 2 * (key & number_bits) + 1;
    const double fraction = fraction_at(edge / 2, circle.center);
    return edge + static_cast<int>(fraction >= 1) - static_cast<int>(fraction <= 0);
  }

 private:
  using Floats [[gnu::vector_size(16)]] = float;
  using Integers [[gnu::vector_size(16)]] = std::int32_t;
  static constexpr int lane_count = 4;
  static constexpr std::int32_t number_bits = std::bit_ceil(most_edges_guessed + lane_count) - 1;
  /// A contact that is at an edge's end by construction seems to miss it by far less than this fraction.
  static constexpr double clearly = 0x1p-30;
  /// A key keeps only 14 bits of a squared distance, so what touches a circle may seem to be this far in.
  static constexpr double well_within = 1 - 0x1p-13;

  [[nodiscard]] const Point& corner(int i) const { return corners_[i].point; }

  /// A Point would be set to zero, which takes longer than a small ring's whole guess.
  union Corner {
    Corner() {}  // NOLINT(modernize-use-equals-default,cppcoreguidelines-pro-type-member-init)
    Point point;
  };
  struct Measures {
    double way;
    double length;
    double inverse;  // One over the squared length.
  };

  std::span<const Segment> edges_;
  int size_;
  int start_ = 0;
  bool is_reversed_ = false;
  std::array<Corner, most_edges_guessed + 1> corners_;
  std::array<Measures, most_edges_guessed + 1> measures_;
  std::array<std::array<float, most_edges_guessed + lane_count>, 5> lanes_;
};

std::optional<RoughCircle> circle_on(const LocalRing& ring, SiteNumber a, SiteNumber c, SiteNumber b) {
  const auto turning = [&](SiteNumber one, SiteNumber next, SiteNumber other) {
    return Construction::turning(ring.site(one + one % 2), ring.site(next - 1 + next % 2), ring.site(other));
  };
  return construct_rough(c == a + 1   ? turning(a, c, b)
                         : b == c + 1 ? turning(c, b, a)
                                      : Construction::touching(ring.site(a), ring.site(c), ring.site(b)));
}

struct AxisVertex {
  Point center;
  std::array<RingContact, 3> contacts;
};

/// Finds the circle that touches a pocket's two ends and a site between them, and that the pocket does not
/// cut.
std::optional<AxisVertex> vertex_in(const LocalRing& ring, const Pocket& pocket) {
  const SiteNumber a = pocket.first.site;
  const SiteNumber b = pocket.last.site;
  const SiteNumber after_a = ring.neighbour(a, 1);
  const SiteNumber before_b = ring.neighbour(b, -1);
  SiteNumber c = after_a;
  int restarts = 0;
  for (int tries = 16 + b - a; tries > 0 && a < c && c < b; --tries) {
    const std::optional<RoughCircle> circle = circle_on(ring, a, c, b);
    const Point center = circle ? circle->center : Point{};
    if (!circle) {
      // The sites are tried in turn, from both ends.
      c = restarts % 2 == 0 ? before_b - restarts / 2 : after_a + 1 + restarts / 2;
      ++restarts;
    } else if (c != after_a && ring.is_after(a, center)) {
      c = after_a;
    } else if (c != before_b && ring.is_before(b, center)) {
      c = before_b;
    } else if (ring.is_before(c, center)) {
      --c;
    } else if (ring.is_after(c, center)) {
      ++c;
    } else if (const SiteNumber deepest = ring.deepest_in(*circle, pocket).value_or(c); deepest != c) {
      c = deepest;
    } else {
      return AxisVertex{
          center, {ring.contact_with(a, center), ring.contact_with(c, center), ring.contact_with(b, center)}};
    }
  }
  return std::nullopt;
}

}  // namespace

[[gnu::flatten]] std::optional<WidestPlace> guess_widest_place(std::span<const Segment> edges) {
  if (edges.size() < 3 || edges.size() > most_edges_guessed) return std::nullopt;
  const LocalRing ring{edges};
  AxisVertex widest{};
  double radius = 0;
  double rival = 0;
  // A pocket that waits has an edge that no other has.
  std::array<Pocket, most_edges_guessed> pockets;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  pockets[0] = Pocket::between({1, 0, 0, 0}, {2 * ring.size() - 1, 0, 0, ring.perimeter()});
  for (std::size_t waiting = 1; waiting > 0;) {
    const Pocket& pocket = pockets[--waiting];
    if (pocket.max_radius < radius) {
      rival = std::max(rival, pocket.max_radius);
      continue;
    }
    const std::optional<AxisVertex> vertex = vertex_in(ring, pocket);
    if (!vertex || !std::isfinite(norm1(vertex->center))) return std::nullopt;
    double squared = 0;
    for (const RingContact& contact : vertex->contacts) {
      const Point step = Point{contact.x, contact.y} - vertex->center;
      squared = std::max(squared, dot(step, step));
    }
    rival = std::max(rival, std::min(radius, std::sqrt(squared)));
    if (std::sqrt(squared) > radius) std::tie(widest, radius) = std::pair{*vertex, std::sqrt(squared)};
    // The larger pocket is taken first, as what it holds may rule out the other.
    std::array parts{Pocket::between(vertex->contacts[0], vertex->contacts[1]),
                     Pocket::between(vertex->contacts[1], vertex->contacts[2])};
    const auto smaller = static_cast<std::size_t>(parts[1].max_radius < parts[0].max_radius);
    for (const Pocket* part : {&parts[smaller], &parts[1 - smaller]}) {
      if (part->first_edge() < part->end_edge()) pockets[waiting++] = *part;
    }
  }
  if (radius == 0) return std::nullopt;
  // Each length is off by a few roundings of the perimeter, and a way along the ring by that for each edge.
  const double max_error = ring.size() * (rounding * (ring.perimeter() + radius) + underflow_bound);
  return WidestPlace{{ring.given_site(widest.contacts[0].site), ring.given_site(widest.contacts[1].site),
                      ring.given_site(widest.contacts[2].site)},
                     ring.origin(),
                     widest.center,
                     rival + max_error};
}

}  // namespace sepcircle

/// A local maximum has three distinct contacts that do not all lie to one side of its centre. Doubles only
/// rule sites and triples out, by the bound of geometry/bounding_shapes.h.
#include "plane/site_triples.h"

#include <boost/container/static_vector.hpp>

namespace sepcircle {
namespace {

class Triples {
 public:
  Triples(MaximaCollector& maxima, const Box& box, double most)
      : maxima_{maxima},
        set_{maxima.diagram().set()},
        box_{box},
        middle_{box.center()},
        half_{box.width() / 2 + rounding * norm1(middle_), box.height() / 2 + rounding * norm1(middle_)},
        spread_{std::sqrt(dot(half_, half_)) * (1 + rounding) + underflow_bound},
        nearest_{(maxima.floor() + set_[0].clearance) * (1 - rounding)},
        furthest_{(most + set_[0].clearance) * (1 + rounding)} {}

  /// False once there are too many.
  bool add_sites(std::uint32_t place) {
    const Segment& segment = set_[place];
    const Segment& before = set_[place > 0 ? place - 1 : static_cast<std::uint32_t>(set_.size() - 1)];
    const Segment& after = set_[place + 1 < set_.size() ? place + 1 : 0];
    const Site line = Site::line(segment.a, segment.b, segment.clearance);
    const Point along = segment.b - segment.a;
    const Range past_a = projection(segment.a, along);
    const Range past_b = projection(segment.b, along);
    if (past_a.least <= 0 &&
        (before.b != segment.a || projection(segment.a, before.a - segment.a).least <= 0))
      add_point(line.start());
    if (past_b.most >= 0 && after.a != segment.b) add_point(line.end());
    if (past_a.most >= 0 && past_b.least <= 0 && segment.a != segment.b) add_sides(line, along);
    return contacts_.size() <= most_sites;
  }

  void try_all() {
    if (contacts_.size() < 3) return;
    // For each contact, a bit for those that may follow it anticlockwise.
    std::array<unsigned, most_sites> next{};
    for (std::size_t i = 0; i < contacts_.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const Contact& a = contacts_[i];
        const Contact& b = contacts_[j];
        if (!may_share_circle(a, b)) continue;
        const double sine = a.way.x * b.way.y - a.way.y * b.way.x;
        const double doubt = a.turn + b.turn + rounding;
        next[i] |= static_cast<unsigned>(sine >= -doubt) << j;
        next[j] |= static_cast<unsigned>(sine <= doubt) << i;
      }
    }
    for (unsigned i = 0; i < contacts_.size(); ++i) {
      const unsigned later = ~1U << i;
      for (unsigned seconds = next[i] & later; seconds != 0; seconds &= seconds - 1) {
        const int j = std::countr_zero(seconds);
        for (unsigned thirds = next[j] & later; thirds != 0; thirds &= thirds - 1) {
          const int k = std::countr_zero(thirds);
          if ((next[k] >> i & 1U) != 0) try_circle(contacts_[i].site, contacts_[j].site, contacts_[k].site);
        }
      }
    }
  }

 private:
  /// With more, splitting the box is quicker.
  static constexpr std::size_t most_sites = 6;

  /// From middle + step its distance is distance - way . step, give or take `error`.
  struct Contact {
    Site site;
    Point way;  // Of length 1.
    double distance = 0;
    double error = 0;
    double turn = 0;  // How far the way from a centre in the box can differ.
  };

  [[nodiscard]] double extent(const Point& way) const {
    return std::abs(way.x) * half_.x + std::abs(way.y) * half_.y;
  }

  /// Of (centre - origin) . way, over the box.
  [[nodiscard]] Range projection(const Point& origin, const Point& way) const {
    const Point step = middle_ - origin;
    const double slack = extent(way) + rounding * (norm1(step) + norm1(half_)) * norm1(way) + underflow_bound;
    return {dot(step, way) - slack, dot(step, way) + slack};
  }

  void add_point(const Site& site) {
    const Point step = *site.from - middle_;
    const double distance = std::sqrt(dot(step, step));
    const double slack = spread_ + rounding * distance;
    if (distance + slack < nearest_ || distance - slack > furthest_) return;
    if (std::ranges::count(contacts_, site, &Contact::site) > 0) return;
    if (distance <= 2 * slack) return contacts_.push_back({site, {}, distance, slack, 2});
    // The distance leaves its tangent by aside^2 / (2 ahead) at most. Unit vectors along p and q differ by
    // 2 |p - q| / (|p| + |q|) at most: Dunkl and Williams, 1964.
    const double rise = slack * slack / (2 * (distance - slack));
    contacts_.push_back({site,
                         {step.x / distance, step.y / distance},
                         distance + rise / 2,
                         rise / 2 + rounding * (distance + slack) + underflow_bound,
                         2 * slack / (2 * distance - slack)});
  }

  void add_sides(const Site& line, const Point& along) {
    const double size = std::sqrt(dot(along, along));
    if (size <= underflow_bound) {
      for (const Site& side : {line, line.reversed()}) contacts_.push_back({side, {}, 0, infinity, 2});
      return;
    }
    const Point way{along.y / size, -along.x / size};
    const Point step = *line.from - middle_;
    const double distance = dot(step, way);
    const double error = rounding * (norm1(step) + norm1(half_)) + underflow_bound;
    const double slack = extent(way) + error;
    if (distance + slack >= nearest_ && distance - slack <= furthest_)
      contacts_.push_back({line, way, distance, error, rounding});
    if (slack - distance >= nearest_ && -slack - distance <= furthest_)
      contacts_.push_back({line.reversed(), {-way.x, -way.y}, -distance, error, rounding});
  }

  /// Whether they can be two points of a circle that is wanted.
  [[nodiscard]] bool may_share_circle(const Contact& a, const Contact& b) const {
    const double error = a.error + b.error;
    if (std::abs(a.distance - b.distance) > extent(a.way - b.way) + error ||
        a.distance + b.distance + extent({a.way.x + b.way.x, a.way.y + b.way.y}) + error < 2 * nearest_)
      return false;
    const auto lies_on = [](const Site& site, const Site& line) {
      const auto is_end = [&](const Point& p) { return p == *line.from || p == *line.to; };
      return line.is_line() && is_end(*site.from) && (site.is_point() || is_end(*site.to));
    };
    return !lies_on(a.site, b.site) && !lies_on(b.site, a.site);
  }

  void try_circle(const Site& a, const Site& b, const Site& c) {
    std::optional<Disk> disk = Disk::from(Construction::touching(a, b, c));
    if (disk && box_.meets(center_box(*disk))) maxima_.offer(std::move(*disk));
  }

  MaximaCollector& maxima_;
  const SegmentSet& set_;
  const Box& box_;
  Point middle_;
  Point half_;
  double spread_;
  double nearest_;  // Limits on the distance from a centre to what it touches.
  double furthest_;
  boost::container::static_vector<Contact, most_sites + 4> contacts_;
};

}  // namespace

bool settle_by_triples(MaximaCollector& maxima, const Box& box, double most,
                       std::span<const std::uint16_t> places) {
  Triples triples{maxima, box, most};
  if (!std::ranges::all_of(places, [&](std::uint32_t place) { return triples.add_sites(place); }))
    return false;
  triples.try_all();
  return true;
}

}  // namespace sepcircle

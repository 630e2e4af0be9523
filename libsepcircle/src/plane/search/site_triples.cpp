/// A local maximum has three distinct contacts that do not all lie to one side of its centre. Doubles only
/// rule sites and triples out, by the bound of geometry/bounding_shapes.h.
#include "plane/search/site_triples.h"

#include "geometry/area.h"

namespace sepcircle {

SiteTriples::SiteTriples(const SegmentSet& set, const Box& box, const Range& radii)
    : set_{set},
      box_{box},
      middle_{box.center()},
      half_{box.width() / 2 + rounding * norm1(middle_), box.height() / 2 + rounding * norm1(middle_)},
      spread_{std::sqrt(dot(half_, half_)) * (1 + rounding) + underflow_bound},
      radii_{radii.lower * (1 - rounding), radii.upper * (1 + rounding)} {}

bool SiteTriples::add(std::uint32_t slot) {
  const Segment& segment = set_[slot];
  // Where the next slot carries the line on, their shared end is that one's, and is behind both if it
  // touches.
  const Segment& before = set_[slot > 0 ? slot - 1 : static_cast<std::uint32_t>(set_.size() - 1)];
  const Segment& after = set_[slot + 1 < set_.size() ? slot + 1 : 0];
  const bool follows = before.b == segment.a && before.clearance == segment.clearance;
  const bool is_followed = after.a == segment.b && after.clearance == segment.clearance;
  const Site line = Site::line(segment.a, segment.b, segment.clearance);
  const Point along = segment.b - segment.a;
  const Range past_a = projection(segment.a, along);
  if (past_a.lower <= 0 && (!follows || projection(segment.a, before.a - segment.a).lower <= 0))
    add_point(line.start());
  if (segment.a != segment.b) {
    const Range past_b = projection(segment.b, along);
    if (past_b.upper >= 0 && !is_followed) add_point(line.end());
    if (past_a.upper >= 0 && past_b.lower <= 0) add_sides(line, along);
  }
  return sites_.size() <= max_sites;
}

inline Range SiteTriples::projection(const Point& origin, const Point& way) const {
  const Point step = middle_ - origin;
  const double max_error =
      extent(way) + rounding * (norm1(step) + norm1(half_)) * norm1(way) + underflow_bound;
  return {dot(step, way) - max_error, dot(step, way) + max_error};
}

inline void SiteTriples::keep_if_in_range(const Touching& touching) {
  const double max_error = extent(touching.way) + touching.error;
  if (touching.clearance_radius + max_error >= radii_.lower &&
      touching.clearance_radius - max_error <= radii_.upper)
    sites_.push_back(touching);
}

void SiteTriples::add_point(const Site& site) {
  if (std::ranges::count(sites_, site, &Touching::site) > 0) return;
  const Point step = *site.from - middle_;
  const double distance = std::sqrt(dot(step, step));
  const double error = rounding * (distance + spread_ + site.weight) + underflow_bound;
  const double max_error = spread_ + error;
  if (distance <= 2 * max_error) return keep_if_in_range({site, {}, distance - site.weight, max_error, 2});
  // The distance leaves its tangent by aside^2 / (2 ahead) at most. Unit vectors along p and q differ by
  // 2 |p - q| / (|p| + |q|) at most: Dunkl and Williams, 1964.
  const double convex_term = max_error * max_error / (2 * (distance - max_error));
  keep_if_in_range({site,
                    {step.x / distance, step.y / distance},
                    distance - site.weight + convex_term / 2,
                    convex_term / 2 + error,
                    2 * max_error / (2 * distance - max_error)});
}

void SiteTriples::add_sides(const Site& line, const Point& along) {
  const double size = std::sqrt(dot(along, along));
  if (size <= underflow_bound) {
    for (const Site& side : {line, line.reversed()}) sites_.push_back({side, {}, 0, infinity, 2});
    return;
  }
  const Point way{along.y / size, -along.x / size};
  const Point step = *line.from - middle_;
  const double error = rounding * (norm1(step) + norm1(half_) + line.weight) + underflow_bound;
  keep_if_in_range({line, way, dot(step, way) - line.weight, error, rounding});
  keep_if_in_range({line.reversed(), {-way.x, -way.y}, -dot(step, way) - line.weight, error, rounding});
}

inline bool SiteTriples::may_share_circle(const Touching& a, const Touching& b) const {
  const double error = a.error + b.error;
  if (std::abs(a.clearance_radius - b.clearance_radius) > extent(a.way - b.way) + error ||
      a.clearance_radius + b.clearance_radius + extent({a.way.x + b.way.x, a.way.y + b.way.y}) + error <
          2 * radii_.lower)
    return false;
  const auto lies_on = [](const Site& site, const Site& line) {
    const auto is_end = [&](const Point& p) { return p == *line.from || p == *line.to; };
    return line.is_line() && site.weight == line.weight && is_end(*site.from) &&
           (site.is_point() || is_end(*site.to));
  };
  return !lies_on(a.site, b.site) && !lies_on(b.site, a.site);
}

void SiteTriples::offer_circles(const std::function<void(Disk)>& offer) const {
  if (sites_.size() < 3) return;
  // For each site, a bit for those that may follow it anticlockwise within a half turn.
  std::array<unsigned, max_sites> next{};
  for (std::size_t i = 0; i < sites_.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const Touching& a = sites_[i];
      const Touching& b = sites_[j];
      if (!may_share_circle(a, b)) continue;
      const double sine = a.way.x * b.way.y - a.way.y * b.way.x;
      const double max_error = a.turn + b.turn + rounding;
      next[i] |= static_cast<unsigned>(sine >= -max_error) << j;
      next[j] |= static_cast<unsigned>(sine <= max_error) << i;
    }
  }
  for (unsigned i = 0; i < sites_.size(); ++i) {
    const unsigned later = ~1U << i;
    for (unsigned seconds = next[i] & later; seconds != 0; seconds &= seconds - 1) {
      const int j = std::countr_zero(seconds);
      for (unsigned thirds = next[j] & later; thirds != 0; thirds &= thirds - 1) {
        const int k = std::countr_zero(thirds);
        if ((next[k] >> i & 1U) == 0) continue;
        std::optional<Disk> disk =
            Disk::from(Construction::touching(sites_[i].site, sites_[j].site, sites_[k].site));
        if (disk && box_.meets(center_box(*disk))) offer(std::move(*disk));
      }
    }
  }
}

}  // namespace sepcircle

/// All of this is in doubles, measured from the site, and only says where to look. Doubt counts as free.
#include "diagram/free_outline.h"

#include <numbers>
#include "diagram/edge_curve.h"

namespace sepcircle {
namespace {

Point times(const Point& a, double factor) { return {a.x * factor, a.y * factor}; }
Point unit(const Point& a) { return times(a, 1 / length_of(a)); }
Point plain(const Vector<double>& a) { return {a.x, a.y}; }

}  // namespace

/// Finds where other obstacles' outlines cross this one. It works with `way_` as the x axis. An equation with
/// no solution gives NaN, which is dropped later.
class FreeOutline::Cutter {
 public:
  Cutter(const FreeOutline& outline, const Other& other, std::vector<double>& cuts)
      : is_straight_{outline.site_.is_straight()},
        is_cap_{outline.site_.is_point()},
        reach_{outline.reach_},
        other_{turned(outline, other.a), turned(outline, other.b), other.clearance, other.bend},
        max_error_{0x1p-20 * (reach_ + other.clearance + norm1(other.a) + norm1(other.b))},
        cuts_{cuts} {}

  void add_cuts() { other_.bend.is_arc() ? cut_by_arc() : cut_by_segment(); }

 private:
  static Point turned(const FreeOutline& outline, const Point& point) {
    return {dot(point, outline.way_), cross(outline.way_, point)};
  }

  /// Takes the places p with normal . p = level, for a normal of length 1.
  template <class IsOnOther>
  void cut_by_line(const Point& normal, double level, const IsOnOther& is_on_other) {
    const auto add = [&](const Point& p) {
      if (!is_on_other(p)) return;
      const double angle = is_straight_ ? p.x : std::atan2(p.y, p.x);
      cuts_.push_back(is_straight_ || angle >= 0 ? angle : angle + 2 * std::numbers::pi);
    };
    if (is_straight_) return add({(level - normal.y * reach_) / normal.x, reach_});
    if (std::abs(level) > reach_ + max_error_) return;
    const double aside = std::sqrt(std::max((reach_ - level) * (reach_ + level), 0.0));
    for (const double sign : {-1.0, 1.0})
      add({normal.x * level - normal.y * aside * sign, normal.y * level + normal.x * aside * sign});
  }

  template <class IsOnOther>
  void cut_by_circle(const Point& center, double radius, const IsOnOther& is_on_other) {
    if (is_straight_) {
      const double off = std::abs(center.y - reach_);
      if (off > radius + max_error_) return;
      const double aside = std::sqrt(std::max((radius - off) * (radius + off), 0.0));
      for (const double x : {center.x - aside, center.x + aside}) {
        if (is_on_other(Point{x, reach_})) cuts_.push_back(x);
      }
    } else if (const double apart = length_of(center); apart > 0) {
      const double level = (apart * apart + (reach_ - radius) * (reach_ + radius)) / (2 * apart);
      cut_by_line(times(center, 1 / apart), level, is_on_other);
    }
  }

  /// `inward` has length 1 and points into the obstacle, or is NaN for a point.
  void cut_by_cap(const Point& end, const Point& inward) {
    cut_by_circle(end, other_.clearance,
                  [&](const Point& p) { return !(dot(p - end, inward) >= max_error_); });
  }

  void cut_by_segment() {
    const Point& a = other_.a;
    const Point& b = other_.b;
    const Point along = unit(b - a);
    // If the other has the same end and clearance, as where a line bends, it covers just the half circle that
    // faces it.
    if (is_cap_ && other_.clearance == reach_ && (a == Point{} || b == Point{})) {
      if (a != b) cut_by_line(along, 0, [](const Point& /*point*/) { return true; });
      return;
    }
    const auto is_beside = [&](const Point& p) {
      return dot(p - a, along) > -max_error_ && dot(b - p, along) > -max_error_;
    };
    for (const double sign : {-1.0, 1.0}) {
      if (a != b) cut_by_line({-along.y, along.x}, cross(along, a) + sign * other_.clearance, is_beside);
    }
    cut_by_cap(a, along);
    cut_by_cap(b, times(along, -1));
  }

  void cut_by_arc() {
    const Site arc = other_.line();
    const Point from_a = unit(plain(arc.heading<double>()));
    const Point from_b = unit(plain(arc.reversed().heading<double>()));
    const auto is_beside = [&](const Point& p) {
      return dot(p - other_.a, from_a) > -max_error_ && dot(p - other_.b, from_b) > -max_error_;
    };
    const Point center = plain(arc.focus_from<double>({}));
    const double radius = length_of(plain(arc.spoke<double>()));
    cut_by_circle(center, radius + other_.clearance, is_beside);
    if (other_.clearance > 0 && other_.clearance < radius)
      cut_by_circle(center, radius - other_.clearance, is_beside);
    cut_by_cap(other_.a, from_a);
    cut_by_cap(other_.b, from_b);
  }

  bool is_straight_;
  bool is_cap_;
  double reach_;
  Other other_;
  // What only just misses is cut where it comes nearest, and near where a side and a cap join both give the
  // cut.
  double max_error_;
  std::vector<double>& cuts_;
};

FreeOutline::FreeOutline(const ObstacleView& obstacles, const Site& site, std::uint32_t slot)
    : obstacles_{obstacles}, site_{site}, obstacle_{obstacles.set->line(slot)} {
  measure_site();
  if (site.is_arc() && !(reach_ > 0)) return;
  if (site.is_point() && reach_ > 0 && *obstacle_.from != *obstacle_.to) narrow_at_joint();
  if (start_ > extent_) return;

  const std::array<Point, 4> hull = corners();
  const Box local = Box::around(hull).grown(0x1p-20 * reach_);
  const double half_diagonal = length_of(local.high - local.low) / 2;
  ShrinkingBox search;
  for (const Point& corner : hull)
    search.box.add(Point{site.from->x + (origin_.x + corner.x), site.from->y + (origin_.y + corner.y)});
  search.box = search.box.grown(rounding * (extent_ + reach_));
  std::vector<Other> others;
  obstacles.search(search, search.box.center(), [&](std::uint32_t other, const Segment& bounds) {
    // An arc's one end may cover the cap of the other.
    const bool is_own = other == slot && !(obstacle_.is_arc() && site.is_point());
    if (is_own || !search.meets(Box::around(bounds))) return;
    const Site line = obstacles.set->line(other);
    const Other near{from_origin(*line.from), from_origin(*line.to), line.weight, line.bend};
    // A wide clearance has a box that meets hundreds of outlines, and itself meets few.
    if (line.weight > half_diagonal && distance_range(local.center(), near.line()).lower > half_diagonal)
      return;
    others.push_back(near);
    // The clearance of a straight segment is convex, so one that covers the corners covers all.
    if (!line.is_arc() && std::ranges::all_of(hull, [&](const Point& p) { return others.back().covers(p); }))
      search.box = {};
  });
  if (search.box.is_empty()) return;

  const std::vector<double> cuts = cuts_by(others);
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    if (cuts[i - 1] == cuts[i]) continue;
    const Point middle = point_at((cuts[i - 1] + cuts[i]) / 2, 0);
    const auto cover = std::ranges::find_if(others, [&](const Other& other) { return other.covers(middle); });
    if (cover != others.end()) {
      std::iter_swap(others.begin(), cover);  // The same obstacle is likely to cover the next stretch too.
    } else {
      stretches_.push_back({cuts[i - 1], cuts[i]});
    }
  }
}

void FreeOutline::measure_site() {
  reach_ = site_.weight;
  if (site_.is_arc()) {
    origin_ = plain(site_.spoke<double>());
    way_ = unit(from_origin(site_.is_concave() ? *site_.from : *site_.to));
    reach_ = site_.is_concave() ? length_of(origin_) - reach_ : length_of(origin_) + reach_;
    extent_ = std::abs(CircularArc::of(site_).sweep);
    return;
  }
  const bool is_dot = *obstacle_.from == *obstacle_.to;
  const Point away =
      plain((site_.from == obstacle_.from ? obstacle_ : obstacle_.reversed()).heading<double>());
  if (!is_dot) way_ = times(away, 1 / std::hypot(away.x, away.y));
  if (!is_dot && site_.is_point()) way_ = {-way_.y, way_.x};
  extent_ = site_.is_line() ? dot(away, way_) : (is_dot ? 2 : 1) * std::numbers::pi;
}

/// Another segment from the same end, with as much clearance, covers the half of the cap's circle that faces
/// it. Along a smooth line that leaves a thin wedge. The cutter finds its sides, so a little more is kept.
void FreeOutline::narrow_at_joint() {
  const Point& end = *site_.from;
  obstacles_.search(Box{end, end}, [&](std::uint32_t slot, const Segment& other) {
    if ((other.a == end) == (other.b == end) || other.clearance < reach_ || obstacles_.set->is_arc(slot))
      return;
    const Point along = (other.a == end ? other.b : other.a) - end;
    const Point turned{dot(along, way_), cross(way_, along)};
    // The cap's own segment, or one that runs back along it, covers none of it.
    if (turned.y < -1024 * std::abs(turned.x)) return;
    if (turned.x > 0) {
      start_ = std::max(start_, std::atan2(turned.x, -turned.y) - 0x1p-20);
    } else {
      extent_ = std::min(extent_, std::atan2(std::abs(turned.x), turned.y) + 0x1p-20);
    }
  });
}

std::array<Point, 4> FreeOutline::corners() const {
  if (site_.is_straight()) return {point_at(0, 0), point_at(extent_, 0), point_at(0, 0), point_at(0, 0)};
  if (site_.is_point() && extent_ - start_ < 1) {
    const double outwards = reach_ * (1 / std::cos((extent_ - start_) / 2) - 1);
    return {point_at(start_, 0), point_at(extent_, 0), point_at(start_, outwards),
            point_at(extent_, outwards)};
  }
  Box box{{-reach_, -reach_}, {reach_, reach_}};
  if (site_.is_arc()) box = {from_origin(bounds_of_arc(site_).low), from_origin(bounds_of_arc(site_).high)};
  return {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
}

std::vector<double> FreeOutline::cuts_by(std::span<const Other> others) const {
  std::vector<double> cuts;
  for (const Other& other : others) {
    const auto first = std::ssize(cuts);
    Cutter{*this, other, cuts}.add_cuts();
    if (site_.is_point() || !(site_.is_arc() || other.bend.is_arc())) continue;
    // An arc is often tangent at a joint, and rounding then moves that cut by the root of its own size. A
    // face that is lost with it would be narrower than 2^-40 of the outline's length.
    const auto is_joint = [&](const Point& end) {
      return site_.weight == other.clearance && (from_origin(end) == other.a || from_origin(end) == other.b);
    };
    const bool runs_back = site_.is_arc() && !site_.is_concave();
    const bool joins_at_start = is_joint(runs_back ? *site_.to : *site_.from);
    const bool joins_at_end = is_joint(runs_back ? *site_.from : *site_.to);
    const auto is_at_joint = [&](double cut) {
      return (joins_at_start && cut < 0x1p-20 * extent_) || (joins_at_end && cut > (1 - 0x1p-20) * extent_);
    };
    cuts.erase(std::remove_if(cuts.begin() + first, cuts.end(), is_at_joint), cuts.end());
  }
  std::erase_if(cuts, [&](double cut) { return !(cut >= start_ && cut <= extent_); });
  cuts.insert(cuts.end(), {start_, extent_});
  std::ranges::sort(cuts);
  return cuts;
}

Point FreeOutline::point_at(double along, double outwards) const {
  const double reach = site_.is_concave() ? reach_ - outwards : reach_ + outwards;
  const Point local =
      site_.is_straight() ? Point{along, reach} : Point{reach * std::cos(along), reach * std::sin(along)};
  return {way_.x * local.x - way_.y * local.y, way_.y * local.x + way_.x * local.y};
}

bool FreeOutline::Other::covers(const Point& point) const {
  return clearance > 0 &&
         distance_range(point, line()).upper < -rounding * (norm1(point) + norm1(a) + norm1(b));
}

std::optional<Point> FreeOutline::seed_beside(std::size_t stretch) const {
  const auto [start, end] = stretches_[stretch];
  const double smallest = 0x1p-53 * (norm1(*site_.from) + reach_);
  // While this obstacle is the nearest, the way out from its outline is clear.
  for (double outwards = (end - start) * (site_.is_straight() ? 1 : reach_) / 16; outwards > smallest;
       outwards /= 4) {
    const Point step = point_at((start + end) / 2, outwards);
    const Point seed{site_.from->x + (origin_.x + step.x), site_.from->y + (origin_.y + step.y)};
    const Range own = distance_range(seed, obstacle_);
    if (own.lower <= 0) break;
    if (nearest_range(obstacles_, seed).upper >= own.lower) return seed;
  }
  return std::nullopt;
}

}  // namespace sepcircle

#include "geometry/disk.h"

#include <cmath>

#include "geometry/box.h"
#include "numbers/nearest_double.h"

namespace sepcircle {
namespace {

template <class Number, class Divide>
Coordinates<Interval> normalized(const Coordinates<Number>& circle, const Divide& divide) {
  return {{divide(circle.center.x, circle.scale), divide(circle.center.y, circle.scale)},
          divide(circle.radius, circle.scale),
          1.0};
}

Interval narrowed(const FineInterval& number) {
  return {number.estimate(), number.bound() + std::abs(number.value().low)};
}

Interval narrowed_quotient(const Exact& a, const Exact& b) {
  const double quotient = rounded_quotient(a, b);
  return {quotient, 0x1p-52 * std::abs(quotient) + underflow_bound};
}

/// Returns whether the bounds are tight enough to prune with. Wider ones would be right, but slow.
bool is_sharp(const Coordinates<Interval>& circle) {
  const double size = std::abs(circle.center.x.estimate()) + std::abs(circle.center.y.estimate()) +
                      std::abs(circle.radius.estimate());
  return circle.center.x.bound() + circle.center.y.bound() + circle.radius.bound() <= 0x1p-24 * size;
}

}  // namespace

std::optional<Disk> Disk::from(const Construction& construction) {
  Coordinates<Interval> circle;
  const Existence existence = construct_interval(construction, circle);
  if (existence == Existence::absent) return std::nullopt;
  Disk disk{construction};
  if (existence == Existence::exists) {
    const Interval inverse = Interval{1.0} / circle.scale;
    disk.interval_ = {circle.center * inverse, circle.radius * inverse, 1.0};
    if (is_sharp(disk.interval_)) return disk;
  }
  if (!disk.settle_precisely()) return std::nullopt;
  return disk;
}

bool Disk::settle_precisely() {
  Coordinates<FineInterval> fine;
  const Existence existence = construct_fine(construction_, fine);
  if (existence == Existence::absent) return false;
  if (existence == Existence::exists) {
    interval_ =
        normalized(fine, [](const FineInterval& a, const FineInterval& b) { return narrowed(a / b); });
    if (is_sharp(interval_)) return true;
  }
  Coordinates<Exact> exact;
  if (construct(construction_, exact) == Existence::absent) return false;
  interval_ = normalized(exact, narrowed_quotient);
  precise_ = std::make_shared<Precise>(Precise{std::nullopt, std::move(exact)});
  return true;
}

const Coordinates<FineInterval>& Disk::fine() const {
  if (!precise_) precise_ = std::make_shared<Precise>();
  if (!precise_->fine && construct_fine(construction_, precise_->fine.emplace()) != Existence::exists) {
    const auto widen = [](const Interval& a) { return FineInterval{{a.estimate()}, a.bound()}; };
    precise_->fine = {{widen(interval_.center.x), widen(interval_.center.y)}, widen(interval_.radius), 1.0};
  }
  return *precise_->fine;
}

const Coordinates<Exact>& Disk::exact() const {
  if (!precise_) precise_ = std::make_shared<Precise>();
  if (!precise_->exact) construct(construction_, precise_->exact.emplace());
  return *precise_->exact;
}

[[gnu::flatten]] Vector<Interval> Disk::contact_from(const Point& base, const Site& site) const {
  if (site.is_arc() && is_half_plane())
    return site.focus_from<Interval>(base) + interval_.center * site.focal_weight<Interval>();
  // A wider bound would be right, but would rule out too little.
  if (site.is_arc()) return center_from<Interval>(base) + unit_towards(site, 0x1p-8) * interval_.radius;
  if (site.is_line()) {
    const Vector<Interval> outward = towards<Interval>(site);
    return center_from<Interval>(base) + outward * (interval_.radius / sqrt(dot(outward, outward)));
  }
  const Vector<Interval> point = between<Interval>(base, *site.from);
  if (site.weight == 0) return point;
  if (is_half_plane()) return point + interval_.center * Interval{site.weight};
  return point +
         center_from<Interval>(*site.from) * (Interval{site.weight} / (interval_.radius + site.weight));
}

[[gnu::noinline]] Vector<Interval> Disk::unit_towards(const Site& arc, double max_error) const {
  const auto unit = [](const Vector<Interval>& way) { return way * (Interval{1.0} / sqrt(dot(way, way))); };
  const auto is_sharp = [&](const Vector<Interval>& way) {
    return way.x.bound() + way.y.bound() <= max_error;
  };
  if (const Vector<Interval> way = unit(towards<Interval>(arc)); is_sharp(way)) return way;
  const Vector<FineInterval> fine = towards<FineInterval>(arc);
  if (const Vector<Interval> way = unit({narrowed(fine.x), narrowed(fine.y)}); is_sharp(way)) return way;
  const Vector<Exact> exact = towards<Exact>(arc);
  const Exact size = sqrt(dot(exact, exact));
  return {narrowed_quotient(exact.x, size), narrowed_quotient(exact.y, size)};
}

std::optional<Point> Disk::quickly_rounded_center() const {
  if (construction_.kind == Construction::Kind::diametral) {
    // A middle is often midway between doubles, which no bound can settle.
    const Point& other = *construction_.b.from;
    return Point{(origin_.x + other.x) / 2, (origin_.y + other.y) / 2};
  }
  const auto nearest = [](double base, const Interval& step) {
    return rounded_if_sure({two_sum(base, step.estimate()), step.bound()});
  };
  const auto [x, y] =
      std::pair{nearest(origin_.x, interval_.center.x), nearest(origin_.y, interval_.center.y)};
  return x && y ? std::optional{Point{*x + 0.0, *y + 0.0}} : std::nullopt;
}

Point Disk::rounded_center() const {
  const std::optional<Point> center = quickly_rounded_center();
  return center ? *center : rounded().center;
}

Circle Disk::rounded() const {
  Coordinates<FineInterval> circle;
  const bool is_constructed = construct_fine(construction_, circle) == Existence::exists;
  const bool is_scaled = construction_.kind != Construction::Kind::diametral;
  const auto nearest = [&](double base, const auto& part) {
    if (is_constructed) {
      const FineInterval step = is_scaled ? part(circle) / circle.scale : part(circle);
      if (const auto sure = rounded_if_sure(base == 0 ? step : FineInterval{base} + step)) return *sure + 0.0;
    }
    return rounded_quotient(Exact{base} * exact().scale + part(exact()), exact().scale) + 0.0;
  };
  const std::optional<Point> center = quickly_rounded_center();
  return {center ? *center
                 : Point{nearest(origin_.x, [](const auto& c) { return c.center.x; }),
                         nearest(origin_.y, [](const auto& c) { return c.center.y; })},
          nearest(0, [](const auto& c) { return c.radius; }),
          Configuration::none,
          {}};
}

namespace {

/// Has the sign of `side_of` a half-plane, for the point at `step` from its origin.
template <class T>
T beyond_edge(const Disk& half_plane, const Vector<T>& step, const T& weight) {
  const Site& pivot = half_plane.construction().a;
  return half_plane.in<T>().radius * (pivot.focal_weight<T>() - weight) -
         dot(half_plane.in<T>().center, pivot.is_arc() ? step - pivot.spoke<T>() : step);
}

/// Has the sign of `side_of` for the point at `step` from the disk's origin, given radius + weight >= 0.
template <class T>
T excess(const Disk& disk, const Vector<T>& step, double weight) {
  const Coordinates<T>& circle = disk.in<T>();
  if (disk.is_half_plane()) return beyond_edge(disk, step, T{weight});
  const Vector<T> apart = circle.center - disk.scaled(step);
  const T needed = weight == 0 ? circle.radius : circle.radius + disk.scaled(T{weight});
  return dot(apart, apart) - needed * needed;
}

/// Returns the sign of (centre - from) . way, for a way that is one rounding off; 0 if plain doubles cannot
/// tell. Each term is rounded five times, which 2^-50 of its size covers.
int plain_progress(const Disk& disk, const Point& from, double way_x, double way_y) {
  const auto& [x, y] = disk.in<Interval>().center;
  const double step_x = from.x - disk.origin().x;
  const double step_y = from.y - disk.origin().y;
  const double value = (x.estimate() - step_x) * way_x + (y.estimate() - step_y) * way_y;
  const double max_error =
      (x.bound() + 0x1p-50 * (std::abs(x.estimate()) + std::abs(step_x))) * std::abs(way_x) +
      (y.bound() + 0x1p-50 * (std::abs(y.estimate()) + std::abs(step_y))) * std::abs(way_y) + underflow_bound;
  return static_cast<int>(value > max_error) - static_cast<int>(value < -max_error);
}

[[gnu::noinline]] int side_of_arc(const Disk& disk, const Site& arc) {
  if (disk.is_half_plane()) {
    return sign_of([&]<class T>(NumberType<T>) {
      return beyond_edge(disk, arc.focus_from<T>(disk.origin()), arc.focal_weight<T>());
    });
  }
  const auto needed = [&]<class T>(NumberType<T>) {
    return disk.in<T>().radius + disk.scaled(arc.focal_weight<T>());
  };
  if (arc.is_concave() && sign_of(needed) > 0) return -1;
  const int further = sign_of([&]<class T>(NumberType<T> number_type) {
    const Vector<T> apart = disk.center_from_focus<T>(arc);
    const T distance = needed(number_type);
    return dot(apart, apart) - distance * distance;
  });
  return arc.is_concave() ? -further : further;
}

/// Returns whether the centre is on the normal at an arc's start by the disk's definition.
bool is_made_level_with(const Construction& made, const Site& arc) {
  using enum Construction::Kind;
  if (made.kind != turning && made.kind != osculating && made.kind != grazing) return false;
  return made.b.shares_circle_with(arc) &&
         (made.kind == osculating || arc.bend.is_half_circle() || *made.a.from == *arc.from);
}

[[gnu::noinline]] Site nearest_site_of_arc(const Disk& disk, const Site& arc) {
  if (progress(disk, arc) > 0 && progress(disk, arc.reversed()) > 0)
    return (center_side_of_circle(disk, arc) < 0) == arc.is_concave() ? arc : arc.reversed();
  if (disk.construction().names(arc.start()) && disk.construction().names(arc.end())) return arc.start();
  const int past_middle = sign_of([&]<class T>(NumberType<T>) {
    return dot(disk.center_from<T>(*arc.from) + disk.center_from<T>(*arc.to), arc.along<T>());
  });
  return past_middle > 0 ? arc.end() : arc.start();
}

}  // namespace

int side_of(const Disk& disk, const Site& site) {
  if (disk.construction().names(site)) return 0;
  if (site.is_arc()) return side_of_arc(disk, site);
  if (site.is_line()) {
    return sign_of([&]<class T>(NumberType<T>) {
      const Vector<T> along = site.along<T>();
      return cross(along, disk.center_from<T>(*site.from)) -
             sqrt(dot(along, along)) * (disk.in<T>().radius + disk.scaled(T{site.weight}));
    });
  }
  if (site.weight < 0 && !disk.is_half_plane() && compare_radius(disk, -site.weight) < 0) return 1;
  return sign_of([&]<class T>(NumberType<T>) {
    return excess(disk, between<T>(disk.origin(), *site.from), site.weight);
  });
}

int side_of(const Disk& disk, const Seed& seed) {
  if (seed.fraction == 0) return side_of(disk, Site::point(*seed.from, 0));
  return sign_of([&]<class T>(NumberType<T>) { return excess(disk, seed.seen_from<T>(disk.origin()), 0); });
}

int progress(const Disk& disk, const Point& from, const Point& to) {
  if (const int sign = plain_progress(disk, from, to.x - from.x, to.y - from.y); sign != 0) return sign;
  const Construction& construction = disk.construction();
  if (construction.kind == Construction::Kind::turning && from == *construction.a.from && from != to &&
      (to == *construction.b.from || to == *construction.b.to)) {
    return 0;
  }
  return sign_of(
      [&]<class T>(NumberType<T>) { return dot(disk.center_from<T>(from), between<T>(from, to)); });
}

int center_side(const Disk& disk, const Point& from, const Point& to) {
  if (const int sign = plain_progress(disk, from, from.y - to.y, to.x - from.x); sign != 0) return sign;
  return sign_of(
      [&]<class T>(NumberType<T>) { return cross(between<T>(from, to), disk.center_from<T>(from)); });
}

int progress(const Disk& disk, const Site& line) {
  if (!line.is_arc()) return progress(disk, *line.from, *line.to);
  if (is_made_level_with(disk.construction(), line)) return 0;
  return sign_of([&]<class T>(NumberType<T>) {
    return dot(disk.is_half_plane() ? disk.in<T>().center : disk.center_from<T>(*line.from),
               line.heading<T>());
  });
}

int center_side(const Disk& disk, const Site& line) {
  if (!line.is_arc()) return center_side(disk, *line.from, *line.to);
  return sign_of([&]<class T>(NumberType<T>) {
    return cross(line.heading<T>(),
                 disk.is_half_plane() ? disk.in<T>().center : disk.center_from<T>(*line.from));
  });
}

int center_side_of_circle(const Disk& disk, const Site& arc) {
  return sign_of([&]<class T>(NumberType<T>) {
    const Vector<T> step = disk.center_from<T>(*arc.from);
    return dot(step, step - disk.scaled(arc.spoke<T>()) * T{2.0});
  });
}

bool faces(const Disk& disk, const Site& line) {
  return progress(disk, line) >= 0 && progress(disk, line.reversed()) >= 0;
}

Site nearest_site(const Disk& disk, const Site& obstacle) {
  if (obstacle.is_arc()) return nearest_site_of_arc(disk, obstacle);
  const Point& a = *obstacle.from;
  const Point& b = *obstacle.to;
  if (a == b || progress(disk, a, b) <= 0) return obstacle.start();
  if (progress(disk, b, a) <= 0) return obstacle.end();
  return center_side(disk, a, b) >= 0 ? obstacle : obstacle.reversed();
}

std::optional<Site> second_contact(const Disk& disk, const Site& obstacle, const Site& end) {
  if (!obstacle.is_arc() || end != obstacle.start() || side_of(disk, obstacle.end()) != 0)
    return std::nullopt;
  return obstacle.end();
}

int turn(const Disk& disk, const Site& first, const Site& second) {
  const Construction& made = disk.construction();
  if (made.kind == Construction::Kind::peak && made.names(first) && made.names(second)) return 0;
  return sign_of(
      [&]<class T>(NumberType<T>) { return cross(disk.towards<T>(first), disk.towards<T>(second)); });
}

int sector_of(const Disk& disk, const Site& zero, const Site& site) {
  if (site == zero) return 0;
  if (const int side = turn(disk, zero, site); side != 0) return 2 - side;
  return 1 -
         sign_of([&]<class T>(NumberType<T>) { return dot(disk.towards<T>(zero), disk.towards<T>(site)); });
}

int compare_radii(const Disk& a, const Disk& b) {
  return sign_of(
      [&]<class T>(NumberType<T>) { return b.scaled(a.in<T>().radius) - a.scaled(b.in<T>().radius); });
}

int compare_radius(const Disk& disk, double radius) {
  if (radius == infinity) return -1;
  return sign_of([&]<class T>(NumberType<T>) { return disk.in<T>().radius - disk.scaled(T{radius}); });
}

bool ranks_before(const Disk& a, const Disk& b) {
  if (const int order = compare_radii(a, b); order != 0) return order > 0;
  const auto along = [&](double x, double y) {
    return compare_centers(a, b, [&]<class T>(NumberType<T>) { return Vector<T>{x, y}; });
  };
  const int order = along(1, 0);
  return (order != 0 ? order : along(0, 1)) < 0;
}

}  // namespace sepcircle

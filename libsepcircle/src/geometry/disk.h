/// An exactly known circle or half-plane, and the exact questions that the engines ask of it.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <type_traits>

#include "geometry/construction.h"

namespace sepcircle {

/// A disk must not be shared between threads, as it keeps its precise coordinates once they have been needed.
class Disk {
 public:
  /// Returns nothing if no such circle exists.
  static std::optional<Disk> from(const Construction& construction);

  /// Returns the circle of no radius at `point`, which must outlive the circle.
  friend Disk dot_at(const Point& point) {
    const Site site = Site::point(point, 0);
    Disk dot{{site, site, {}, Construction::Kind::diametral}};
    dot.interval_.scale = 1.0;
    return dot;
  }

  [[nodiscard]] const Construction& construction() const { return construction_; }
  [[nodiscard]] const Point& origin() const { return origin_; }
  [[nodiscard]] bool is_half_plane() const { return construction_.is_half_plane(); }

  /// Returns its coordinates in a number type. In Interval their scale is always 1.
  template <class T>
  [[nodiscard]] const Coordinates<T>& in() const {
    if constexpr (std::is_same_v<T, Interval>) {
      return interval_;
    } else if constexpr (std::is_same_v<T, FineInterval>) {
      return fine();
    } else {
      return exact();
    }
  }

  template <class T>
  [[nodiscard]] T scaled(const T& value) const {
    if constexpr (std::is_same_v<T, Interval>) {
      return value;
    } else {
      return value * in<T>().scale;
    }
  }

  template <class T>
  [[nodiscard]] Vector<T> scaled(const Vector<T>& v) const {
    return {scaled(v.x), scaled(v.y)};
  }

  /// Returns the scaled step from `point` to the centre.
  template <class T>
  [[nodiscard]] Vector<T> center_from(const Point& point) const {
    return in<T>().center - scaled(between<T>(origin_, point));
  }

  /// Returns the direction from the centre to the contact with `site`, of any length.
  template <class T>
  [[nodiscard]] Vector<T> towards(const Site& site) const {
    if (site.is_point()) return -center_from<T>(*site.from);
    if (!site.is_arc()) return turned_left(site.reversed().along<T>());
    return site.is_concave() ? center_from_focus<T>(site) : -center_from_focus<T>(site);
  }

  /// Returns the scaled step from an arc's centre to this one. For a half-plane it is the inward normal.
  template <class T>
  [[nodiscard]] Vector<T> center_from_focus(const Site& arc) const {
    return is_half_plane() ? in<T>().center : in<T>().center - scaled(arc.focus_from<T>(origin_));
  }

  /// Returns `towards` with a length of 1, for an arc. It is within `max_error` even where the two centres
  /// nearly coincide.
  [[nodiscard]] Vector<Interval> unit_towards(const Site& arc, double max_error) const;

  [[nodiscard]] Point rough_center() const {
    return {origin_.x + interval_.center.x.estimate(), origin_.y + interval_.center.y.estimate()};
  }
  [[nodiscard]] double rough_radius() const { return interval_.radius.estimate(); }

  /// Returns where the boundary touches `site`, measured from `base`. A half-plane's site must curve
  /// away.
  [[nodiscard]] Vector<Interval> contact_from(const Point& base, const Site& site) const;

  /// Returns the circle in the nearest doubles, without contacts.
  [[nodiscard]] Circle rounded() const;
  /// Returns the centre of that circle, mostly far sooner.
  [[nodiscard]] Point rounded_center() const;

 private:
  struct Precise {
    std::optional<Coordinates<FineInterval>> fine;
    std::optional<Coordinates<Exact>> exact;
  };

  explicit Disk(const Construction& construction)
      : construction_{construction}, origin_{construction.origin()} {}
  bool settle_precisely();
  [[nodiscard]] std::optional<Point> quickly_rounded_center() const;
  [[nodiscard]] const Coordinates<FineInterval>& fine() const;
  [[nodiscard]] const Coordinates<Exact>& exact() const;

  Construction construction_;
  Point origin_;
  Coordinates<Interval> interval_;
  mutable std::shared_ptr<Precise> precise_;
};

Disk dot_at(const Point& point);

/// Returns the sign of (distance from the centre to `site`) - (radius + weight). So an obstacle cuts the disk
/// at -1, and an inside vertex sticks out of it at 1. A half-plane's site must curve away. An arc counts as
/// its whole circle.
int side_of(const Disk& disk, const Site& site);

/// Returns the same for a seed, which has no weight.
int side_of(const Disk& disk, const Seed& seed);

/// Returns the sign of the centre's progress past `from` on the way to `to`.
int progress(const Disk& disk, const Point& from, const Point& to);

/// Returns the same along a line's direction at its start. A half-plane's centre is at infinity, and its line
/// must be an arc.
int progress(const Disk& disk, const Site& line);

/// Returns 1 if the centre is left of the line, -1 if right.
int center_side(const Disk& disk, const Point& from, const Point& to);

/// Returns the same for a line's tangent at its start.
int center_side(const Disk& disk, const Site& line);

/// Returns the sign of the centre's distance from an arc's centre, less the arc's radius.
int center_side_of_circle(const Disk& disk, const Site& arc);

/// Returns whether the centre's foot on `line` lies between its ends, or on one.
bool faces(const Disk& disk, const Site& line);

/// Returns the end or side of an obstacle that is nearest to the centre. Both ends of an arc can be, and it
/// then returns the start. The obstacle is given as its left side.
Site nearest_site(const Disk& disk, const Site& obstacle);

/// Returns the obstacle's other end, if that touches the circle as `end` does.
std::optional<Site> second_contact(const Disk& disk, const Site& obstacle, const Site& end);

/// Returns the sign of the turn from one contact to the other, as seen from the centre.
int turn(const Disk& disk, const Site& first, const Site& second);

/// Returns where a contact lies, anticlockwise from another: 0 at it, 1 in the first half turn, 2 at a half
/// turn, and 3 beyond.
int sector_of(const Disk& disk, const Site& zero, const Site& site);

/// Orders two contacts by their angle from a third, given their sectors: -1, 0 or 1.
inline int compare_angles(const Disk& disk, const Site& first, int first_sector, const Site& second,
                          int second_sector) {
  if (first_sector != second_sector) return first_sector < second_sector ? -1 : 1;
  return first_sector % 2 == 0 || first == second ? 0 : turn(disk, second, first);
}

inline int compare_angles(const Disk& disk, const Site& zero, const Site& first, const Site& second) {
  return first == second ? 0
                         : compare_angles(disk, first, sector_of(disk, zero, first), second,
                                          sector_of(disk, zero, second));
}

int compare_radii(const Disk& a, const Disk& b);
int compare_radius(const Disk& disk, double radius);

/// Returns the sign of the step from b's centre to a's, along the vector that `direction` gives for a number
/// type.
template <class Direction>
int compare_centers(const Disk& a, const Disk& b, const Direction& direction) {
  return sign_of([&]<class T>(NumberType<T> number_type) {
    return dot(b.scaled(a.center_from<T>(b.origin())) - a.scaled(b.in<T>().center), direction(number_type));
  });
}

/// Returns whether `a` comes first among answers: the larger does, then that with the lesser x, then the
/// lesser y.
bool ranks_before(const Disk& a, const Disk& b);

/// Sorting by this key gives the same order for circles in doubles.
inline std::array<double, 3> rank_key(const Circle& circle) {
  return {-circle.radius, circle.center.x, circle.center.y};
}

}  // namespace sepcircle

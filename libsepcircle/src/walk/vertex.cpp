#include "walk/vertex.h"

#include <algorithm>

namespace sepcircle {
namespace {

/// Returns whether, of two sites with one contact, the first stays nearer to the circle on either side of it.
/// A concave arc beats a straight line, and that beats what curves away. Otherwise the heavier focus wins.
bool hugs_closer(const SegmentSet& set, SiteRef a, SiteRef b) {
  if (!set.is_arc(a.slot()) && !set.is_arc(b.slot()))
    return a.is_line() || b.is_line() ? !b.is_line() : set[a.slot()].clearance > set[b.slot()].clearance;
  const Site first = set.site(a);
  const Site second = set.site(b);
  const auto shape = [](const Site& site) { return site.is_concave() ? 2 : site.is_straight() ? 1 : 0; };
  if (shape(first) != shape(second)) return shape(first) > shape(second);
  if (first.is_point() && second.is_point()) return first.weight > second.weight;
  return first != second && sign_of([&]<class T>(NumberType<T>) {
                              return first.focal_weight<T>() - second.focal_weight<T>();
                            }) > 0;
}

void merge(const SegmentSet& set, Touch& touch, const Touch& other) {
  if (hugs_closer(set, other.before, touch.before)) touch.before = other.before;
  if (hugs_closer(set, other.after, touch.after)) touch.after = other.after;
  if (hugs_closer(set, touch.at, other.at)) touch.at = other.at;
}

/// Returns the touch at one site of an obstacle. Where that is an end, the obstacle may run on along the
/// tangent.
Touch touch_at(const SegmentSet& set, const Disk& disk, std::uint32_t slot, const Site& obstacle,
               const Site& site) {
  const SiteRef ref = set.ref(slot, site);
  Touch touch{ref, ref, ref};
  if (site.is_line() || *obstacle.from == *obstacle.to) return touch;
  const Site away = site.from == obstacle.from ? obstacle : obstacle.reversed();
  if (progress(disk, away) == 0) {
    if (center_side(disk, away) > 0) {
      touch.after = set.ref(slot, away);
    } else {
      touch.before = set.ref(slot, away.reversed());
    }
  }
  return touch;
}

/// Makes a concave arc that runs along the circle the wall of every free arc between its ends.
void close_free_arcs(const SegmentSet& set, const Disk& disk, SiteRef concave, Touches& touches) {
  const auto position_of = [&](const Site& end) {
    const auto is_there = [&](const Touch& t) { return compare_angles(disk, end, set.site(t.at), end) == 0; };
    return static_cast<std::size_t>(std::ranges::find_if(touches, is_there) - touches.begin());
  };
  const std::size_t last = position_of(set.site(concave).end());
  for (std::size_t i = position_of(set.site(concave).start()); i != last; i = (i + 1) % touches.size())
    touches[i].after = touches[(i + 1) % touches.size()].before = concave;
}

Touches touches_on_circle(const SegmentSet& set, const Disk& disk, const Slots& near, SiteRef arrival,
                          std::uint32_t& arrival_touch) {
  Touches found;
  const auto add = [&](const Touch& touch, const Site& site) {
    // Most ties are one vertex shared by two segments. Merging those here saves sorting them.
    const auto recent = found.end() - std::min<std::ptrdiff_t>(std::ssize(found), 3);
    const auto same =
        std::find_if(recent, found.end(), [&](const Touch& t) { return set.site(t.at) == site; });
    if (same != found.end()) {
      merge(set, *same, touch);
    } else {
      found.push_back(touch);
    }
  };
  boost::container::small_vector<SiteRef, 2> osculated;
  Site zero;
  for (const std::uint32_t slot : near) {
    const Site obstacle = set.line(slot);
    const Site site = nearest_site(disk, obstacle);
    if (side_of(disk, site) != 0) continue;
    const Touch touch = touch_at(set, disk, slot, obstacle, site);
    if (zero.is_infinity() || slot == arrival.slot()) zero = site;
    add(touch, site);
    const std::optional<Site> end = second_contact(disk, obstacle, site);
    if (!end) continue;
    if (set.ref(slot, *end) == arrival) zero = *end;
    add(touch_at(set, disk, slot, obstacle, *end), *end);
    if (touch.before != touch.after) osculated.push_back(touch.after.is_line() ? touch.after : touch.before);
  }
  struct Placed {
    const Touch* touch;
    int sector;
  };
  boost::container::small_vector<Placed, 4> placed;
  for (const Touch& touch : found) placed.push_back({&touch, sector_of(disk, zero, set.site(touch.at))});
  const auto order = [&](const Placed& a, const Placed& b) {
    return compare_angles(disk, set.site(a.touch->at), a.sector, set.site(b.touch->at), b.sector);
  };
  std::sort(placed.begin(), placed.end(), [&](const Placed& a, const Placed& b) {
    const int angle = order(a, b);
    return angle != 0 ? angle < 0 : set.number(a.touch->at.slot()) < set.number(b.touch->at.slot());
  });
  Touches touches;
  for (std::size_t i = 0; i < placed.size(); ++i) {
    if (i > 0 && order(placed[i - 1], placed[i]) == 0) {
      merge(set, touches.back(), *placed[i].touch);
    } else {
      touches.push_back(*placed[i].touch);
    }
  }
  for (const SiteRef concave : osculated) close_free_arcs(set, disk, concave, touches);
  const auto first = std::ranges::min_element(touches, {}, [](const Touch& t) { return t.at.code(); });
  arrival_touch = first == touches.begin() ? 0 : static_cast<std::uint32_t>(touches.end() - first);
  std::rotate(touches.begin(), first, touches.end());
  return touches;
}

/// An arc may touch a half-plane with its convex side, or with either end or both.
void add_touches_of_arc(const SegmentSet& set, const Disk& half_plane, std::uint32_t slot, Touches& found) {
  const Site arc = set.line(slot);
  const Site convex = arc.is_concave() ? arc.reversed() : arc;
  if (progress(half_plane, arc) > 0 && progress(half_plane, arc.reversed()) > 0) {
    if (side_of(half_plane, convex) == 0) found.push_back(touch_at(set, half_plane, slot, arc, convex));
    return;
  }
  for (const Site& end : {arc.start(), arc.end()}) {
    if (side_of(half_plane, end) == 0) found.push_back(touch_at(set, half_plane, slot, arc, end));
  }
}

Touches touches_on_half_plane(const SegmentSet& set, const Disk& disk, const Slots& near, SiteRef arrival,
                              std::uint32_t& arrival_touch) {
  const auto order = [&](SiteRef a, SiteRef b) { return compare_along_edge(disk, set.site(a), set.site(b)); };
  Touches found;
  for (const std::uint32_t slot : near) {
    const Site line = set.line(slot);
    if (line.is_arc()) {
      add_touches_of_arc(set, disk, slot, found);
      continue;
    }
    const bool at_start = side_of(disk, line.start()) == 0;
    const bool at_end = *line.from != *line.to && side_of(disk, line.end()) == 0;
    if (!at_start && !at_end) continue;
    SiteRef first = set.ref(slot, at_start ? line.start() : line.end());
    SiteRef last = set.ref(slot, at_end ? line.end() : line.start());
    if (order(first, last) > 0) std::swap(first, last);
    found.push_back({first, first, last});
  }
  std::stable_sort(found.begin(), found.end(),
                   [&](const Touch& a, const Touch& b) { return order(a.before, b.before) < 0; });
  Touches touches;
  for (const Touch& touch : found) {
    if (touches.empty() || order(touches.back().after, touch.before) < 0) {
      touches.push_back(touch);
    } else {
      Touch& stretch = touches.back();
      const int reach = order(stretch.after, touch.after);
      if (reach < 0 || (reach == 0 && hugs_closer(set, touch.after, stretch.after)))
        stretch.after = touch.after;
      if (order(stretch.before, touch.before) == 0 && hugs_closer(set, touch.before, stretch.before)) {
        stretch.before = touch.before;
      }
      if (hugs_closer(set, stretch.at, touch.at)) stretch.at = touch.at;
    }
    // Both ends of an arc may touch, and then it matters which one the circle came along.
    const bool is_other_end =
        set.is_arc(arrival.slot()) && !arrival.is_line() && touch.at != arrival && !touch.at.is_line();
    if (touch.at.slot() == arrival.slot() && !is_other_end)
      arrival_touch = static_cast<std::uint32_t>(touches.size() - 1);
  }
  if (arrival.is_infinity()) arrival_touch = static_cast<std::uint32_t>(touches.size());
  touches.emplace_back();
  return touches;
}

/// Between opposite contacts, the walls' curvatures decide. That of a point or an arc, at the distance of the
/// centre, is 1 / (r + focal weight).
FreeArcKind arc_between(const Disk& disk, const Site& first, const Site& last) {
  if (first.is_concave() && first == last) return FreeArcKind::closed;
  if (const int side = turn(disk, first, last); side != 0) return static_cast<FreeArcKind>(side);
  if (first.is_straight() && last.is_straight()) return FreeArcKind::slide;
  if (!first.is_concave() && !last.is_concave()) return FreeArcKind::half;
  if (!first.curves_away() && !last.curves_away()) return FreeArcKind::shorter;
  const int together = sign_of([&]<class T>(NumberType<T>) {
    return disk.in<T>().radius * T{2.0} + disk.scaled(first.focal_weight<T>() + last.focal_weight<T>());
  });
  return together == 0 ? FreeArcKind::slide : together > 0 ? FreeArcKind::shorter : FreeArcKind::half;
}

}  // namespace

int compare_along_edge(const Disk& half_plane, const Site& first, const Site& second) {
  if (*first.from == *second.from && first.bend == second.bend && (!first.is_arc() || first == second))
    return 0;
  return sign_of([&]<class T>(NumberType<T>) {
    const Vector<T> step = second.focus_from<T>(*first.from);
    return cross(half_plane.in<T>().center, first.is_arc() ? step - first.spoke<T>() : step);
  });
}

Touches find_touches(const SegmentSet& set, const Disk& disk, Slots& near, SiteRef arrival,
                     std::uint32_t& arrival_arc) {
  std::ranges::sort(near, {}, [&](std::uint32_t slot) { return set.number(slot); });
  near.erase(std::unique(near.begin(), near.end()), near.end());
  std::uint32_t arrival_touch = 0;
  Touches touches = disk.is_half_plane() ? touches_on_half_plane(set, disk, near, arrival, arrival_touch)
                                         : touches_on_circle(set, disk, near, arrival, arrival_touch);
  arrival_arc = (arrival_touch == 0 ? static_cast<std::uint32_t>(touches.size()) : arrival_touch) - 1;
  return touches;
}

void measure_touches(const SegmentSet& set, const Disk& disk, Touches& touches) {
  if (disk.is_half_plane()) return;
  for (std::size_t i = 0; i < touches.size(); ++i) {
    Touch& touch = touches[i];
    touch.point = disk.contact_from(disk.origin(), set.site(touch.at));
    if (touches.size() == 1) break;
    const Touch& next = touches[(i + 1) % touches.size()];
    touch.arc = arc_between(disk, set.site(touch.after), set.site(next.before));
  }
}

Vertex describe_disk(const ObstacleView& obstacles, const Disk& disk) {
  Slots near = obstacles_near(obstacles, disk);
  std::uint32_t free_arc = 0;
  Vertex vertex{disk, find_touches(*obstacles.set, disk, near, {}, free_arc)};
  measure_touches(*obstacles.set, disk, vertex.touches);
  return vertex;
}

/// Such a disk cuts the free arc's chord within its ends. If its centre is behind the chord, it must be the
/// smaller to poke through. If not, all of it that is behind the chord lies in the circle that has the chord
/// as diameter, so it cannot hold a point that is behind the chord and outside that circle.
bool only_smaller_beyond(const Vertex& vertex, std::uint32_t free_arc, const Vector<Interval>& point) {
  if (vertex.touches[free_arc].arc != FreeArcKind::shorter) return false;
  const Vector<Interval> a = vertex.touches[free_arc].point - point;
  const Vector<Interval> b = vertex.end_of(free_arc).point - point;
  return dot(a, b).surely_positive() && cross(a, b).surely_positive();
}

}  // namespace sepcircle

#include "walk/vertex.h"

#include <algorithm>

namespace sepcircle {
namespace {

/// A segment that runs on along the tangent beats a point, and a heavier point has the flatter outline.
bool is_flatter(const SegmentSet& set, SiteRef a, SiteRef b) {
  if (a.is_line() || b.is_line()) return !b.is_line();
  return set[a.slot()].clearance > set[b.slot()].clearance;
}

void merge(const SegmentSet& set, Touch& touch, const Touch& other) {
  if (is_flatter(set, other.before, touch.before)) touch.before = other.before;
  if (is_flatter(set, other.after, touch.after)) touch.after = other.after;
  if (is_flatter(set, touch.at, other.at)) touch.at = other.at;
}

std::optional<Touch> touch_of(const SegmentSet& set, const Disk& disk, std::uint32_t slot) {
  const Segment& segment = set[slot];
  const Site site = nearest_site(disk, segment);
  if (side_of(disk, site) != 0) return std::nullopt;
  const SiteRef ref = set.ref(slot, site);
  Touch touch{ref, ref, ref};
  if (site.is_line() || segment.a == segment.b) return touch;
  const Site away = Site::line(*site.from, site.from == &segment.a ? segment.b : segment.a, site.weight);
  if (progress(disk, *away.from, *away.to) == 0) {
    if (center_side(disk, *away.from, *away.to) > 0) {
      touch.after = set.ref(slot, away);
    } else {
      touch.before = set.ref(slot, away.reversed());
    }
  }
  return touch;
}

Touches touches_on_circle(const SegmentSet& set, const Disk& disk, const Slots& near, SiteRef arrival,
                          std::uint32_t& arrival_touch) {
  Touches found;
  Site zero;
  for (const std::uint32_t slot : near) {
    const std::optional<Touch> touch = touch_of(set, disk, slot);
    if (!touch) continue;
    const Site site = set.site(touch->at);
    if (zero.is_infinity() || slot == arrival.slot()) zero = site;
    // Most ties are one vertex shared by two segments. Merging those here saves sorting them.
    const auto recent = found.end() - std::min<std::ptrdiff_t>(std::ssize(found), 3);
    const auto same =
        std::find_if(recent, found.end(), [&](const Touch& t) { return set.site(t.at) == site; });
    if (same != found.end()) {
      merge(set, *same, *touch);
    } else {
      found.push_back(*touch);
    }
  }
  const auto order = [&](const Touch& a, const Touch& b) {
    return compare_angles(disk, zero, set.site(a.at), set.site(b.at));
  };
  std::sort(found.begin(), found.end(), [&](const Touch& a, const Touch& b) {
    const int angle = order(a, b);
    return angle != 0 ? angle < 0 : set.number(a.at.slot()) < set.number(b.at.slot());
  });
  Touches touches;
  for (const Touch& touch : found) {
    if (!touches.empty() && order(touches.back(), touch) == 0) {
      merge(set, touches.back(), touch);
    } else {
      touches.push_back(touch);
    }
  }
  const auto first = std::ranges::min_element(touches, {}, [](const Touch& t) { return t.at.code(); });
  arrival_touch = first == touches.begin() ? 0 : static_cast<std::uint32_t>(touches.end() - first);
  std::rotate(touches.begin(), first, touches.end());
  return touches;
}

Touches touches_on_half_plane(const SegmentSet& set, const Disk& disk, const Slots& near, SiteRef arrival,
                              std::uint32_t& arrival_touch) {
  const auto order = [&](SiteRef a, SiteRef b) {
    return compare_along_edge(disk, *set.site(a).from, *set.site(b).from);
  };
  Touches found;
  for (const std::uint32_t slot : near) {
    const Site line = Site::line(set[slot].a, set[slot].b, set[slot].clearance);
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
      if (reach < 0 || (reach == 0 && is_flatter(set, touch.after, stretch.after)))
        stretch.after = touch.after;
      if (order(stretch.before, touch.before) == 0 && is_flatter(set, touch.before, stretch.before)) {
        stretch.before = touch.before;
      }
    }
    if (touch.at.slot() == arrival.slot()) arrival_touch = static_cast<std::uint32_t>(touches.size() - 1);
  }
  if (arrival.is_infinity()) arrival_touch = static_cast<std::uint32_t>(touches.size());
  touches.emplace_back();
  return touches;
}

}  // namespace

int compare_along_edge(const Disk& half_plane, const Point& first, const Point& second) {
  if (first == second) return 0;
  return sign_of(
      [&]<class T>(NumberType<T>) { return cross(half_plane.in<T>().center, between<T>(first, second)); });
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
    touch.arc = static_cast<Arc>(turn(disk, set.site(touch.after), set.site(next.before)));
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
  if (vertex.touches[free_arc].arc != Arc::shorter) return false;
  const Vector<Interval> a = vertex.touches[free_arc].point - point;
  const Vector<Interval> b = vertex.end_of(free_arc).point - point;
  return dot(a, b).surely_positive() && cross(a, b).surely_positive();
}

}  // namespace sepcircle

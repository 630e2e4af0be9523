/// The problems in the plane that have no inside: inscribed and empty circles.
#include "api/plane.h"
#include "engines/inscribed.h"
#include "engines/peak_search.h"
#include "geometry/convex_hull.h"

namespace sepcircle {
namespace {

/// The ends that may be corners of the hull: those not strictly within a polygon of eight extreme ones.
std::vector<Point> outer_ends(const SegmentSet& set) {
  std::array<Point, 8> extremes;
  extremes.fill(set[0].a);
  constexpr std::array<Point, 8> ways{{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};
  for (const Segment& segment : set.segments()) {
    for (std::size_t i = 0; i < ways.size(); ++i) {
      if (dot(segment.a, ways[i]) > dot(extremes[i], ways[i])) extremes[i] = segment.a;
    }
  }
  const std::vector<Point> core = convex_hull(extremes);
  std::vector<Point> ends;
  for (const Segment& segment : set.segments()) {
    for (const Point& end : {segment.a, segment.b}) {
      if (core.size() < 3 || !cuts_hull(end, end, core)) ends.push_back(end);
    }
  }
  return ends;
}

std::vector<Circle> circles_of(Peaks& peaks) {
  Answers answers;
  for (Peak& peak : peaks.finish()) answers.push_back(std::move(peak.answer));
  return to_circles(answers, peaks.diagram().obstacles());
}

}  // namespace

Solution capped_gaps(std::vector<Circle> circles, double max_radius) {
  Status status = circles.empty() ? Status::not_separable : Status::ok;
  for (Circle& circle : circles) {
    if (circle.radius < max_radius) continue;
    circle = {circle.center, max_radius, Configuration::none, {}};
    status = Status::capped;
  }
  return {status, std::move(circles), {}};
}

Solution Plane::empty(const EmptyOptions& options) const {
  if (set_.size() == 0) {
    if (within_) return {Status::not_separable, {}, {}};
    return {options.center_within ? Status::unbounded : Status::empty, {}, {}};
  }
  std::optional<CenterRegion> centers;
  if (options.center_within) {
    centers.emplace(*options.center_within);
  } else if (!within_) {
    centers.emplace(std::vector<Polygon>{{convex_hull(outer_ends(set_))}});
  }
  Diagram diagram{{&set_}};
  diagram.begin_feature(options.stop);
  Peaks peaks{
      diagram,
      {options.count, [this](const Disk& disk) { return admits(disk, {}); }, centers ? &*centers : nullptr}};
  search_peaks(peaks, centers ? centers->outline().tree().bounds() : within_->bounds());
  std::vector<Circle> circles = circles_of(peaks);
  if (circles.empty() && peaks.has_skipped()) {
    throw std::runtime_error{
        "the clearances close every gap, or leave one too small to search: try slightly different ones"};
  }
  circles.resize(std::min(circles.size(), options.count));
  return capped_gaps(std::move(circles), options.max_radius);
}

Solution inscribed_in_plane(std::span<const Polygon> polygons, const InscribedOptions& options) {
  std::vector<Circle> circles;
  for (std::size_t part = 0; part < polygons.size(); ++part) {
    if (!options.all && !circles.empty() && !polygons[part].empty()) {
      const Box box = Box::around(polygons[part].front()).grown(0);
      if (polygons[part].size() == 1 && std::min(box.width(), box.height()) < 2 * circles.front().radius)
        continue;
    }
    const PeakOptions wanted{.count = options.all ? every_peak : 1};
    for (Circle& circle : find_inscribed(polygons[part], options.clearance, wanted, options.stop)) {
      for (Contact& contact : circle.contacts) contact.feature = static_cast<FeatureId>(part);
      circles.push_back(std::move(circle));
    }
    if (!options.all && circles.size() > 1) {
      rank_and_merge(circles);
      circles.resize(1);
    }
  }
  if (circles.size() > 1) rank_and_merge(circles);
  return capped_gaps(std::move(circles), options.max_radius);
}

}  // namespace sepcircle

/// Inscribed and empty circles on the globe.
#include "globe/globe_surface.h"

namespace sepcircle {
namespace {

Ring square(double half) { return {{-half, -half}, {half, -half}, {half, half}, {-half, half}}; }

std::vector<Point> grid_over(const Box& box, double step) {
  std::vector<Point> points;
  for (int row = 0; row * step < box.height(); ++row) {
    for (int column = 0; column * step < box.width(); ++column)
      points.push_back({box.low.x + (column + 0.5) * step, box.low.y + (row + 0.5) * step});
  }
  return points;
}

Ring densified(const Earth& earth, const Ring& ring, double step) {
  Ring dense;
  for (std::size_t i = 0; i < ring.size(); ++i)
    earth.append_way(ring[i], ring[(i + 1) % ring.size()], step, dense);
  return dense;
}

/// The ring's part within a square about the origin.
Ring clipped(Ring ring, double half) {
  for (int side = 0; side < 4; ++side) {
    ring = left_part(ring, half);
    for (Point& point : ring) point = {-point.y, point.x};
  }
  return ring;
}

/// The places along the outlines where the room is greater than at the samples on either side.
std::vector<Cap> peaks_along(const Earth& earth, const Arcs& arcs, std::span<const Polygon> polygons) {
  std::vector<Cap> peaks;
  for (const Polygon& polygon : polygons) {
    for (const Ring& ring : polygon) {
      std::vector<Cap> samples;
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const Course way = earth.course(ring[i], ring[(i + 1) % ring.size()]);
        for (double along = 0; along < way.distance || along == 0;) {
          const Point place = earth.travel(ring[i], way.departure, along);
          samples.push_back({place, arcs.rough_room_at(place)});
          along += std::max({samples.back().radius / 50, way.distance / 2000, 1e-3});
        }
      }
      for (std::size_t i = 0; i < samples.size(); ++i) {
        const double rival = std::max(samples[(i + 1) % samples.size()].radius,
                                      samples[(i + samples.size() - 1) % samples.size()].radius);
        if (samples[i].radius > 0 && samples[i].radius >= rival) peaks.push_back(samples[i]);
      }
    }
  }
  return peaks;
}

/// The peaks near the compass's middle, with centres in the region.
Solution peaks_in_region(const Plane& plane, const Compass& compass, double radius,
                         std::span<const Polygon> region, const std::stop_token& stop) {
  std::vector<Polygon> near;
  for (const Polygon& polygon : region) {
    Polygon& part = near.emplace_back();
    for (const Ring& ring : polygon) part.push_back(clipped(compass.project(ring), radius / 20));
  }
  return plane.empty({SIZE_MAX, std::move(near), no_limit, stop});
}

/// Small polygons are solved on one local chart.
std::optional<Solution> inscribed_locally(const Earth& earth, std::span<const Polygon> polygons,
                                          const InscribedOptions& options) {
  const auto first =
      std::ranges::find_if(polygons, [](const Polygon& p) { return !p.empty() && !p.front().empty(); });
  if (first == polygons.end()) return std::nullopt;
  const Chart chart{earth, first->front().front(), Chart::Extent::local};
  const double reach = earth.in_proportion(2 * Chart::true_radius);
  std::vector<Polygon> flat;
  for (const Polygon& polygon : polygons) {
    flat.emplace_back();
    for (const Ring& ring : polygon) {
      if (std::ranges::any_of(chart.project(ring), [&](const Point& p) { return dot(p, p) > reach * reach; }))
        return std::nullopt;
      flat.back().push_back(chart.project(densified(earth, ring, earth.in_proportion(500))));
    }
  }
  Solution solution = inscribed_in_plane(flat, options);
  chart.unproject(solution);
  if (solution.status == Status::capped) solution.circles.front().radius = options.max_radius;
  return solution;
}

}  // namespace

/// A circle of less than a quarter turn about a point of one hemisphere misses the middle of the other, so it
/// is a true circle on the first one's chart.
std::deque<Globe::Hemisphere> Globe::hemispheres(std::span<const Point> limits) const {
  const Point middle =
      earth_.middle_of(limits.empty() ? arcs_.starts() : std::vector<Point>{limits.begin(), limits.end()});
  const Direction up = earth_.to_sphere(middle);
  const bool is_on_one_side = !limits.empty() && std::ranges::all_of(limits, [&](const Point& p) {
    return dot(earth_.to_sphere(p), up) > 0.2;
  });
  std::deque<Hemisphere> sides;
  for (const Point& pole : {middle, Point{middle.x + 180, -middle.y}}) {
    const Chart chart{earth_, pole, Chart::Extent::global};
    // The equator of a chart is two radii from its middle.
    const Box centers = Box::around(is_on_one_side ? chart.project(limits) : square(2.05 * earth_.radius()));
    sides.emplace_back(chart, arcs_.draw(chart, 4 * earth_.radius()), centers);
    if (is_on_one_side) break;
  }
  return sides;
}

void Globe::add_rough_gaps(const Hemisphere& side, const GlobeArea* centers, double least,
                           const std::stop_token& stop, std::vector<Cap>& caps) const {
  std::optional<std::vector<Point>> seeds;
  if (least > 0) {
    // A chart shortens no distance, so a circle of that radius holds a point of a grid with sqrt 2 times its
    // step. The rest is for the flattening, and for edges that bow out between the limits.
    seeds = grid_over(side.centers.grown(least), 1.3 * least);
    std::erase_if(*seeds, [&](const Point& seed) { return !admits(side.chart.unproject(seed), {}); });
  }
  for (const Circle& circle :
       side.plane.survey_gaps(std::vector<Polygon>{{square(300 * earth_.radius())}}, seeds, stop)) {
    const Cap cap = side.chart.to_cap(circle);
    if (cap.radius < 0.98 * least || dot(earth_.to_sphere(cap.center), side.chart.up()) < -0.01) continue;
    if (may_be_peak(earth_, side.chart, circle, cap) && admits(cap.center, {}) &&
        (centers == nullptr || centers->feature_at(cap.center)))
      caps.push_back(cap);
  }
}

Solution Globe::empty(const EmptyOptions& options) const {
  if (arcs_.size() == 0)
    return {options.center_within || within_ ? Status::unbounded : Status::empty, {}, {}};
  std::optional<GlobeArea> centers;
  std::vector<Polygon> region;
  std::vector<Point> limits;
  for (const Polygon& polygon : options.center_within.value_or(std::vector<Polygon>{})) {
    region.emplace_back();
    for (const Ring& ring : polygon) {
      region.back().push_back(densified(earth_, ring, earth_.in_proportion(50'000)));
      limits.insert(limits.end(), region.back().back().begin(), region.back().back().end());
    }
  }
  if (options.center_within) centers.emplace(earth_, *options.center_within);
  if (!centers && within_) limits = arcs_.starts();

  std::vector<Cap> uncharted = peaks_along(earth_, arcs_, region);
  std::erase_if(uncharted, [&](const Cap& cap) { return !admits(cap.center, {}); });
  if (!centers && !within_) {  // Obstacles in one hemisphere leave a gap that no chart shows.
    const Solution round =
        enclosing_on_globe(arcs_.starts(), {0, Ellipsoid{earth_.radius(), earth_.geodesic().Flattening()}});
    if (round.status == Status::ok) {
      const Point& near = round.circles.front().center;
      uncharted.push_back({{std::remainder(near.x + 180, 360), -near.y}, infinity});
    }
  }
  const double limit = earth_.in_proportion(unbounded_radius);
  const auto is_vast = [&](const Cap& cap) {
    return cap.radius >= limit && arcs_.room_at(cap.center, limit) >= limit;
  };
  const auto step = [&](const Plane& plane, const Compass& compass, double radius) {
    if (centers) return peaks_in_region(plane, compass, radius, region, options.stop);
    return plane.largest(std::array{Point{}}, {.all = true, .stop = options.stop});
  };

  // Looks for ever smaller gaps until there are enough, or until it is cheaper to look at all.
  const std::deque<Hemisphere> sides = hemispheres(limits);
  const Box& box = sides.front().centers;
  for (double least = (box.width() + box.height()) / 24;; least /= 2) {
    const double seeds = (box.width() / least + 3) * (box.height() / least + 3);
    if (options.count == SIZE_MAX || !(seeds < static_cast<double>(arcs_.size()))) least = 0;
    std::vector<Cap> starts = uncharted;
    for (const Hemisphere& side : sides)
      add_rough_gaps(side, centers ? &*centers : nullptr, least, options.stop, starts);
    if (const auto vast = std::ranges::find_if(starts, is_vast); vast != starts.end()) {
      if (options.max_radius >= limit) return {Status::unbounded, {}, {}};
      return capped_gaps({{vast->center, limit, Configuration::none, {}}}, options.max_radius);
    }
    std::erase_if(starts,
                  [&](const Cap& cap) { return cap.radius > 1.01 * limit || cap.radius < 0.98 * least; });
    std::vector<Circle> circles = refine_largest(earth_, starts, options.count, [&](const Cap& start) {
      return refine(earth_, arcs_, start, {}, step);
    });
    if (least == 0 || (circles.size() == options.count && circles.back().radius > least))
      return capped_gaps(std::move(circles), options.max_radius);
  }
}

Solution inscribed_on_globe(std::span<const Polygon> polygons, const InscribedOptions& options) {
  const Earth earth{options.ellipsoid.value_or(Ellipsoid{})};
  if (std::optional<Solution> solution = inscribed_locally(earth, polygons, options))
    return std::move(*solution);
  Obstacles outline{.within = std::vector<Polygon>{polygons.begin(), polygons.end()},
                    .ellipsoid = options.ellipsoid};
  Solution solution =
      Globe{std::move(outline)}.empty({options.all ? SIZE_MAX : 1, std::nullopt, no_limit, options.stop});
  if (solution.status == Status::unbounded) return solution;
  for (Circle& circle : solution.circles) {
    circle.radius -= options.clearance;  // One clearance for all moves no centre.
    const auto holds = [&](const Polygon& p) {
      return GlobeArea{earth, std::span{&p, 1}}.feature_at(circle.center).has_value();
    };
    const FeatureId part =
        polygons.size() == 1 ? 0 : std::ranges::find_if(polygons, holds) - polygons.begin();
    for (Contact& contact : circle.contacts) {
      contact.feature = part;
      if (options.clearance > 0)
        contact.point =
            earth.travel(circle.center, earth.course(circle.center, contact.point).departure, circle.radius);
    }
  }
  std::erase_if(solution.circles, [](const Circle& circle) { return circle.radius <= 0; });
  return capped_gaps(std::move(solution.circles), options.max_radius);
}

}  // namespace sepcircle

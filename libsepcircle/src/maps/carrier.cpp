#include "maps/carrier.h"

#include "geometry/vector.h"
#include "globe/areas/seams.h"
#include "shapes/parallels.h"
#include "shapes/shape_builder.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

/// The manual promises a centimetre, and a stretch may stray a little more than its middle does.
constexpr double greatest_stray = 0.008;
/// A shorter edge strays less, unless it bends within 40 km, as none does where a map is of any use.
constexpr double shortest_bent = 50;
/// A longer stretch may wind so as to cross its chord at its middle, so its first quarter is tried too.
constexpr double shortest_winding = 10'000;
/// A longer chord may be that of the other way round the Earth.
constexpr double longest_chord = 2e6;

bool is_finite(const Point& point) { return std::isfinite(point.x + point.y); }

bool is_on_cut(const Point& location) { return globe::cut_near(std::abs(location.x)) == 180.0; }

/// An edge on the cut or at a pole may be a seam. Its chord on the map would open a gap there.
bool may_be_seam(const Point& a, const Point& b) {
  return (is_on_cut(a) || globe::is_round_pole(a)) && (is_on_cut(b) || globe::is_round_pole(b));
}

/// Unprojecting cannot tell 180 from -180, so a vertex on the cut takes the side that its ring comes from.
void keep_to_own_side(Ring& ring) {
  const auto follow = [&] {
    double side = 0;
    for (std::size_t i = 0; i < 2 * ring.size(); ++i) {
      Point& point = ring[i % ring.size()];
      if (globe::is_round_pole(point) || !is_on_cut(point)) {
        side = globe::is_round_pole(point) || std::abs(point.x) < 90 ? 0 : std::copysign(180, point.x);
      } else if (side != 0) {
        point.x = globe::back_on_cut(point.x);
        point.x += point.x * side < 0 ? 2 * side : 0;
      }
    }
    std::ranges::reverse(ring);
  };
  if (std::ranges::none_of(ring, is_on_cut)) return;
  follow();
  follow();
}

/// Calls `visit` with each run of each shape that has no fault, and with how many edges the run has.
template <class Visit>
void for_each_good_run(std::span<GivenShape* const> shapes, const Visit& visit) {
  for (GivenShape* shape : shapes) {
    GivenShape& given = *shape;
    if (!given.fault.empty()) continue;
    visit(given, given.shape.points, std::size_t{0});
    for (auto& line : given.shape.lines) visit(given, line, line.empty() ? 0 : line.size() - 1);
    for (Polygon& polygon : given.shape.polygons) {
      for (Ring& ring : polygon) visit(given, ring, ring.size());
    }
  }
}

}  // namespace

std::optional<Carrier> Carrier::of(const std::optional<OtherCrs>& own, const std::optional<Crs>& job_crs,
                                   bool is_on_ground) {
  if (!job_crs || (!own && !is_on_ground)) return std::nullopt;
  return Carrier{own, *job_crs, is_on_ground};
}

Carrier::Carrier(const std::optional<OtherCrs>& own, const Crs& job_crs, bool is_on_ground)
    : own_{own ? &*own : nullptr},
      job_crs_{&job_crs},
      is_on_ground_{is_on_ground},
      metres_per_unit_{(own_ != nullptr ? own_->crs : job_crs).metres_per_step()} {
  if (own_ != nullptr && own_->crs.has_degrees()) from_earth_.emplace(own_->crs.ellipsoid);
  if (is_on_ground || job_crs.has_degrees()) to_earth_.emplace(job_crs.ellipsoid);
}

void Carrier::prepare(GivenShape& given, const std::optional<OtherCrs>& own) try {
  if (given.curves) given.draw();
  if (own && own->crs.has_angles()) follow_parallels(given.shape);
} catch (const std::length_error& error) {
  given.fault = error.what();
}

void Carrier::to_map(std::span<Point> points) const {
  if (own_ != nullptr && !points.empty()) own_->reproject(points);
}

void Carrier::to_frame(std::span<Point> points) const {
  if (is_on_ground_) job_crs_->unproject(points);
}

/// Rounding can put a vertex on the rim of a world map just off it. The nearest place on it is sought up to
/// 100 m away, which is as far as a seam may be off the cut.
Point Carrier::from_rim(const Point& on_map) const {
  std::vector<Point> tries;
  for (const double metres : {1e-6, 1e-3, 0.1, 1.0, 10.0, 100.0}) {
    const double step = metres / job_crs_->unit;
    for (const auto [x, y] : std::array<Point, 4>{{{step, 0}, {-step, 0}, {0, step}, {0, -step}}})
      tries.push_back({on_map.x + x, on_map.y + y});
  }
  to_frame(tries);
  const auto found = std::ranges::find_if(tries, is_finite);
  return found != tries.end() ? *found : tries.front();
}

double Carrier::length_of(const Stretch& stretch) const {
  const Point along = stretch.ends[1] - stretch.ends[0];
  return std::sqrt(dot(along, along)) * metres_per_unit_;
}

/// Two polygons that share an edge must get the same vertices, whichever way each runs along it.
Point Carrier::middle_of(Point a, Point b) const {
  // A meridian stays on its own side of the map's cut.
  if (!from_earth_ || a.x == b.x) return {(a.x + b.x) / 2, (a.y + b.y) / 2};
  return a.x < b.x ? from_earth_->interpolate(a, b, 0.5) : from_earth_->interpolate(b, a, 0.5);
}

bool Carrier::strays(const Stretch& stretch, const Point& image) const {
  if (!is_finite(image)) return false;
  auto [a, b] = stretch.images;
  if (std::pair{b.x, b.y} < std::pair{a.x, a.y}) std::swap(a, b);
  if (!to_earth_) {
    const Point along = b - a;
    const double fraction = a == b ? 0 : std::clamp(dot(image - a, along) / dot(along, along), 0.0, 1.0);
    const double stray = std::hypot(image.x - a.x - fraction * along.x, image.y - a.y - fraction * along.y);
    return stray * job_crs_->metres_per_step() > greatest_stray;
  }
  // The geodesic keeps to the upright plane through its chord.
  const Vector3 start = to_earth_->locate(a).position;
  const Vector3 position = to_earth_->locate(image).position;
  const Vector3 chord = to_earth_->locate(b).position - start;
  const Vector3 across = cross(chord, to_earth_->up_at(position));
  const double reach = length(position - start);
  return reach > std::min(longest_chord, length(chord) + greatest_stray) ||
         std::abs(dot(position - start, across)) > greatest_stray * length(across);
}

std::vector<Carrier::Addition> Carrier::additions_to(std::vector<Stretch> stretches) const {
  std::vector<Addition> additions;
  while (!stretches.empty()) {
    check_stop();
    check_vertex_count(additions.size() + stretches.size());
    std::vector<Point> probes;
    for (const Stretch& stretch : stretches) {
      const auto& [a, b] = stretch.ends;
      const Point middle = probes.emplace_back(middle_of(a, b));
      if (length_of(stretch) > shortest_winding)
        probes.push_back(middle_of(std::pair{a.x, a.y} < std::pair{b.x, b.y} ? a : b, middle));
    }
    std::vector<Point> images = probes;
    to_map(images);
    to_frame(images);
    std::vector<Stretch> halves;
    for (std::size_t probe = 0; const Stretch& stretch : stretches) {
      const Point middle = probes[probe];
      const Point image = images[probe++];
      const bool winds = length_of(stretch) > shortest_winding && strays(stretch, images[probe++]);
      if (!is_finite(image) || (!winds && !strays(stretch, image))) continue;
      const double order = (stretch.order[0] + stretch.order[1]) / 2;
      additions.push_back({stretch.after, order, image});
      for (const std::size_t moved : {0U, 1U}) {
        Stretch half = stretch;
        std::tie(half.order.at(moved), half.ends.at(moved), half.images.at(moved)) =
            std::tuple{order, middle, image};
        // An edge over a pole or across the map's cut never gets shorter in degrees, so halving has an end.
        if (length_of(half) > shortest_bent && half.order[1] - half.order[0] > 0x1p-24)
          halves.push_back(half);
      }
    }
    stretches = std::move(halves);
  }
  std::ranges::sort(additions, {}, [](const Addition& added) { return std::pair{added.after, added.order}; });
  return additions;
}

void Carrier::carry(std::span<GivenShape* const> shapes) const {
  std::vector<Point> images;
  for_each_good_run(shapes, [&](GivenShape& /*given*/, const std::vector<Point>& run, std::size_t /*edges*/) {
    images.insert(images.end(), run.begin(), run.end());
  });
  to_map(images);
  const std::vector<Point> on_map = images;
  to_frame(images);
  // A layer with many vertices far off the map is wrong anyway, and is not worth the search.
  for (std::size_t i = 0, lost = 0; is_on_ground_ && i < images.size() && lost < 16; ++i) {
    if (is_finite(images[i]) || !is_finite(on_map[i])) continue;
    images[i] = from_rim(on_map[i]);
    lost += is_finite(images[i]) ? 0 : 1;
  }

  // Geodesics stay geodesics, to far less than the shift between two datums.
  const bool edges_bend = !from_earth_ || !to_earth_;
  std::vector<Stretch> stretches;
  std::size_t first = 0;
  for_each_good_run(shapes, [&](GivenShape& /*given*/, const std::vector<Point>& run, std::size_t edges) {
    for (std::size_t i = 0; edges_bend && i < edges; ++i) {
      const std::size_t next = (i + 1) % run.size();
      const Stretch edge{.after = first + i,
                         .ends = {run[i], run[next]},
                         .images = {images[first + i], images[first + next]}};
      if (to_earth_ && may_be_seam(edge.images[0], edge.images[1])) continue;
      if (length_of(edge) > shortest_bent && std::ranges::all_of(edge.images, is_finite))
        stretches.push_back(edge);
    }
    first += run.size();
  });

  const std::vector<Addition> additions = additions_to(std::move(stretches));
  auto added = additions.begin();
  first = 0;
  for_each_good_run(shapes, [&](GivenShape& given, std::vector<Point>& run, std::size_t /*edges*/) {
    const std::size_t end = first + run.size();
    for (run.clear(); first < end; ++first) {
      given.on_map.push_back(on_map[first]);
      given.is_out_of_range = given.is_out_of_range || !is_finite(images[first]);
      run.push_back(images[first]);
      for (; added != additions.end() && added->after == first; ++added) run.push_back(added->image);
    }
  });
  for (GivenShape* shape : shapes) {
    GivenShape& given = *shape;
    if (given.is_out_of_range && given.fault.empty())
      given.fault = own_ != nullptr ? "cannot be reprojected"
                                    : "lies off the Earth in its projection, so only --planar can measure it";
    for (Polygon& polygon : given.shape.polygons) {
      if (to_earth_ && !from_earth_) std::ranges::for_each(polygon, keep_to_own_side);
    }
  }
}

}  // namespace sepcircle

#include "globe/search/problem.h"

#include "globe/areas/noding.h"

namespace sepcircle::globe {
namespace {

/// A heading that is within its error of one that is known, or of the opposite, is taken for that. Two that
/// are nearly opposite leave a thin wedge; their mean rules out the other side at once, where bounds on each
/// could not.
void add_heading(Vector3 heading, double error, const Vector3& up, Problem::Pin& pin) {
  for (const Vector3& known : pin.headings) {
    if (length(heading - known) <= error) return;
    if (length(heading + known) <= error) heading = known * -1;
  }
  for (std::size_t i = pin.headings.size(); i-- > 0;) {
    const Vector3 sum = heading + pin.headings[i];
    const Vector3 across = unit(cross(up, heading - pin.headings[i]));
    if (length(sum) > 0 && length(sum) < 1e-3)
      pin.headings.push_back(dot(across, sum) > 0 ? across : across * -1);
  }
  pin.headings.push_back(heading);
}

void add_headings(const Earth& earth, const Location& vertex, const Geodesic& geodesic, Problem::Pin& pin) {
  const double near = incidence_factor * earth.roundoff();
  const double to_a = length(geodesic.a.position - vertex.position);
  const double to_b = length(geodesic.b.position - vertex.position);
  if (std::max(to_a, to_b) <= near) return;
  const Point& further = (to_a > to_b ? geodesic.a : geodesic.b).degrees;
  const Viewpoint along{earth, vertex.degrees, earth.inverse(vertex.degrees, further).departure};
  const double error = near / std::max(to_a, to_b);
  add_heading(along.x, error, along.up, pin);
  if (std::min(to_a, to_b) > near) add_heading(along.x * -1, error, along.up, pin);
}

}  // namespace

void Problem::set_inside(std::span<const Location> vertices, double margin) {
  const double near = incidence_factor * earth.roundoff();
  for (const Location& vertex : vertices) {
    inside.push_back(Geodesic::point(vertex, -margin));
    if (tree.size() == 0) continue;
    const Viewpoint view{earth, vertex.degrees};
    std::optional<Pin> pin;
    // If a margin or a clearance lies between a vertex and an obstacle on it, no circle separates, so there
    // is no pin.
    tree.search_near(vertex.position, near, {ignored}, [&](std::uint32_t id) {
      const Geodesic& geodesic = tree[id];
      if (margin > 0 || geodesic.clearance > 0 || closest_point(earth, view, geodesic).distance > near)
        return;
      if (!pin || geodesic.source < pin->point.source) {
        if (!pin) pin = Pin{inside.back()};
        pin->point.feature = geodesic.feature;
        pin->point.source = geodesic.source;
      }
      add_headings(earth, vertex, geodesic, *pin);
      pinned_geodesics.push_back(id);
    });
    if (pin) pins.push_back(std::move(*pin));
  }
  std::ranges::sort(pinned_geodesics);
  // `inside_distance` only sets how carefully distances are measured, so a few vertices are enough.
  for (std::size_t i = 0; i < vertices.size(); i += vertices.size() / 4 + 1) {
    if (const auto hit = tree.nearest({earth, vertices[i].degrees}, inside_distance, skipped(), {infinity}))
      inside_distance = std::min(inside_distance, hit->closest.distance);
  }
}

std::optional<Problem::Hit> Problem::nearest(const Viewpoint& view, double limit,
                                             const Accuracy& accuracy) const {
  std::optional<Hit> best = tree.nearest(view, limit, skipped(), accuracy, last_nearest);
  if (best) last_nearest = best->id;
  for (std::uint32_t i = 0; i < pins.size(); ++i) {
    const Geodesic& point = pins[i].point;
    const double clearance_radius = best ? best->radius : limit;
    if (earth.min_distance(length(point.a.position - view.location.position)) >= clearance_radius) continue;
    const ClosestPoint closest = closest_point(earth, view, point, accuracy);
    if (closest.distance < clearance_radius) best = Hit{tree.size() + i, closest, closest.distance};
  }
  return best;
}

std::vector<std::uint32_t> Problem::vertices_beyond(const Viewpoint& view, double min_radius) const {
  std::vector<std::uint32_t> ids;
  for (std::uint32_t id = 0; id < inside.size(); ++id) {
    const Geodesic& vertex = inside[id];
    const double distance = min_radius + vertex.clearance - earth.roundoff();
    if (earth.max_distance(length(vertex.a.position - view.location.position)) < distance) continue;
    const ClosestPoint rough = rough_closest_point(earth, view, vertex);
    if (rough.distance + rough.error >= distance) ids.push_back(id);
  }
  return ids;
}

Problem::Hit Problem::furthest(const Viewpoint& view, const Accuracy& accuracy) const {
  const auto hit = [&](std::uint32_t id) {
    const ClosestPoint closest = closest_point(earth, view, inside[id], accuracy);
    return Hit{id, closest, closest.distance - inside[id].clearance};
  };
  const auto longest = std::ranges::max_element(inside, {}, [&](const Geodesic& vertex) {
    const Vector3 chord = vertex.a.position - view.location.position;
    return dot(chord, chord);
  });
  const Hit first = hit(static_cast<std::uint32_t>(longest - inside.begin()));
  if (inside.size() == 1) return first;
  Hit best = first;
  for (const std::uint32_t id : vertices_beyond(view, first.radius)) {
    if (id != first.id) best = std::ranges::max(best, hit(id), {}, &Hit::radius);
  }
  return best;
}

}  // namespace sepcircle::globe

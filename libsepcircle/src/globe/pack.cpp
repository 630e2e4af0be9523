/// Packs polygons with circles on the globe.
///
/// The plane's packers propose circles on charts. Each is measured on the ellipsoid before it is placed, and
/// the last search for empty circles is on the ellipsoid too. So an error of a chart can waste ground, but
/// cannot make a circle invalid.
#include "pack/pack.h"
#include "globe/areas/polygon_parts.h"
#include "globe/geodesy/degrees.h"
#include "globe/globe.h"
#include "globe/packed_ground.h"
#include "pack/greedy_filling.h"
#include "pack/mixed_sizes.h"
#include "work/progress.h"

namespace sepcircle::globe {
namespace {

/// Returns the ground round the chart's middle as a planar enclosure, fenced by a square. Lengths are drawn
/// `stretch` times as long, and edges to within `sag`. The enclosure refers to the ground and the chart.
pack::Enclosure enclosure_on(const Chart& chart, const PackedGround& ground, double half_side, double stretch,
                             double sag) {
  const Box square{{-half_side, -half_side}, {half_side, half_side}};
  const auto admits = [&chart, &ground, square](const Point& point) {
    return square.holds({point, point}) && ground.admits(chart.unproject(point));
  };
  pack::Enclosure enclosure{{}, admits, square, ground.spacing * stretch};
  const Vector3 middle = ground.earth.locate(chart.middle()).position;
  const double reach = 1.5 * half_side;
  // A geodesic of length l sags by l^2 d / (16 a^2): see chart.h. Half of that allows for a wide chart.
  const double step = ground.earth.radius() * std::sqrt(8 * sag / reach);
  for (const std::uint32_t id : ground.obstacles.find_near(middle, reach))
    chart.draw(ground.obstacles[id], middle, reach, step, enclosure.walls);
  for (Segment& wall : enclosure.walls) wall = {wall.a, wall.b, 0, wall.clearance * stretch};
  append_ring({square.low, {half_side, -half_side}, square.high, {-half_side, half_side}}, 0, 0,
              enclosure.walls);
  return enclosure;
}

/// Returns how much longer a chart draws a length at this distance from its middle: tan^2(d / 2a) on a
/// sphere. The twentieth more is for the ellipsoid.
double excess_at(const Earth& earth, double distance) {
  return 1.05 * std::pow(std::tan(distance / (2 * earth.radius())), 2);
}

/// `reach` is how far from the patch's middle the ground goes.
void place_arranged(PackedGround& ground, const Patch& patch, double reach, std::span<const double> radii,
                    std::size_t attempt) {
  const Earth& earth = ground.earth;
  const double radius = radii.front();
  // A chart of half side h wastes a fraction of about (h / a)^2 by its scale, and r / h along its fence.
  const double pitch = 2 * radius + ground.spacing;
  if (patch.half_length > std::max(std::cbrt(pitch * earth.radius() * earth.radius() / 2), 2 * pitch)) {
    for (std::size_t left = 4; const Patch& quarter : patch.quarters(earth)) {
      const ProgressScope progress{one_of(left--)};
      place_arranged(ground, quarter, quarter.radius() + 2 * radius, radii, attempt);
    }
    return;
  }
  if (reach > earth.radius()) return;  // Such large circles are few, so the greedy search places them.
  const double stretch = 1 + excess_at(earth, reach);
  const double sag = earth.in_proportion(1e-5) + 1e-5 * radii.back();
  const Chart chart{earth, patch.middle, Chart::Extent::local};
  pack::Enclosure enclosure =
      enclosure_on(chart, ground, (patch.extent(unit_at(patch.azimuth)) + radius) * stretch, stretch, sag);
  enclosure.attempt = attempt;
  std::vector<double> drawn;
  for (const double own : radii) drawn.push_back(own * stretch + sag);
  for (const auto& [center, size] : pack::arrange_circles(enclosure, drawn))
    ground.place(chart.unproject(center), radii[size], radii[size]);
}

/// Places the largest empty circle again and again, on one chart. It does nothing unless the chart ranks
/// those circles rightly, to half of the millimetre that is promised.
void fill_on_chart(PackedGround& ground, const Patch& patch, double min_radius, double max_radius) {
  const Earth& earth = ground.earth;
  const double longest =
      std::min(max_radius, patch.half_length) + ground.spacing + ground.obstacles.max_clearance();
  if (patch.half_length > earth.radius() ||
      longest * excess_at(earth, patch.half_length) > earth.in_proportion(2.5e-4))
    return;
  const double sag = earth.in_proportion(1e-5);
  const Chart chart{earth, patch.middle, Chart::Extent::local};
  const pack::Enclosure enclosure = enclosure_on(chart, ground, 1.001 * patch.half_length, 1, sag);
  pack::Ground flat{enclosure};
  pack::fill_greedily(flat, min_radius, max_radius);
  for (const Circle& circle : flat.circles()) {
    // The circle must not grow past its radius on the chart, or it would cover the centres that were chosen
    // for later ones.
    ground.place(chart.unproject(circle.center), min_radius, circle.radius);
  }
}

/// Each part has lattices of its own, unless a seam may leave its outline open.
std::vector<std::vector<Patch>> patches_for_lattices(const Earth& earth, const PartsWithSeams& whole,
                                                     const std::vector<Patch>& over_all) {
  if (std::ranges::any_of(whole.parts, may_have_seam, &Area::Part::polygon)) return {over_all};
  std::vector<std::vector<Patch>> patches;
  for (const Area::Part& part : whole.parts) {
    const Region own = region_of(earth, {&part, 1}, whole.seams, 0);
    if (!own.outline.empty()) patches.push_back(patches_over_area(earth, own.area, bounds_of(earth, own)));
  }
  return patches;
}

}  // namespace

std::vector<Circle> pack_on_globe(std::span<const Polygon> polygons, const Globe* obstacles,
                                  const PackOptions& options, std::span<const Circle> earlier,
                                  std::size_t attempt) {
  const Earth earth{options.ellipsoid.value_or(Ellipsoid{})};
  const PartsWithSeams whole = parts_with_seams(earth, polygons);
  Region region = region_of(earth, whole.parts, whole.seams, options.clearance);
  const Box3 bounds = bounds_of(earth, region);
  const std::vector<Patch> patches = patches_over_area(earth, region.area, bounds);
  if (obstacles != nullptr)
    obstacles->append_obstacles_near(bounds, patches, options.ignored, region.outline);
  const auto admits = [&](const Point& location) {
    return region.area.holds(location) &&
           (obstacles == nullptr || obstacles->admits(location, options.ignored));
  };
  PackedGround ground{earth, {earth, std::move(region.outline)}, admits, options.spacing};
  for (const Circle& circle : earlier) ground.keep_clear_of(circle);

  const std::vector<double> radii = pack::arranged_radii(options);
  for (const std::vector<Patch>& over_part :
       radii.empty() ? std::vector<std::vector<Patch>>{} : patches_for_lattices(earth, whole, patches)) {
    for (const Patch& patch : over_part) {
      // A patch that stands alone is the square round a disk that holds its part.
      const double reach = over_part.size() == 1 ? patch.half_length : patch.radius();
      const ProgressScope progress{0.7 * one_of(over_part.size() * whole.parts.size())};
      const auto fitting =
          std::ranges::upper_bound(radii, std::min(reach, earth.unbounded_radius()), std::greater{});
      if (fitting != radii.end()) place_arranged(ground, patch, reach, {fitting, radii.end()}, attempt);
    }
  }
  const auto [min_radius, max_radius] = pack::filling_radii(options);
  if (patches.size() == 1 && min_radius < max_radius)
    fill_on_chart(ground, patches.front(), min_radius, max_radius);
  // Sizes that no chart can hold have not been placed yet.
  for (const double radius : radii) {
    if (!options.sizes.empty() && radius > min_radius) ground.fill_greedily(patches, radius, radius);
  }
  ground.fill_greedily(patches, min_radius, max_radius);
  return std::move(ground.circles);
}

}  // namespace sepcircle::globe

#include "globe/graticule.h"

namespace sepcircle::globe {
namespace {

using GeographicLib::Math;

constexpr int bands = 59;
constexpr double band_degrees = 180.0 / (bands + 1);  // Half of one is left round each pole.

/// Along a parallel the offsets are extreme at its ends or its middle. A meridian's stretch, within r of the
/// middle, is drawn straight to within r^3 / b^2.
Patch patch_round_cell(const Earth& earth, const Point& middle, double half_longitude) {
  Patch patch{middle, 90};
  for (const double east : {0.0, half_longitude}) {
    for (const double north : {-band_degrees / 2, band_degrees / 2}) {
      const InverseSolution way = earth.inverse(middle, {middle.x + east, middle.y + north});
      patch.half_length = std::max(patch.half_length, way.distance * std::abs(Math::sind(way.departure)));
      patch.half_width = std::max(patch.half_width, way.distance * std::abs(Math::cosd(way.departure)));
    }
  }
  const double bend = std::pow(patch.radius(), 3) / std::pow(earth.polar_radius(), 2) + earth.noise();
  if (patch.half_width > patch.half_length) patch = {middle, 0, patch.half_width, patch.half_length};
  patch.half_length += bend;
  patch.half_width += bend;
  return patch;
}

}  // namespace

std::vector<Patch> graticule_over(const Earth& earth, std::span<const Patch> patches) {
  std::vector<Patch> cells;
  const auto offer = [&](const Patch& cell) {
    const Vector3 position = earth.place(cell.middle).position;
    const auto may_meet = [&](const Patch& patch) {
      const double chord = length(earth.place(patch.middle).position - position);
      return earth.least_distance(chord) <= patch.radius() + cell.radius();
    };
    if (std::ranges::any_of(patches, may_meet)) cells.push_back(cell);
  };
  const double cap = earth.distance({0, 90}, {0, 90 - band_degrees / 2}) + earth.noise();
  for (const double pole : {-90.0, 90.0}) offer({{0, pole}, 90, cap, cap});
  for (int band = 1; band <= bands; ++band) {
    const double latitude = band * band_degrees - 90;
    const int steps = static_cast<int>(std::ceil(360 * Math::cosd(latitude) / band_degrees));
    Patch cell = patch_round_cell(earth, {0, latitude}, 180.0 / steps);
    for (int step = 0; step < steps; ++step) {
      cell.middle.x = 360.0 * step / steps - 180;
      offer(cell);
    }
  }
  return cells;
}

}  // namespace sepcircle::globe

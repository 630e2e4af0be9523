#include "globe/search/sector.h"

#include "globe/geodesy/degrees.h"

namespace sepcircle::globe {

std::vector<Patch> patches_over_sector(const Earth& earth, const GeodesicTree& outline) {
  // Fewer ties cost little, and a wider sector would need wider patches than those below.
  constexpr double widest_sector = 1;
  if (outline.size() == 0) return {};
  const Point& first = outline[0].a.degrees;
  const double count = std::round(360 / std::abs(turn_between(first.x, outline[0].b.degrees.x)));
  if (!(count >= 360 / widest_sector && count <= outline.size())) return {};
  const double step = 360 / count;
  // Vertices that are this far out change a radius by 0.2 micrometres, which the search's tolerance has to
  // spare.
  const double max_error = 10 * earth.roundoff() / (earth.radius() * GeographicLib::Math::degree());
  std::vector<std::pair<double, double>> places;  // Each geodesic's latitude, and the number of its step.
  for (const Geodesic& geodesic : outline.geodesics()) {
    const auto& [a, b] = std::tie(geodesic.a.degrees, geodesic.b.degrees);
    const double turn = turn_between(a.x, b.x);
    const double west = turn_between(first.x, turn > 0 ? a.x : b.x);
    const double number = std::round(west / step);
    if (a.y != b.y || std::abs(std::abs(turn) - step) > max_error ||
        std::abs(west - number * step) > max_error)
      return {};
    places.emplace_back(a.y, std::fmod(number + count, count));
  }
  std::ranges::sort(places);
  for (std::size_t i = 0; i < places.size(); ++i) {
    const std::size_t number = i % static_cast<std::size_t>(count);
    if (places[i] != std::pair{places[i - number].first, static_cast<double>(number)}) return {};
  }
  if (places.back().second != count - 1) return {};

  // Six patches of 30 degrees lie along the sector's middle meridian. No degree is longer than one of the
  // meridian at a pole, and twice the sector's width covers the meeting of geodesics within so short a patch.
  const double degree =
      GeographicLib::Math::degree() * earth.radius() * earth.radius() / earth.polar_radius();
  std::vector<Patch> patches;
  for (int latitude = -75; latitude <= 75; latitude += 30)
    patches.push_back({{first.x + step / 2, static_cast<double>(latitude)}, 0, 16 * degree, step * degree});
  return patches;
}

}  // namespace sepcircle::globe

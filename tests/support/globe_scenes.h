/// Seeded scenes on the globe, from a metre to 9,000 km, for every command and option that gives circles.
#pragma once

#include <functional>
#include <string>

#include "sepcircle/sepcircle.h"
#include "support/globe_reference.h"

namespace sepcircle::test {

/// An area as it is, and as a file has it: cut at the antimeridian, or closed through a pole.
struct SceneArea {
  Polygon whole;
  std::vector<Polygon> written;
};

struct Scene {
  enum class Command : std::uint8_t { largest, smallest, enclosing, inscribed, empty };

  Command command = Command::largest;
  Point middle{};
  double size = 0;
  std::vector<Point> inside{};
  double margin = 0;
  std::vector<Segment> obstacles{};
  std::vector<SceneArea> solids{};
  std::vector<SceneArea> within{};  ///< For `inscribed`, its one polygon.
  std::vector<SceneArea> centers{};
  double clearance = 0;  ///< Of the solids, or of the polygon of `inscribed`.
  double max_radius = no_limit;
  std::size_t count = 1;  ///< SIZE_MAX for all.
  Engine engine = Engine::automatic;
};

Scene random_scene(unsigned seed);

/// With every place moved, and so for the library alone.
Scene moved(Scene scene, const std::function<Point(const Point&)>& move);

Solution solve(const Scene& scene);
reference::GlobeProblem problem_of(const Scene& scene);
std::string describe(const Scene& scene);

}  // namespace sepcircle::test

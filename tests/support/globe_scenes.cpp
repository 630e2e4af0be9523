#include "support/globe_scenes.h"

#include "sepcircle/shape.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

using geodesy::travel;
using GeographicLib::Math;

class SceneMaker {
 public:
  explicit SceneMaker(unsigned seed) : random_{seed} {}

  Scene make() {
    using enum Scene::Command;
    scene_.command =
        std::array{largest, largest, largest, smallest, enclosing, inscribed, inscribed, empty, empty}.at(
            random_.whole(0, 8));
    scene_.size = 9e6 / std::pow(9e6, std::pow(random_.real(0, 1), 1.5));
    place_middle();
    if (scene_.command == inscribed) {
      scene_.within = {area(1)};
    } else if (scene_.command != enclosing) {
      add_obstacles();
    }
    if (scene_.command == empty && one_in(3)) scene_.centers = region();
    if (scene_.command != inscribed && scene_.command != empty) add_inside();
    add_options();
    return std::move(scene_);
  }

 private:
  bool one_in(int count) { return random_.whole(1, count) == 1; }
  double sign() { return one_in(2) ? 1 : -1; }
  /// Evenly over the powers of ten.
  double fraction(double least, double most) { return least * std::pow(most / least, random_.real(0, 1)); }
  [[nodiscard]] double degrees() const { return scene_.size / 111.7e3; }

  Point near(const Point& location, double reach) {
    const double azimuth = random_.real(0, 360);
    return travel(location, azimuth, reach * std::sqrt(random_.real(0, 1)));
  }
  Point anywhere(double fraction = 1) { return near(scene_.middle, fraction * scene_.size); }

  void place_middle() {
    Point& middle = scene_.middle;
    middle = {random_.real(-180, 180), std::asin(random_.real(-1, 1)) / Math::degree()};
    const double offset = random_.real(0, 0.5) * degrees();
    const int where = random_.whole(0, 5);
    if (where < 2) middle.x = Math::AngNormalize(180 + sign() * offset);
    if (where == 2) middle.y = sign() * (90 - offset);
    if (where == 3 && one_in(2)) middle.y = sign() * offset;
  }

  Ring star(const Point& center, double least, double most) {
    const int corners = random_.whole(4, 9);
    const double turn = sign() * 360 / corners;
    Ring ring;
    for (int i = 0; i < corners; ++i) {
      const double azimuth = (i + random_.real(0, 0.4)) * turn;
      ring.push_back(travel(center, azimuth, random_.real(least, most)));
    }
    return ring;
  }

  /// With corners on two parallels, and on the antimeridian if it crosses that.
  SceneArea box(const Point& center, double reach) {
    const double half_height = reach * fraction(0.02, 0.5);
    const double south = center.y - half_height;
    const double north = center.y + half_height;
    const double half_width = std::min(
        reach * fraction(0.05, 0.45) / Math::cosd(std::max(std::abs(center.y) - half_height, 0.0)), 70.0);
    const double west = Math::AngNormalize(center.x - half_width);
    const double east = Math::AngNormalize(center.x + half_width);
    if (west < east) return {{rectangle(west, south, east, north)}, {{rectangle(west, south, east, north)}}};
    return {{{{west, south}, {180, south}, {east, south}, {east, north}, {180, north}, {west, north}}},
            {{rectangle(west, south, 180, north)}, {rectangle(-180, south, east, north)}}};
  }

  SceneArea cap(double pole, double reach) {
    Ring ring;
    for (int longitude = -180; longitude < 180; longitude += 45)
      ring.push_back({1.0 * longitude, pole - std::copysign(reach * random_.real(0.2, 0.5), pole)});
    SceneArea area{{ring}, {}};
    ring.insert(ring.end(), {{180, ring.front().y}, {180, pole}, {-180, pole}});
    area.written = {{ring}};
    return area;
  }

  /// Long, with edges that are nearly parallel.
  Ring strip(const Point& center, double reach) {
    const double azimuth = random_.real(0, 360);
    const double width = reach * fraction(1e-3, 0.1);
    Ring ring;
    for (const double end : {0.0, 180.0}) {
      double heading = 0;
      const Point tip = travel(center, azimuth + end, 0.9 * reach, &heading);
      for (const double side : {-90.0, 90.0})
        ring.push_back(travel(tip, heading + side, width * (1 + fraction(1e-5, 0.3))));
    }
    return ring;
  }

  /// It takes about this share of the scene, and stays within it.
  SceneArea area(double part) {
    const Point center = anywhere(1 - part);
    const double reach = part * scene_.size;
    const double to_pole = 90 - std::abs(center.y);
    const int kind = random_.whole(0, 4);
    if (kind < 2 && to_pole > 0.51 * part * degrees()) return box(center, part * degrees());
    if (kind < 2) return cap(std::copysign(90.0, center.y), 0.95 * part * degrees());
    Polygon polygon{kind == 2 ? strip(center, reach) : star(center, reach / 2, reach)};
    if (kind == 3) polygon.push_back(star(center, reach / 20, reach / 5));
    return {polygon, {polygon}};
  }

  std::vector<SceneArea> region() {
    if (one_in(2)) return {area(1)};
    std::vector<SceneArea> areas{area(0.7)};
    // Two that are cut would overlap along the cut, which the reference cannot join.
    const Polygon second{star(anywhere(0.4), 0.3 * scene_.size, 0.6 * scene_.size)};
    areas.push_back({second, {second}});
    return areas;
  }

  void add(const Point& a, const Point& b) {
    scene_.obstacles.push_back({a, b, std::ssize(scene_.obstacles)});
  }

  void add_obstacles() {
    for (int i = random_.whole(3, 7); i > 0; --i) {
      const Point start = anywhere();
      add(start, one_in(3) ? start : one_in(2) ? anywhere() : geodesy::interpolate(start, anywhere(), 0.2));
    }
    const int extra = random_.whole(0, 6);
    if (extra < 2) {
      const Ring ring =
          extra == 0 ? strip(scene_.middle, scene_.size) : star(scene_.middle, scene_.size / 2, scene_.size);
      for (std::size_t i = 0; i < ring.size(); i += extra == 0 && one_in(2) ? 2 : 1)
        add(ring[(i + 1) % ring.size()], ring[(i + 2) % ring.size()]);
    }
    if (extra == 2) scene_.solids = {area(0.5)};
    if (extra == 3 || extra == 4) scene_.within = region();
    const Point beside{180, scene_.middle.y};
    const double half_fence = degrees() / 3;
    if (geodesy::distance(beside, scene_.middle) < scene_.size / 2 && std::abs(beside.y) + half_fence < 90 &&
        one_in(2)) {
      const double cut = 180 * sign();
      add({cut, beside.y - half_fence}, {cut, beside.y + half_fence});
    }
  }

  void add_inside() {
    const bool is_alone = scene_.command == Scene::Command::enclosing;
    const double spread = is_alone ? 0.9 : fraction(1e-3, 0.3);
    const Point first = anywhere(is_alone ? 0.1 : fraction(1e-3, 0.6));
    for (int i = scene_.command == Scene::Command::largest && one_in(2) ? 1 : random_.whole(2, 12); i > 0;
         --i)
      scene_.inside.push_back(near(first, spread * scene_.size));
    if (one_in(4)) scene_.margin = fraction(1e-3, 0.05) * scene_.size;
  }

  void add_options() {
    if (one_in(4)) {
      scene_.clearance = fraction(1e-3, 0.05) * scene_.size;
      const bool is_mixed = one_in(2);
      for (Segment& segment : scene_.obstacles)
        segment.clearance = scene_.clearance * (is_mixed ? random_.real(0, 1) : 1);
    } else if (one_in(5)) {
      scene_.engine = Engine::voronoi;
    }
    if (scene_.command == Scene::Command::smallest || scene_.command == Scene::Command::enclosing) return;
    if (one_in(5)) scene_.max_radius = fraction(0.02, 1.1) * scene_.size;
    if (one_in(3)) scene_.count = scene_.command == Scene::Command::empty && one_in(2) ? 3 : SIZE_MAX;
  }

  Random random_;
  Scene scene_;
};

std::optional<std::vector<Polygon>> as_written(std::span<const SceneArea> areas) {
  std::vector<Polygon> polygons;
  for (const SceneArea& area : areas)
    polygons.insert(polygons.end(), area.written.begin(), area.written.end());
  return areas.empty() ? std::nullopt : std::optional{polygons};
}

std::optional<std::vector<Polygon>> as_wholes(std::span<const SceneArea> areas) {
  std::vector<Polygon> polygons;
  for (const SceneArea& area : areas) polygons.push_back(area.whole);
  return areas.empty() ? std::nullopt : std::optional{polygons};
}

}  // namespace

Scene random_scene(unsigned seed) { return SceneMaker{seed}.make(); }

Scene moved(Scene scene, const std::function<Point(const Point&)>& move) {
  for (Point& location : scene.inside) location = move(location);
  for (Segment& segment : scene.obstacles)
    segment = {move(segment.a), move(segment.b), segment.feature, segment.clearance};
  for (auto* areas : {&scene.solids, &scene.within, &scene.centers}) {
    for (SceneArea& area : *areas) {
      for (Ring& ring : area.whole) std::ranges::transform(ring, ring.begin(), move);
      area.written = {area.whole};
    }
  }
  return scene;
}

Solution solve(const Scene& scene) {
  using enum Scene::Command;
  const bool all = scene.count > 1;
  if (scene.command == enclosing) return enclosing_circle(scene.inside, {scene.margin, Ellipsoid{}});
  if (scene.command == inscribed)
    return inscribed_circles(*as_written(scene.within),
                             {all, scene.clearance, scene.max_radius, Ellipsoid{}});
  Obstacles obstacles{
      .segments = scene.obstacles, .within = as_written(scene.within), .ellipsoid = Ellipsoid{}};
  for (const SceneArea& solid : scene.solids)
    add_obstacle(obstacles, {.polygons = solid.written}, {100, scene.clearance, true});
  const ObstacleIndex index = ObstacleIndex::from(std::move(obstacles));
  if (scene.command == empty)
    return empty_circles(index, {scene.count, as_written(scene.centers), scene.max_radius});
  const Options options{all, scene.margin, scene.max_radius, scene.engine};
  return scene.command == largest ? largest_circles(scene.inside, index, options)
                                  : smallest_circle(scene.inside, index, options);
}

reference::GlobeProblem problem_of(const Scene& scene) {
  using enum Scene::Command;
  reference::GlobeProblem problem{scene.middle,
                                  scene.size,
                                  scene.command == smallest || scene.command == enclosing,
                                  scene.inside,
                                  scene.margin,
                                  scene.obstacles,
                                  as_wholes(scene.solids).value_or(std::vector<Polygon>{}),
                                  as_wholes(scene.within),
                                  as_wholes(scene.centers),
                                  std::min(scene.max_radius, 1e7)};
  std::ranges::copy(geodesy::edges_of(problem.solids, scene.clearance),
                    std::back_inserter(problem.obstacles));
  if (problem.within) {
    for (const Segment& edge : geodesy::outline_of_union(*problem.within))
      problem.obstacles.push_back({edge.a, edge.b, 0, scene.command == inscribed ? scene.clearance : 0});
  } else if (scene.command == empty && !problem.centers) {
    std::vector<Point> ends;
    for (const Segment& segment : problem.obstacles) ends.insert(ends.end(), {segment.a, segment.b});
    problem.centers = {{{geodesy::convex_hull_of(ends)}}};
  }
  return problem;
}

std::string describe(const Scene& scene) {
  std::string text = fmt::format("{} size {} margin {} clearance {} cap {} count {}\ninside",
                                 std::array{"largest", "smallest", "enclosing", "inscribed", "empty"}.at(
                                     static_cast<std::size_t>(scene.command)),
                                 scene.size, scene.margin, scene.clearance, scene.max_radius, scene.count);
  for (const Point& p : scene.inside) text += fmt::format(" ({} {})", p.x, p.y);
  text += "\nobstacles";
  for (const Segment& s : scene.obstacles)
    text += fmt::format(" ({} {}, {} {})+{}", s.a.x, s.a.y, s.b.x, s.b.y, s.clearance);
  for (const auto& [name, areas] :
       {std::pair{"solid", &scene.solids}, {"within", &scene.within}, {"centres", &scene.centers}}) {
    for (const Polygon& polygon : as_written(*areas).value_or(std::vector<Polygon>{})) {
      for (const Ring& ring : polygon) {
        text += fmt::format("\n{}", &ring == &polygon.front() ? name : "hole");
        for (const Point& p : ring) text += fmt::format(" ({} {})", p.x, p.y);
      }
    }
  }
  return text;
}

}  // namespace sepcircle::test

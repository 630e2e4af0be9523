#include "globe/search/sieve/squares.h"

#include "work/stop.h"

namespace sepcircle::globe {
namespace {

/// A root square with this many geodesics stays in the processor's cache. It decides only the speed.
constexpr std::size_t many_geodesics = 2048;

/// A step on the ellipsoid is at least b times its angle on the sphere.
Square square_round(const Earth& earth, const Patch& patch) {
  const Vector3 position = earth.locate(patch.middle).position;
  const Vector3 up =
      unit(Vector3{position.x, position.y, position.z * earth.radius() / earth.polar_radius()});
  const Vector3 side = unit(cross(std::abs(up.z) < 0.5 ? Vector3{0, 0, 1} : Vector3{0, 1, 0}, up));
  const double half = std::tan((patch.radius() + earth.roundoff()) / earth.polar_radius());
  return {up, {side * half, cross(up, side) * half}};
}

class RootSquareList {
 public:
  RootSquareList(const Problem& problem, std::span<const Patch> patches)
      : problem_{problem}, earth_{problem.earth} {
    for (const Patch& patch : patches)
      wanted_.push_back({earth_.locate(patch.middle).position, patch.radius()});
    if (patches.size() == 1) {
      add(square_round(earth_, patches.front()));
      return;
    }
    constexpr std::array<Vector3, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    for (std::size_t face = 0; face < 6; ++face)
      add({axes.at(face % 3) * (face < 3 ? 1 : -1), {axes.at((face + 1) % 3), axes.at((face + 2) % 3)}});
  }

  std::vector<RootSquare> take() {
    std::ranges::stable_sort(roots_, std::greater{}, &RootSquare::bound);
    return std::move(roots_);
  }

 private:
  void add(const Square& square) {
    check_stop();
    const CenterDisk disk = square.disk(earth_);
    const auto meets = [&](const CenterDisk& other) {
      return earth_.min_distance(length(other.middle - disk.middle)) <= other.radius + disk.radius;
    };
    if (std::ranges::none_of(wanted_, meets)) return;

    const Viewpoint view{earth_, earth_.under(disk.middle)};
    const Accuracy accuracy{disk.radius / 16};
    const double spread = disk.radius + accuracy.metres + 2 * earth_.roundoff();
    const auto nearest = problem_.nearest(view, problem_.max_radius + spread, accuracy);
    if (!nearest) return;
    const double bound = std::min(nearest->radius + spread, problem_.max_radius);
    if (bound <= 0 || (!problem_.inside.empty() && problem_.furthest(view, accuracy).radius - spread > bound))
      return;

    if (problem_.admits && nearest->radius > spread && !problem_.admits(view.location.degrees)) return;

    // The size limits below decide only the speed.
    const double reach = bound + problem_.tree.max_clearance() + spread;
    const double b = earth_.polar_radius();
    const bool is_too_large =
        reach > DistanceBounder::max_reach * b
            ? disk.radius > b / 16 && reach - 2 * spread < DistanceBounder::max_reach * b
            : disk.radius > std::max(nearest->closest.distance, earth_.in_proportion(1)) && is_crowded(disk);
    if (!is_too_large) return roots_.push_back({square, bound, reach});
    for (const Square& quarter : square.quarters()) add(quarter);
  }

  [[nodiscard]] bool is_crowded(const CenterDisk& disk) const {
    std::size_t count = 0;
    const auto opens = [&](const Box3& box, double /*clearance*/) {
      return count <= many_geodesics && box.distance_to(disk.middle) <= disk.radius;
    };
    problem_.tree.search(disk.middle, {}, opens, [&](std::uint32_t /*id*/) { ++count; });
    return count > many_geodesics;
  }

  const Problem& problem_;
  const Earth& earth_;
  std::vector<CenterDisk> wanted_;
  std::vector<RootSquare> roots_;
};

/// Returns disks that hold the root square's circles, with their clearances left out.
std::vector<CenterDisk> reaches_of_sixteenths(const Problem& problem, const RootSquare& root) {
  const Earth& earth = problem.earth;
  std::vector<CenterDisk> reaches;
  for (const Square& quarter : root.square.quarters()) {
    for (const Square& part : quarter.quarters()) {
      const CenterDisk disk = part.disk(earth);
      const Accuracy accuracy{disk.radius / 16};
      const auto nearest = problem.nearest({earth, earth.under(disk.middle)}, root.bound, accuracy);
      const double clearance_radius =
          (nearest ? nearest->radius : root.bound) + accuracy.metres + 2 * earth.roundoff();
      reaches.push_back({disk.middle, clearance_radius + 2 * disk.radius});
    }
  }
  return reaches;
}

}  // namespace

std::vector<RootSquare> root_squares_over(const Problem& problem, std::span<const Patch> patches) {
  return RootSquareList{problem, patches}.take();
}

std::vector<std::uint32_t> geodesics_near(const Problem& problem, const RootSquare& root) {
  const Earth& earth = problem.earth;
  const CenterDisk whole = root.square.disk(earth);
  // Among few geodesics, the tighter disks cost more than they save.
  const std::vector<CenterDisk> reaches =
      problem.tree.size() > many_geodesics ? reaches_of_sixteenths(problem, root) : std::vector<CenterDisk>{};
  const auto opens = [&](const Box3& box, double clearance) {
    const auto meets = [&](const CenterDisk& disk) {
      return earth.min_distance(box.distance_to(disk.middle)) <= disk.radius + clearance;
    };
    return box.distance_to(whole.middle) <= root.reach &&
           (reaches.empty() || std::ranges::any_of(reaches, meets));
  };
  std::vector<std::uint32_t> ids;
  problem.tree.search(whole.middle, problem.skipped(), opens, [&](std::uint32_t id) { ids.push_back(id); });
  return ids;
}

}  // namespace sepcircle::globe

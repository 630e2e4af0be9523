#include "globe/areas/noding.h"

#include "work/stop.h"

namespace sepcircle::globe {
namespace {

class Noder {
 public:
  Noder(const Earth& earth, const GeodesicTree& tree)
      : earth_{earth}, tree_{tree}, near_{incidence_factor * earth.roundoff()}, cuts_(tree.size()) {}

  std::vector<Geodesic> run() {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> crossing;
    for (std::uint32_t id = 0; id < tree_.size(); ++id) {
      check_stop();
      const Box3 bounds = tree_[id].bounds(earth_).grown(near_);
      const auto meets = [&](const Box3& box, double /*clearance*/) { return box.meets(bounds); };
      tree_.search(tree_[id].a.position, {}, meets, [&](std::uint32_t other) {
        if (other <= id) return;
        const bool straddles = meet_ends(id, tree_[other]);
        if (meet_ends(other, tree_[id]) && straddles) crossing.emplace_back(id, other);
      });
    }
    for (const auto& [one, other] : crossing) cross(one, other);

    std::vector<Geodesic> pieces;
    for (std::uint32_t id = 0; id < tree_.size(); ++id) {
      check_stop();
      Geodesic rest = tree_[id];
      std::ranges::sort(cuts_[id], {},
                        [&](const Location& cut) { return length(cut.position - tree_[id].a.position); });
      for (const Location& cut : cuts_[id]) {
        if (cut.position == rest.a.position) continue;
        pieces.emplace_back(rest).b = cut;
        rest.a = cut;
      }
      pieces.push_back(rest);
    }
    return pieces;
  }

 private:
  /// Cuts a geodesic at the other's ends that are on it. It returns true if those ends are clearly on
  /// opposite sides.
  bool meet_ends(std::uint32_t id, const Geodesic& other) {
    const Geodesic& geodesic = tree_[id];
    if (geodesic.is_point()) return false;
    double product = 1;
    for (const Location& end : {other.a, other.b}) {
      const double offset = geodesic.ends_at(end.position) ? 0 : offset_from(earth_, geodesic, end);
      product *= std::abs(offset) > near_ ? offset : 0;
      if (std::abs(offset) > near_ || geodesic.ends_at(end.position)) continue;
      if (closest_point(earth_, Viewpoint{earth_, end.degrees}, geodesic).distance <= near_)
        cuts_[id].push_back(end);
    }
    return product < 0;
  }

  [[nodiscard]] Location crossing_of(const Geodesic& geodesic, const Geodesic& other) const {
    const auto line = earth_.line(geodesic.a.degrees, geodesic.b.degrees);
    std::array<double, 2> ends{0, line.Distance()};
    std::array offsets{offset_from(earth_, other, geodesic.a), offset_from(earth_, other, geodesic.b)};
    for (int round = 0;; ++round) {
      // The offset is nearly linear, so a secant is tried in every other round.
      const double fraction = round % 2 == 0 ? offsets[0] / (offsets[0] - offsets[1]) : 0.5;
      const double along = ends[0] + fraction * (ends[1] - ends[0]);
      Point at;
      line.Position(along, at.y, at.x);
      const Location location = earth_.locate(at);
      const double offset = offset_from(earth_, other, location);
      if (std::min(std::abs(offset), ends[1] - ends[0]) <= earth_.roundoff() / 2) return location;
      const std::size_t moved = (offset > 0) == (offsets[0] > 0) ? 0 : 1;
      ends.at(moved) = along;
      offsets.at(moved) = offset;
    }
  }

  void cross(std::uint32_t one, std::uint32_t other) {
    check_stop();
    Location location = crossing_of(tree_[one], tree_[other]);
    // A third geodesic through the same location, or a copy of one of these, must share the cut.
    for (const auto& [id, across] : {std::pair{one, other}, {other, one}}) {
      for (const Location& cut : cuts_[id]) {
        // At a shallow crossing, rounding moves the cut along the geodesics, so one within the minimum radius
        // is taken for the same.
        if (length(cut.position - location.position) <= earth_.min_radius() &&
            std::abs(offset_from(earth_, tree_[across], cut)) <= near_)
          location = cut;
      }
    }
    cuts_[one].push_back(location);
    cuts_[other].push_back(location);
  }

  const Earth& earth_;
  const GeodesicTree& tree_;
  double near_;
  std::vector<std::vector<Location>> cuts_;
};

/// Ends that only rounding parts, as where a long edge was cut, become the last of them. It returns nothing
/// if there are none.
std::optional<std::vector<Geodesic>> with_ends_joined(const Earth& earth, const GeodesicTree& tree) {
  const double near = incidence_factor * earth.roundoff();
  std::optional<std::vector<Geodesic>> joined;
  for (std::uint32_t id = tree.size(); id-- > 0;) {
    check_stop();
    for (const auto end : {&Geodesic::a, &Geodesic::b}) {
      const Vector3& position = (tree[id].*end).position;
      tree.search_near(position, near, {}, [&](std::uint32_t other_id) {
        const Geodesic other = joined ? (*joined)[other_id] : tree[other_id];
        for (const Location& location : {other.a, other.b}) {
          if (other_id <= id || location.position == position || length(location.position - position) > near)
            continue;
          if (!joined) joined.emplace(tree.geodesics().begin(), tree.geodesics().end());
          (*joined)[id].*end = location;
        }
      });
    }
  }
  return joined;
}

}  // namespace

std::vector<Geodesic> noded(const Earth& earth, const GeodesicTree& tree) {
  const std::optional<std::vector<Geodesic>> joined = with_ends_joined(earth, tree);
  return joined ? Noder{earth, {earth, *joined}}.run() : Noder{earth, tree}.run();
}

}  // namespace sepcircle::globe

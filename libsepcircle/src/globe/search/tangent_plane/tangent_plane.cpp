/// The polygon is projected straight onto a tangent plane. That shortens every distance, but by no more than
/// the cosine of the ground's tilt. No radius of curvature is under b^2 / a, so at a distance d from the
/// point of tangency the sine of that tilt is at most d a / b^2. An edge is drawn straight, which moves it by
/// no more than it sags.
#include "globe/search/tangent_plane/tangent_plane.h"

#include "geometry/area.h"
#include "plane/inscribed.h"
#include "plane/search/box_search.h"

namespace sepcircle::globe {
namespace {

/// The goal of a search over boxes on the tangent plane. It keeps the small boxes that may hold the centre of
/// a largest circle on the globe. A radius r on the plane stands for one from r - sag to (r + sag) * stretch
/// there.
class PromisingBoxes {
 public:
  PromisingBoxes(const SegmentSet& edges, double stretch, double sag)
      : edges_{edges}, stretch_{stretch}, sag_{sag} {}

  /// A point that is inside on the globe may be outside on the plane, by the sag of an edge. The search
  /// bounds such boxes from the outside, so twice the sag more is allowed for.
  [[nodiscard]] double lower_bound() const { return min_radius / stretch_ - 3 * sag_; }
  [[nodiscard]] bool admits(const Point& point) const { return is_within_rings(edges_, dot_at(point)); }
  void note_radius(double radius) { min_radius = std::max(min_radius, radius - sag_); }

  /// The search on the globe takes over from this size, which decides only the speed.
  bool settle(const CenterBox& part, double upper_bound, const CandidateLists* /*lists*/) {
    if (part.box.width() >= min_radius / 32 + (stretch_ - 1) * min_radius + sag_) return false;
    kept_.emplace_back(part.box, upper_bound);
    max_radius = std::max(max_radius, (upper_bound + 3 * sag_) * stretch_);
    return true;
  }

  /// Joins the boxes that are still promising, as linear bounds do well in any patch smaller than its
  /// circles.
  [[nodiscard]] std::vector<Box> joined() const {
    std::vector<Box> boxes;
    for (const auto& [box, upper_bound] : kept_) {
      if (upper_bound < lower_bound()) continue;
      const auto has_space = [&, added = box](Box known) {
        known.add(added);
        return known.width() + known.height() <= min_radius;
      };
      const auto host = std::ranges::find_if(boxes, has_space);
      (host != boxes.end() ? *host : boxes.emplace_back()).add(box);
    }
    return boxes;
  }

  // Bounds on the radius of the largest circle on the globe.
  double min_radius = 0;
  double max_radius = 0;

 private:
  const SegmentSet& edges_;
  double stretch_;
  double sag_;
  std::vector<std::pair<Box, double>> kept_;  // Each has its upper bound on the plane.
};

/// Returns the location that is projected to a point of the tangent plane.
Point ground_under(const Earth& earth, const Viewpoint& view, const Point& point) {
  return earth.under(earth.on_surface(view.location.position + view.x * point.x + view.y * point.y, view.up));
}

}  // namespace

std::optional<PromisingPatches> find_promising_patches(const Earth& earth, const GeodesicTree& outline) {
  // For a larger polygon the projection is out by several percent, and rules out little.
  if (!(outline.bounds().radius() < earth.polar_radius() / 4)) return std::nullopt;
  const Viewpoint view{earth, earth.under(outline.bounds().center())};
  const auto drawn = [&](const Location& location) {
    const Vector2 offset = view.flattened(location.position - view.location.position);
    return Point{offset.x, offset.y};
  };
  std::vector<Segment> segments;
  segments.reserve(outline.size());
  double sag = 0;
  double reach = 0;
  for (const Geodesic& geodesic : outline.geodesics()) {
    segments.push_back({drawn(geodesic.a), drawn(geodesic.b)});
    // The rounding of the projection is added to the sag.
    sag = std::max(sag, geodesic.sag(earth) + 4 * earth.roundoff());
    reach = std::max(reach, dot(segments.back().a, segments.back().a));
  }
  // The area is in a disk about the middle, and so is the straight way from any of its points to an edge.
  const double sine =
      (std::sqrt(reach) + sag) * earth.radius() / (earth.polar_radius() * earth.polar_radius());
  const double stretch = 1 / std::sqrt(1 - sine * sine) + rounding;
  // Near a pole, a ring's side is not simply the one that it encloses.
  if (std::abs(view.up.z) * stretch >= 1) return std::nullopt;

  const SegmentSet edges{std::move(segments), outline.size() <= CandidateLists::max_obstacles
                                                  ? PackedTree::Order::given
                                                  : PackedTree::Order::spatial};
  const Box bounds = edges.tree().bounds().grown(sag);
  const Box square = Box{bounds.center(), bounds.center()}.grown(std::max(bounds.width(), bounds.height()) *
                                                                 (0.5 + rounding));
  PromisingBoxes goal{edges, stretch, sag};
  // The search drops the boxes that have no positive radius, which is safe only if those are not wanted.
  if (!BoxSearch{goal, {&edges}, nullptr}.run(square) || goal.lower_bound() <= 0) return std::nullopt;
  PromisingPatches promising{{}, goal.min_radius, goal.max_radius};
  for (const Box& box : goal.joined()) {
    // A box can reach past the disk, so its tilt is taken afresh.
    const double half = std::hypot(box.width(), box.height()) / 2;
    const double own_sine = (std::hypot(box.center().x, box.center().y) + half) * earth.radius() /
                            (earth.polar_radius() * earth.polar_radius());
    if (!(own_sine < 0.5)) return std::nullopt;
    std::ranges::copy(patches_over(earth, ground_under(earth, view, box.center()),
                                   half / std::sqrt(1 - own_sine * own_sine) + 4 * earth.roundoff()),
                      std::back_inserter(promising.patches));
  }
  return promising;
}

}  // namespace sepcircle::globe

/// The picture is the view from straight above. It shortens every way, but by no more than the cosine of the
/// ground's tilt. No radius of curvature is under b^2 / a, so at a distance d from the picture's middle the
/// sine of that tilt is at most d a / b^2. An edge is drawn straight, which moves it by no more than it sags.
#include "globe/widest_places.h"

#include <queue>

#include "geometry/area.h"
#include "plane/candidate_lists.h"
#include "plane/inscribed.h"

namespace sepcircle::globe {
namespace {

class PictureSearch {
 public:
  /// `stretch` and `sag` bound how far the picture is off.
  PictureSearch(const SegmentSet& edges, double stretch, double sag)
      : edges_{edges}, bounds_{edges.tree().bounds().grown(sag)}, stretch_{stretch}, sag_{sag} {
    if (edges.size() <= CandidateLists::most_obstacles) lists_.emplace(edges, square_round(bounds_));
  }

  [[nodiscard]] double floor() const { return floor_; }
  [[nodiscard]] double ceiling() const { return ceiling_; }

  /// Boxes that hold the centres of all circles of the floor's radius. None if that takes too many.
  std::vector<Box> run() {
    split({.box = square_round(bounds_), .list = lists_ ? lists_->everything() : CandidateLists::List{}});
    std::vector<Cell> small;
    for (std::size_t steps = 0; !queue_.empty() && queue_.top().most >= floor_; ++steps) {
      if (steps > 200 + 4 * edges_.size()) return {};
      const Cell cell = queue_.top();
      queue_.pop();
      // The search on the globe takes over here. The size decides only the speed.
      if (cell.box.width() < floor_ / 32 + (stretch_ - 1) * floor_ + sag_) {
        small.push_back(cell);
      } else {
        split(cell);
      }
    }
    std::vector<Box> boxes;
    for (const Cell& cell : small) {
      if (cell.most >= floor_) gather(cell.box, boxes);
      ceiling_ = std::max(ceiling_, cell.most);
    }
    return boxes;
  }

 private:
  struct Cell {
    Box box;
    Range room{0, 0};  // Round its middle, in the picture.
    CandidateLists::List list{};
    std::uint32_t nearest = 0;
    bool is_inside = false;
    double most = 0;  // On the globe, anywhere in it.

    bool operator<(const Cell& other) const { return most < other.most; }
  };

  static Box square_round(const Box& box) {
    return Box{box.center(), box.center()}.grown(std::max(box.width(), box.height()) * (0.5 + rounding));
  }

  void split(const Cell& whole) {
    const std::array<Box, 4> boxes = whole.box.quarters();
    const std::array middles{boxes[0].center(), boxes[1].center(), boxes[2].center(), boxes[3].center()};
    const std::array<Range, 4> rooms = lists_ ? lists_->measure(whole.list, middles) : std::array<Range, 4>{};
    const double spread = 0.354 * whole.box.width();  // A quarter of the diagonal, rounded up.
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      Cell cell{.box = boxes[i], .nearest = whole.nearest};
      cell.room = lists_ ? rooms[i] : nearest_range({&edges_}, middles[i], cell.nearest, -infinity);
      cell.most = (cell.room.most + spread + sag_) * stretch_;
      if (cell.most < floor_) continue;
      const bool is_same_face = whole.room.least > 0 && whole.room.least + cell.room.least > spread;
      cell.is_inside = cell.room.least > 0 &&
                       (is_same_face ? whole.is_inside : is_within_rings(edges_, dot_at(middles[i])));
      if (cell.is_inside) floor_ = std::max(floor_, cell.room.least - sag_);
      // What is inside on the globe is inside in the picture, or within the sag of an edge.
      if (!cell.is_inside && cell.room.least > 0)
        cell.most = std::min(cell.most, (spread - cell.room.least + 3 * sag_) * stretch_);
      if (cell.most < floor_) continue;
      if (lists_) cell.list = lists_->narrow(i, cell.room.most + 2 * spread);
      queue_.push(cell);
    }
  }

  /// Linear bounds do well in a patch that is smaller than its circles.
  void gather(const Box& box, std::vector<Box>& boxes) const {
    for (Box& known : boxes) {
      Box both = known;
      both.add(box);
      if (both.width() + both.height() > floor_) continue;
      known = both;
      return;
    }
    boxes.push_back(box);
  }

  const SegmentSet& edges_;
  Box bounds_;
  double stretch_;
  double sag_;
  std::optional<CandidateLists> lists_;
  std::priority_queue<Cell> queue_;
  double floor_ = 0;
  double ceiling_ = 0;
};

/// Where the line through a point of the picture, along the viewer's vertical, first meets the ground.
Point ground_under(const Earth& earth, const Viewpoint& view, const Point& point) {
  return earth.under(earth.on_surface(view.place.position + view.x * point.x + view.y * point.y, view.up));
}

}  // namespace

std::optional<WidestPlaces> find_widest_places(const Earth& earth, const ArcTree& outline) {
  // Past this the picture is out by several percent, and rules out little.
  if (!(outline.bounds().radius() < earth.polar_radius() / 4)) return std::nullopt;
  const Viewpoint view{earth, earth.under(outline.bounds().center())};
  const auto drawn = [&](const Place& place) {
    const Vector2 offset = view.flattened(place.position - view.place.position);
    return Point{offset.x, offset.y};
  };
  std::vector<Segment> segments;
  segments.reserve(outline.size());
  double sag = 0;
  double reach = 0;
  for (const Arc& arc : outline.arcs()) {
    segments.push_back({drawn(arc.a), drawn(arc.b)});
    sag = std::max(sag, arc.sag(earth) + 4 * earth.noise());  // With the rounding of the picture.
    reach = std::max(reach, dot(segments.back().a, segments.back().a));
  }
  // The area is in a disk about the middle, and so is the straight way from any of its points to an edge.
  const double sine =
      (std::sqrt(reach) + sag) * earth.radius() / (earth.polar_radius() * earth.polar_radius());
  const double stretch = 1 / std::sqrt(1 - sine * sine) + rounding;
  // Near a pole, a ring's side is not simply the one that it encloses.
  if (std::abs(view.up.z) * stretch >= 1) return std::nullopt;

  const SegmentSet edges{std::move(segments), outline.size() <= CandidateLists::most_obstacles
                                                  ? PackedTree::Order::given
                                                  : PackedTree::Order::spatial};
  PictureSearch search{edges, stretch, sag};
  const std::vector<Box> boxes = search.run();
  if (boxes.empty() || search.floor() <= 0) return std::nullopt;
  WidestPlaces places{{}, search.floor(), search.ceiling()};
  for (const Box& box : boxes) {
    // A box can reach past the disk, so its tilt is taken afresh.
    const double half = std::hypot(box.width(), box.height()) / 2;
    const double own_sine = (std::hypot(box.center().x, box.center().y) + half) * earth.radius() /
                            (earth.polar_radius() * earth.polar_radius());
    if (!(own_sine < 0.5)) return std::nullopt;
    std::ranges::copy(patches_over(earth, ground_under(earth, view, box.center()),
                                   half / std::sqrt(1 - own_sine * own_sine) + 4 * earth.noise()),
                      std::back_inserter(places.patches));
  }
  return places;
}

}  // namespace sepcircle::globe

/// n segments may cross n^2 times, so a set with many crossings is split in two at random, each half is cut
/// down to the outline of its own cell, and only those outlines are overlaid. A crossing that k segments hide
/// from the seed survives in both halves with a chance that falls exponentially in k, which keeps every
/// overlay near linear in size.
#include "paper/exact_cell.h"

#include <CGAL/Arr_curve_data_traits_2.h>
#include <CGAL/Arr_naive_point_location.h>
#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>

#include <random>
#include <unordered_map>

#include "geometry/convex_hull.h"
#include "paper/cgal_versions.h"
#include "paper/exact_vertices.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

using ExactPoint = CGAL::Epeck::Point_2;
using Piece = ExactCell::Piece;

/// A segment's number and slot.
using Source = std::pair<std::uint32_t, std::uint32_t>;
struct FirstSource {
  Source operator()(const Source& a, const Source& b) const { return std::min(a, b); }
};

using SegmentTraits = CGAL::Arr_segment_traits_2<CGAL::Epeck>;
using Traits = CGAL::Arr_curve_data_traits_2<SegmentTraits, Source, FirstSource>;
using Arrangement = CGAL::Arrangement_2<Traits>;
using Curves = std::vector<Traits::X_monotone_curve_2>;
using Face = Arrangement::Face_const_handle;
using Halfedge = Arrangement::Halfedge_const_handle;

ExactPoint exact_point(const Point& point) { return {point.x, point.y}; }

ExactPoint exact_point(const Seed& seed) {
  if (seed.fraction == 0) return exact_point(*seed.from);
  return exact_point(*seed.from) +
         (exact_point(*seed.to) - exact_point(*seed.from)) * CGAL::Epeck::FT{seed.fraction};
}

ExactPoint exact_point(const Corner& corner) {
  if (!corner.is_crossing()) return exact_point(corner.point);
  const ExactPoint start = exact_point(corner.first->a);
  const auto first = exact_point(corner.first->b) - start;
  const auto second = exact_point(corner.second->b) - exact_point(corner.second->a);
  return start + first * (CGAL::determinant(exact_point(corner.second->a) - start, second) /
                          CGAL::determinant(first, second));
}

Box box_of(const ExactPoint& point) {
  const CGAL::Bbox_2 box = point.bbox();
  return {{box.xmin(), box.ymin()}, {box.xmax(), box.ymax()}};
}

std::vector<Face> faces_at(const Arrangement& arrangement, const ExactPoint& point) {
  const auto where = CGAL::Arr_naive_point_location<Arrangement>{arrangement}.locate(point);
  std::vector<Face> faces;
  if (const auto* face = located<Face>(where)) {
    faces = {*face};
  } else if (const auto* edge = located<Halfedge>(where)) {
    faces = {(*edge)->face(), (*edge)->twin()->face()};
  } else {
    const auto first = (*located<Arrangement::Vertex_const_handle>(where))->incident_halfedges();
    auto around = first;
    do {
      faces.push_back(around->face());
    } while (++around != first);
  }
  std::sort(faces.begin(), faces.end());
  faces.erase(std::unique(faces.begin(), faces.end()), faces.end());
  return faces;
}

template <class Visit>
void for_each_halfedge(const Face& face, const Visit& visit) {
  const auto circulate = [&](auto first) {
    auto halfedge = first;
    do {
      visit(Halfedge{halfedge});
    } while (++halfedge != first);
  };
  std::for_each(face->outer_ccbs_begin(), face->outer_ccbs_end(), circulate);
  std::for_each(face->inner_ccbs_begin(), face->inner_ccbs_end(), circulate);
}

class CellCutter {
 public:
  CellCutter(const SegmentSet& set, ExactPoint seed) : set_{set}, seed_{std::move(seed)} {}

  /// Builds an arrangement with few crossings whose face at the seed is that of the shuffled `slots`.
  void arrange(std::span<std::uint32_t> slots, Arrangement& arrangement) {
    check_stop();
    Curves curves;
    if (has_few_crossings(slots)) {
      curves.reserve(slots.size());
      for (const std::uint32_t slot : slots) {
        curves.emplace_back(
            SegmentTraits::X_monotone_curve_2{exact_point(set_[slot].a), exact_point(set_[slot].b)},
            Source{set_.number(slot), slot});
      }
    } else {
      const Box bounds = append_outline(slots.first(slots.size() / 2), curves);
      const auto rest = slots.subspan(slots.size() / 2);
      const auto last = std::stable_partition(rest.begin(), rest.end(), [&](std::uint32_t slot) {
        return !(bounds.width() < infinity) || BoundingDisk::round(bounds).meets(set_[slot]);
      });
      append_outline({rest.begin(), last}, curves);
    }
    CGAL::insert(arrangement, curves.begin(), curves.end());
  }

 private:
  /// Of 4n random pairs, about 8k/n meet if there are k crossings. So this accepts up to about 4n.
  bool has_few_crossings(std::span<const std::uint32_t> slots) {
    constexpr std::size_t few = 32;
    if (slots.size() <= few / 2) return true;
    std::uniform_int_distribution<std::size_t> any{0, slots.size() - 1};
    std::size_t crossings = 0;
    for (std::size_t trial = 0; trial < 4 * slots.size() && crossings <= few; ++trial) {
      const Segment& s = set_[slots[any(random_)]];
      const Segment& t = set_[slots[any(random_)]];
      const bool share_an_end = s.a == t.a || s.a == t.b || s.b == t.a || s.b == t.b;
      if (!share_an_end && segments_meet(s.a, s.b, t.a, t.b)) ++crossings;
    }
    return crossings <= std::min(few, slots.size() / 2);
  }

  /// Returns a box round the cell.
  Box append_outline(std::span<std::uint32_t> slots, Curves& curves) {
    Arrangement arrangement;
    arrange(slots, arrangement);
    const std::vector<Face> faces = faces_at(arrangement, seed_);
    Box bounds;
    for (const Face& face : faces) {
      if (face->is_unbounded()) bounds = Box::everything();
      for_each_halfedge(face, [&](const Halfedge& halfedge) {
        const bool comes_twice = std::binary_search(faces.begin(), faces.end(), halfedge->twin()->face());
        if (!comes_twice || halfedge->direction() == CGAL::ARR_LEFT_TO_RIGHT)
          curves.push_back(halfedge->curve());
        bounds.add(box_of(halfedge->source()->point()));
      });
    }
    return bounds;
  }

  const SegmentSet& set_;
  ExactPoint seed_;
  std::mt19937 random_{1};  // NOLINT(cert-msc32-c,cert-msc51-cpp): runs must repeat.
};

/// Splits the walks round a face into simple rings and dangling edges.
class OutlineReader {
 public:
  OutlineReader(ExactCell::Outline& outline, std::vector<ExactPoint>& points)
      : outline_{outline}, points_{points} {}

  void read(const Halfedge& halfedge, bool is_loose) {
    read({number(halfedge->source()), number(halfedge->target()), halfedge->curve().data().second,
          halfedge->direction() == CGAL::ARR_LEFT_TO_RIGHT, is_loose});
  }

  void read(const TracedFace::Step& step) {
    check_stop();
    const Piece piece{step.from, step.to, step.slot};
    if (step.is_loose) {
      if (step.is_onward) outline_.loose.push_back(piece);
      return;
    }
    open_.push_back(piece);
    is_open_.resize(points_.size());
    is_open_[piece.from] = true;
    if (!is_open_[piece.to]) return;
    const auto first =
        std::find_if(open_.rbegin(), open_.rend(), [&](const Piece& p) { return p.from == piece.to; })
            .base() -
        1;
    for (const Piece& closed : outline_.rings.emplace_back(first, open_.end())) is_open_[closed.from] = false;
    open_.erase(first, open_.end());
  }

  /// Puts everything in an order that does not depend on how the cell was reached.
  void finish() {
    // Open pieces are left over when several faces have been outlined.
    if (!open_.empty()) outline_.rings.push_back(std::move(open_));
    const auto by_start = [&](const Piece& a, const Piece& b) {
      return a.from != b.from ? points_[a.from] < points_[b.from] : points_[a.to] < points_[b.to];
    };
    for (auto& ring : outline_.rings)
      std::rotate(ring.begin(), std::min_element(ring.begin(), ring.end(), by_start), ring.end());
    const auto is_hole = [&](const std::vector<Piece>& ring) {
      return !CGAL::left_turn(points_[ring.back().from], points_[ring.front().from],
                              points_[ring.front().to]);
    };
    std::sort(outline_.rings.begin(), outline_.rings.end(),
              [&](const auto& a, const auto& b) { return by_start(a[0], b[0]); });
    std::stable_partition(outline_.rings.begin(), outline_.rings.end(),
                          [&](const auto& ring) { return !is_hole(ring); });
    std::sort(outline_.loose.begin(), outline_.loose.end(), by_start);
  }

 private:
  std::uint32_t number(Arrangement::Vertex_const_handle vertex) {
    const auto [entry, is_new] = numbers_.try_emplace(&*vertex, points_.size());
    if (is_new) points_.push_back(vertex->point());
    return entry->second;
  }

  ExactCell::Outline& outline_;
  std::vector<ExactPoint>& points_;
  std::unordered_map<const void*, std::uint32_t> numbers_;
  std::vector<Piece> open_;
  std::vector<bool> is_open_;
};

double nearest_double(const CGAL::Epeck::FT& value) {
  const auto [low, high] = CGAL::to_interval(value);
  if (low == high) return low;
  const auto [below, above] = CGAL::to_interval(CGAL::exact(value));
  return value - below <= above - value ? below : above;
}

}  // namespace

ExactCell::ExactCell(const SegmentSet& set, std::span<const std::uint32_t> slots, const Seed& seed)
    : exact_{std::make_unique<ExactVertices>()} {
  std::vector<std::uint32_t> lines;
  std::ranges::copy_if(slots, std::back_inserter(lines),
                       [&](std::uint32_t p) { return set[p].a != set[p].b; });
  std::shuffle(lines.begin(), lines.end(), std::mt19937{static_cast<std::uint32_t>(lines.size())});
  {
    Arrangement arrangement;
    CellCutter{set, exact_point(seed)}.arrange(lines, arrangement);
    const std::vector<Face> faces = faces_at(arrangement, exact_point(seed));
    OutlineReader reader{outline_, exact_->points};
    outline_.is_one_face = faces.size() == 1;
    for (const Face& face : faces) {
      outline_.is_bounded = outline_.is_bounded && !face->is_unbounded();
      for_each_halfedge(face, [&](const Halfedge& halfedge) {
        reader.read(halfedge, std::binary_search(faces.begin(), faces.end(), halfedge->twin()->face()));
      });
    }
    reader.finish();
  }
  round_vertices();
  add_isolated_points(set, slots);
}

ExactCell::ExactCell(const ObstacleView& obstacles, const TracedFace& face)
    : exact_{std::make_unique<ExactVertices>()} {
  exact_->points.reserve(face.corners.size());
  for (const Corner& corner : face.corners) exact_->points.push_back(exact_point(corner));
  outline_.is_bounded = face.is_bounded;
  OutlineReader reader{outline_, exact_->points};
  for (const TracedFace::Step& step : face.steps) reader.read(step);
  reader.finish();
  round_vertices();
  std::vector<std::uint32_t> points;
  obstacles.search(face.is_bounded ? outline_.bounds : Box::everything(),
                   [&](std::uint32_t slot, const Segment& segment) {
                     if (segment.a == segment.b) points.push_back(slot);
                   });
  add_isolated_points(*obstacles.set, points);
}

void ExactCell::round_vertices() {
  outline_.vertices.reserve(exact_->points.size());
  for (const ExactPoint& point : exact_->points) {
    check_stop();
    const Box box = box_of(point);
    outline_.vertices.push_back(
        box.low == box.high ? box.low : Point{nearest_double(point.x()), nearest_double(point.y())});
  }
  index_pieces();
}

ExactCell::~ExactCell() = default;

void ExactCell::index_pieces() {
  pieces_.clear();
  for (const auto& ring : outline_.rings) {
    for (const Piece& piece : ring) pieces_.emplace_back(piece, true);
  }
  for (const Piece& piece : outline_.loose) pieces_.emplace_back(piece, false);
  tree_ = {pieces_.size(), [&](std::size_t i) {
             return Box::around(Segment{outline_.vertices[pieces_[i].first.from],
                                        outline_.vertices[pieces_[i].first.to]})
                 .grown(0);
           }};
  tree_.arrange(std::span{pieces_});
  if (!outline_.vertices.empty()) outline_.bounds = Box::around(outline_.vertices).grown(0);
}

void ExactCell::add_isolated_points(const SegmentSet& set, std::span<const std::uint32_t> slots) {
  std::vector<std::uint32_t> points;
  std::ranges::copy_if(slots, std::back_inserter(points), [&](std::uint32_t slot) {
    check_stop();
    return set[slot].a == set[slot].b && locate(Seed::at(set[slot].a)) == PointLocation::inside;
  });
  if (points.empty()) return;
  std::ranges::sort(points, {}, [&](std::uint32_t slot) {
    return std::tuple{set[slot].a.x, set[slot].a.y, set.number(slot)};
  });
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Point& point = set[points[i]].a;
    if (i > 0 && point == set[points[i - 1]].a) continue;
    const auto vertex = static_cast<std::uint32_t>(outline_.vertices.size());
    outline_.loose.push_back({vertex, vertex, points[i]});
    outline_.vertices.push_back(point);
    exact_->points.push_back(exact_point(point));
  }
  index_pieces();
}

PointLocation ExactCell::locate(const Seed& seed) const {
  const ExactPoint point = exact_point(seed);
  const Box spot = box_of(point);
  bool is_inside = !outline_.is_bounded;
  bool on_outline = false;
  const auto count = [&](std::uint32_t slot) {
    const auto& [piece, is_in_ring] = pieces_[slot];
    // Rounding keeps order, so where a rounded coordinate is off the spot the exact one is too.
    const Box box = Box::around(Segment{outline_.vertices[piece.from], outline_.vertices[piece.to]});
    if (box.low.y > spot.high.y || box.high.y < spot.low.y || box.high.x < spot.low.x) return;
    if (box.low.x > spot.high.x && box.low.y < spot.low.y && box.high.y > spot.high.y) {
      is_inside = is_inside != is_in_ring;
      return;
    }
    const ExactPoint& from = exact_->points[piece.from];
    const ExactPoint& to = exact_->points[piece.to];
    const CGAL::Comparison_result over_from = CGAL::compare_y(point, from);
    const CGAL::Comparison_result over_to = CGAL::compare_y(point, to);
    if (over_from == over_to && over_from != CGAL::EQUAL) return;
    const CGAL::Orientation side = CGAL::orientation(from, to, point);
    if (side == CGAL::COLLINEAR) {
      on_outline = on_outline || over_from != over_to ||
                   CGAL::compare_x(point, from) * CGAL::compare_x(point, to) <= 0;
    } else if (is_in_ring && (over_from == CGAL::SMALLER) != (over_to == CGAL::SMALLER)) {
      is_inside = is_inside != ((side == CGAL::LEFT_TURN) == (over_to == CGAL::SMALLER));
    }
  };
  tree_.search(spot, count);
  if (on_outline) return PointLocation::outline;
  is_inside = !outline_.is_bounded;
  if (!outline_.rings.empty()) tree_.search(Box{spot.low, {infinity, spot.high.y}}, count);
  return is_inside ? PointLocation::inside : PointLocation::outside;
}

}  // namespace sepcircle

#include "geometry/planar_map.h"

#include <CGAL/Arr_consolidated_curve_data_traits_2.h>
#include <CGAL/Arr_extended_dcel.h>
#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include <map>
#include <set>

#include "work/stop.h"

namespace sepcircle {
namespace {

using MapKernel = CGAL::Exact_predicates_exact_constructions_kernel;
using MapSegmentTraits = CGAL::Arr_segment_traits_2<MapKernel>;
/// Each curve has the positions of the rings' edges along it, and each face and half-edge has its own
/// position.
using MapTraits = CGAL::Arr_consolidated_curve_data_traits_2<MapSegmentTraits, std::size_t>;
using MapArrangement =
    CGAL::Arrangement_2<MapTraits, CGAL::Arr_extended_dcel<MapTraits, bool, std::size_t, std::size_t>>;

bool runs_rightwards(const PlanarMap::RingEdge& edge) {
  return std::pair{edge.from.x, edge.from.y} < std::pair{edge.to.x, edge.to.y};
}

/// Drops the pairs of edges that cancel, as where two parcels adjoin. They are most of a cadastre.
std::vector<PlanarMap::RingEdge> without_opposites(std::vector<PlanarMap::RingEdge> edges) {
  const auto key_of = [](const PlanarMap::RingEdge& edge) {
    const auto [left, right] =
        runs_rightwards(edge) ? std::pair{edge.from, edge.to} : std::pair{edge.to, edge.from};
    return std::tuple{left.x,  left.y,     right.x,
                      right.y, edge.layer, edge.is_even_odd ? edge.label : INT64_MIN};
  };
  std::ranges::stable_sort(edges, {}, key_of);
  std::vector<PlanarMap::RingEdge> kept;
  for (const PlanarMap::RingEdge& edge : edges) {
    if (!kept.empty() && key_of(kept.back()) == key_of(edge) && kept.back().from == edge.to) {
      kept.pop_back();
    } else if (edge.from != edge.to) {
      kept.push_back(edge);
    }
  }
  return kept;
}

double as_double(const MapKernel::FT& number) {
  const auto [low, high] = CGAL::to_interval(number);
  return low == high ? low : CGAL::to_double(CGAL::exact(number));
}

}  // namespace

struct PlanarMap::ExactOutline {
  struct Edge {
    MapSegmentTraits::X_monotone_curve_2 curve;
    bool runs_rightwards = true;
    FeatureId label = 0;
  };
  std::vector<Edge> edges;
};

PlanarMap::Outline PlanarMap::outline_of(std::vector<RingEdge> edges, std::span<const Outline> outlines) {
  auto outline = std::make_shared<ExactOutline>();
  const PlanarMap map{std::move(edges), outlines, outline.get()};
  return outline;
}

PlanarMap::PlanarMap(std::vector<RingEdge> edges, std::span<const Outline> outlines, ExactOutline* outline) {
  edges = without_opposites(std::move(edges));
  std::vector<MapTraits::X_monotone_curve_2> curves;
  for (const RingEdge& edge : edges) {
    const MapKernel::Segment_2 segment{{edge.from.x, edge.from.y}, {edge.to.x, edge.to.y}};
    curves.emplace_back(MapSegmentTraits::X_monotone_curve_2{segment},
                        MapTraits::Data_container{curves.size()});
  }
  for (const Outline& given : outlines) {
    for (const ExactOutline::Edge& edge : given->edges) {
      curves.emplace_back(edge.curve, MapTraits::Data_container{curves.size()});
      // From here on, only an edge's direction and label are read.
      edges.push_back({{}, {edge.runs_rightwards ? 1.0 : -1.0, 0}, 0, edge.label});
    }
  }
  check_stop();
  MapArrangement arrangement;
  CGAL::insert(arrangement, curves.begin(), curves.end());
  check_stop();

  std::size_t count = 0;
  for (const auto face : arrangement.face_handles()) face->set_data(count++);
  faces.resize(count);
  count = 0;
  for (const auto edge : arrangement.edge_handles()) {
    edge->set_data(count++);
    edge->twin()->set_data(count++);
  }
  half_edges.resize(count);
  std::multimap<std::size_t, std::size_t> toggled;  // The even-odd edges along each half-edge.
  std::vector<Windings> steps(count);  // Each step leads from the face on the right to that on the left.
  std::vector<std::vector<std::size_t>> borders(faces.size());
  for (const auto side : arrangement.halfedge_handles()) {
    const MapKernel::Point_2& from = side->source()->point();
    HalfEdge& own = half_edges[side->data()];
    own = {outline != nullptr ? Point{} : Point{as_double(from.x()), as_double(from.y())},
           side->face()->data(), side->next()->data(), INT64_MIN};
    borders[own.face].push_back(side->data());
    for (const std::size_t position : side->curve().data()) {
      const RingEdge& edge = edges[position];
      own.label = std::max(own.label, edge.label);
      if (edge.is_even_odd) toggled.emplace(side->data(), position);
      if (edge.is_even_odd) continue;
      steps[side->data()].at(edge.layer) +=
          runs_rightwards(edge) == (side->direction() == CGAL::ARR_LEFT_TO_RIGHT) ? 1 : -1;
    }
  }

  // No ring runs round the unbounded face.
  outside = arrangement.unbounded_face()->data();
  Windings windings{};
  std::set<FeatureId> odd;
  const auto cross_over = [&](std::size_t side) {
    std::ranges::transform(windings, steps[side], windings.begin(), std::minus{});
    for (auto [entry, end] = toggled.equal_range(side); entry != end; ++entry) {
      const RingEdge& edge = edges[entry->second];
      const bool leaves = odd.erase(edge.label) > 0;
      if (!leaves) odd.insert(edge.label);
      windings.at(edge.layer) += leaves ? -1 : 1;
    }
  };
  // The search comes back the way it went, so that one set of odd labels serves every face.
  std::vector<bool> is_known(faces.size());
  is_known[outside] = true;
  std::vector<std::size_t> way;
  for (std::size_t face = outside; !borders[face].empty() || !way.empty();) {
    const bool goes_back = borders[face].empty();
    const std::size_t side = goes_back ? way.back() ^ 1U : borders[face].back();
    (goes_back ? way : borders[face]).pop_back();
    if (!goes_back && is_known[face_across(side)]) continue;
    if (!goes_back) way.push_back(side);
    cross_over(side);
    face = face_across(side);
    is_known[face] = true;
    faces[face] = windings;
  }
  if (outline == nullptr) return;
  for (const auto side : arrangement.halfedge_handles()) {
    const HalfEdge& own = half_edges[side->data()];
    if (faces[own.face][0] != 0 && faces[face_across(side->data())][0] == 0)
      outline->edges.push_back({side->curve(), side->direction() == CGAL::ARR_LEFT_TO_RIGHT, own.label});
  }
}

}  // namespace sepcircle

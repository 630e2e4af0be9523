#include "geometry/planar_map.h"

#include <CGAL/Arr_consolidated_curve_data_traits_2.h>
#include <CGAL/Arr_extended_dcel.h>
#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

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
    return std::tuple{left.x, left.y, right.x, right.y, edge.layer};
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

PlanarMap::PlanarMap(std::vector<RingEdge> edges) {
  edges = without_opposites(std::move(edges));
  std::vector<MapTraits::X_monotone_curve_2> curves;
  for (const RingEdge& edge : edges) {
    const MapKernel::Segment_2 segment{{edge.from.x, edge.from.y}, {edge.to.x, edge.to.y}};
    curves.emplace_back(MapSegmentTraits::X_monotone_curve_2{segment},
                        MapTraits::Data_container{curves.size()});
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
  std::vector<Windings> steps(count);  // Each step leads from the face on the right to that on the left.
  std::vector<std::vector<std::size_t>> borders(faces.size());
  for (const auto side : arrangement.halfedge_handles()) {
    const MapKernel::Point_2& from = side->source()->point();
    HalfEdge& own = half_edges[side->data()];
    own = {{as_double(from.x()), as_double(from.y())}, side->face()->data(), side->next()->data(), INT64_MIN};
    borders[own.face].push_back(side->data());
    for (const std::size_t position : side->curve().data()) {
      const RingEdge& edge = edges[position];
      steps[side->data()].at(edge.layer) +=
          runs_rightwards(edge) == (side->direction() == CGAL::ARR_LEFT_TO_RIGHT) ? 1 : -1;
      own.label = std::max(own.label, edge.label);
    }
  }

  // No ring runs round the unbounded face.
  outside = arrangement.unbounded_face()->data();
  std::vector<std::size_t> pending{outside};
  std::vector<bool> is_known(faces.size());
  is_known[pending.back()] = true;
  while (!pending.empty()) {
    const std::size_t face = pending.back();
    pending.pop_back();
    for (const std::size_t side : borders[face]) {
      const std::size_t other = face_across(side);
      if (is_known[other]) continue;
      is_known[other] = true;
      std::ranges::transform(faces[face], steps[side], faces[other].begin(), std::minus{});
      pending.push_back(other);
    }
  }
}

}  // namespace sepcircle

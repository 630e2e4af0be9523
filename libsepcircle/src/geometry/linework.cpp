#include "geometry/linework.h"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/biconnected_components.hpp>

#include "geometry/bounding_shapes.h"
#include "geometry/map_outlines.h"
#include "geometry/nesting.h"
#include "geometry/packed_tree.h"
#include "work/errors.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

constexpr std::size_t lines_layer = 0;
/// The two bounds of each curve make a ring in this layer, round the slivers that lie between them.
constexpr std::size_t slivers_layer = 1;

/// The end of an arc is computed, and a file rounds it. So two ends meet if the gap between them is as small,
/// beside their lines, as a crack.
double gap_for(const Box& line) { return std::max(line.width(), line.height()) / lengths_in_a_crack; }

/// A map drops edges that run back along each other, so all are given from left to right.
void add_edge(Point from, Point to, std::vector<PlanarMap::RingEdge>& edges) {
  if (std::pair{to.x, to.y} < std::pair{from.x, from.y}) std::swap(from, to);
  edges.push_back({from, to, lines_layer});
}

bool is_sliver(const PlanarMap& map, std::size_t face) { return map.faces[face][slivers_layer] != 0; }

/// Returns how many times each face is enclosed. Faces lie one deeper than a face that parts them from the
/// outside, which is a cut vertex in the graph of neighbouring faces.
std::vector<int> depths_of(const PlanarMap& map) {
  using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                                      boost::property<boost::edge_color_t, std::size_t>>;
  std::vector<std::pair<std::size_t, std::size_t>> neighbours;
  for (std::size_t side = 0; side < map.half_edges.size(); ++side) {
    if (map.half_edges[side].face < map.face_across(side))
      neighbours.emplace_back(map.half_edges[side].face, map.face_across(side));
  }
  std::ranges::sort(neighbours);
  Graph graph{neighbours.begin(), std::unique(neighbours.begin(), neighbours.end()), map.faces.size()};
  const auto blocks = boost::get(boost::edge_color, graph);
  const std::size_t no_block = boost::biconnected_components(graph, blocks);

  std::vector<int> depths(map.faces.size(), -1);
  depths[map.outside] = 0;
  for (std::vector<std::pair<std::size_t, std::size_t>> pending{{map.outside, no_block}}; !pending.empty();) {
    const auto [face, own_block] = pending.back();
    pending.pop_back();
    for (auto [edge, end] = boost::out_edges(face, graph); edge != end; ++edge) {
      const std::size_t other = boost::target(*edge, graph);
      if (depths[other] >= 0) continue;
      depths[other] = depths[face] + (blocks[*edge] != own_block && !is_sliver(map, face) ? 1 : 0);
      pending.emplace_back(other, blocks[*edge]);
    }
  }
  return depths;
}

}  // namespace

void Linework::add(std::vector<Line> lines, std::span<const std::size_t> curves) {
  for (std::size_t i = 0; i < lines.size(); ++i) {
    Piece piece{std::move(lines[i])};
    if (std::ranges::binary_search(curves, i)) piece.other_bound = std::move(lines[++i]);
    if (piece.line.size() > 1) pieces_.push_back(std::move(piece));
  }
}

std::vector<Segment> Linework::add_links(std::vector<PlanarMap::RingEdge>& edges) const {
  constexpr double gaps_in_a_miss = 200;
  std::vector<std::pair<Point, double>> ends;  // Each has the widest gap that its line allows.
  for (const Piece& piece : pieces_) {
    if (piece.line.front() == piece.line.back()) continue;
    const double gap = gap_for(Box::around(piece.line));
    ends.insert(ends.end(), {{piece.line.front(), gap}, {piece.line.back(), gap}});
  }
  const auto box_of = [&](std::size_t end) { return Box{ends[end].first, ends[end].first}; };
  const PackedTree tree{ends.size(), box_of};
  std::vector<Segment> misses;
  for (std::size_t end = 0; end < ends.size(); ++end) {
    check_stop();
    const Point own = ends[end].first;
    std::pair nearest{gaps_in_a_miss, end};  // The distance is in gaps.
    bool is_loose = true;
    tree.search(box_of(end).grown(gaps_in_a_miss * ends[end].second), [&](std::uint32_t slot) {
      const std::size_t other = tree.item_at(slot);
      is_loose = is_loose && (other == end || ends[other].first != own);
      if (ends[other].first != own)
        nearest = std::min(
            nearest,
            {norm1(ends[other].first - own) / std::min(ends[other].second, ends[end].second), other});
    });
    if (nearest.first <= 1) add_edge(own, ends[nearest.second].first, edges);
    if (nearest.first > 1 && nearest.second != end && is_loose)
      misses.push_back({own, ends[nearest.second].first});
  }
  return misses;
}

std::vector<Polygon> Linework::polygons() const {
  if (pieces_.empty()) return {};
  // Most features have one line, which needs no map.
  if (const auto& [line, other] = pieces_.front(); pieces_.size() == 1) {
    if (line.size() < 4 || norm1(line.front() - line.back()) > gap_for(Box::around(line))) return {};
    return {{!other.empty() && std::abs(signed_area(other)) < std::abs(signed_area(line)) ? other : line}};
  }
  std::vector<PlanarMap::RingEdge> edges;
  for (const auto& [line, other] : pieces_) {
    for (std::size_t i = 1; i < line.size(); ++i) add_edge(line[i - 1], line[i], edges);
    for (std::size_t i = 1; i < other.size(); ++i) edges.push_back({other[i], other[i - 1], slivers_layer});
    for (std::size_t i = 1; !other.empty() && i < line.size(); ++i)
      edges.push_back({line[i - 1], line[i], slivers_layer});
  }
  const std::vector<Segment> misses = add_links(edges);
  const PlanarMap map{std::move(edges)};
  const std::vector<int> depths = depths_of(map);
  std::vector<bool> is_area(map.faces.size());
  for (std::size_t face = 0; face < is_area.size(); ++face) is_area[face] = depths[face] % 2 == 1;
  // A sliver on the outline has the true curve in it.
  for (std::size_t side = 0; side < map.half_edges.size(); ++side) {
    if (is_sliver(map, map.half_edges[side].face) && depths[map.face_across(side)] % 2 == 0)
      is_area[map.half_edges[side].face] = false;
  }
  std::vector<Polygon> polygons = without_labels(outlines_of(map, is_area));
  Box bounds;
  for (const Polygon& polygon : polygons) bounds.add(Box::around(polygon.front()));
  Box all;
  for (const Piece& piece : pieces_) all.add(Box::around(piece.line));
  // Lines that overshoot a corner also end near each other, but as near to the area.
  for (const Segment& miss : polygons.empty() ? std::vector<Segment>{} : misses) {
    const Box near = bounds.grown(2 * norm1(miss.b - miss.a));
    const bool surrounds = all.low.x < near.low.x && all.low.y < near.low.y && all.high.x > near.high.x &&
                           all.high.y > near.high.y;
    if (surrounds && !near.holds({miss.a, miss.a}))
      throw error_of<std::invalid_argument>(
          "the lines have a gap at {}, {}: close it if they are an outline, or filter them out", miss.a.x,
          miss.a.y);
  }
  return polygons;
}

}  // namespace sepcircle

#include "paper/cell_voronoi.h"

#include <CGAL/Segment_Delaunay_graph_2.h>
#include <CGAL/Segment_Delaunay_graph_filtered_traits_2.h>
#include <CGAL/Simple_cartesian.h>

#include <random>
#include <unordered_map>

#include "geometry/convex_hull.h"
#include "geometry/packed_tree.h"
#include "paper/exact_vertices.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

using RingOnly = CGAL::Integral_domain_without_division_tag;
template <class Number>
using GraphOver =
    CGAL::Segment_Delaunay_graph_2<CGAL::Segment_Delaunay_graph_filtered_traits_without_intersections_2<
        CGAL::Simple_cartesian<Number>, RingOnly, CGAL::Simple_cartesian<CGAL::Epeck::FT::ET>, RingOnly>>;
using Piece = ExactCell::Piece;
using Joined = std::vector<std::pair<std::uint32_t, std::uint32_t>>;

std::vector<Piece> all_pieces(const ExactCell& cell) {
  std::vector<Piece> pieces = cell.outline().loose;
  for (const auto& ring : cell.outline().rings) pieces.insert(pieces.end(), ring.begin(), ring.end());
  return pieces;
}

/// Orders segments that run forwards by their direction and then by their line. Points come first.
int compare_lines(const Segment& s, const Segment& t) {
  if (s.a == s.b || t.a == t.b) return static_cast<int>(s.a != s.b) - static_cast<int>(t.a != t.b);
  const int direction =
      sign_of([&]<class T>(NumberType<T>) { return cross(between<T>(t.a, t.b), between<T>(s.a, s.b)); });
  return direction != 0 ? direction : orientation(t.a, t.b, s.a);
}

/// Returns the sources of the cell's pieces, with overlapping ones joined so that each piece lies on just
/// one.
std::vector<Segment> join_sources(const SegmentSet& obstacles, const ExactCell& cell, Joined& joined) {
  for (const Piece& piece : all_pieces(cell)) joined.emplace_back(piece.slot, 0);
  std::ranges::sort(joined);
  joined.erase(std::unique(joined.begin(), joined.end()), joined.end());
  const auto forwards = [&](const auto& entry) {
    Segment segment = obstacles[entry.first];
    if (precedes(segment.b, segment.a)) std::swap(segment.a, segment.b);
    return segment;
  };
  const auto by_line = [](const Segment& s, const Segment& t) {
    const int order = compare_lines(s, t);
    return order != 0 ? order < 0 : precedes(s.a, t.a);
  };
  std::ranges::sort(joined, by_line, forwards);
  std::vector<Segment> segments;
  for (auto& entry : joined) {
    const Segment next = forwards(entry);
    if (segments.empty() || !precedes(next.a, segments.back().b) ||
        compare_lines(segments.back(), next) != 0) {
      segments.push_back(next);
    } else {
      segments.back().b = std::max(segments.back().b, next.b, precedes);
    }
    entry.second = static_cast<std::uint32_t>(segments.size() - 1);
  }
  std::ranges::sort(joined);
  return segments;
}

/// The nodes of the adjacency that a site of the graph stands for: an end, a line, or both at a junction.
struct Nodes {
  static constexpr std::uint32_t none = ~0U;
  std::uint32_t end = none;
  std::uint32_t line = none;
  bool is_crossing = false;

  template <class Visit>
  void for_each(const Visit& visit) const {
    if (end != none) visit(end);
    if (line != none && !is_crossing) visit(line);
  }
};

bool is_in_doubles(const CGAL::Epeck::Point_2& point) {
  return point.approx().x().is_point() && point.approx().y().is_point();
}

/// Random rounds, each about four times the last, and each a tour. CGAL's spatial_sort halves by x and y in
/// turn, which scatters points that lie in a row, so that finding each from the last is a long walk.
std::vector<std::uint32_t> insertion_order(std::span<const Point> points) {
  std::vector<std::uint32_t> order = tour_of(points);
  std::mt19937 engine{static_cast<std::uint32_t>(points.size())};
  for (auto end = order.end(); end - order.begin() > 1;)
    end = std::stable_partition(order.begin(), end,
                                [&](std::uint32_t /*position*/) { return engine() % 4 == 0; });
  return order;
}

template <class Graph>
std::vector<typename Graph::Vertex_handle> insert_vertices(const ExactCell& cell, Graph& graph) {
  std::vector<typename Graph::Vertex_handle> handles(cell.outline().vertices.size());
  typename Graph::Vertex_handle hint;
  for (const std::uint32_t i : insertion_order(cell.outline().vertices)) {
    check_stop();
    const Point& rounded = cell.outline().vertices[i];
    // Fresh numbers where they are exact, so that the graph holds on to nothing of the cell's history.
    typename Graph::Point_2 site{rounded.x, rounded.y};
    if constexpr (!std::is_same_v<Graph, GraphOver<double>>) {
      const auto& point = cell.exact_vertices().points[i];
      if (!is_in_doubles(point)) site = {point.x(), point.y()};
    }
    hint = handles[i] = graph.insert(site, hint);
  }
  return handles;
}

}  // namespace

CellVoronoi::CellVoronoi(const SegmentSet& obstacles, const ExactCell& cell)
    : set_{join_sources(obstacles, cell, joined_)}, adjacency_{set_} {
  // Only crossings need rational points, which are half as quick.
  if (std::ranges::all_of(cell.exact_vertices().points, is_in_doubles)) {
    connect<GraphOver<double>>(cell);
  } else {
    connect<GraphOver<CGAL::Epeck::FT>>(cell);
  }
}

template <class Graph>
void CellVoronoi::connect(const ExactCell& cell) {
  std::vector<std::uint32_t> slot_of(set_.size());
  for (std::uint32_t slot = 0; slot < set_.size(); ++slot) slot_of[set_.number(slot)] = slot;
  const std::vector<Piece> pieces = all_pieces(cell);
  std::vector<Point> starts(pieces.size());
  std::ranges::transform(pieces, starts.begin(),
                         [&](const Piece& piece) { return cell.outline().vertices[piece.from]; });

  Graph graph;
  const auto handles = insert_vertices(cell, graph);
  if (graph.dimension() < 2) return;
  std::unordered_map<const void*, Nodes> nodes;
  nodes.reserve(handles.size() + pieces.size() + 1);
  nodes[&*graph.infinite_vertex()].end = adjacency_.infinity_node();
  for (const std::uint32_t position : insertion_order(starts)) {
    check_stop();
    const Piece& piece = pieces[position];
    const std::uint32_t slot = slot_of[std::ranges::lower_bound(joined_, std::pair{piece.slot, 0U})->second];
    if (piece.from != piece.to) nodes[&*graph.insert(handles[piece.from], handles[piece.to])].line = slot;
    for (const std::uint32_t vertex : {piece.from, piece.to}) {
      Nodes& own = nodes[&*handles[vertex]];
      const auto is_at = [&](const Point& end) {
        const auto& point = cell.exact_vertices().points[vertex];
        return is_in_doubles(point) ? cell.outline().vertices[vertex] == end
                                    : point == CGAL::Epeck::Point_2{end.x, end.y};
      };
      if (const bool at_b = is_at(set_[slot].b); at_b || is_at(set_[slot].a)) {
        own.end = adjacency_.end_node(slot, at_b);
      } else {
        own.is_crossing = own.is_crossing || (own.line != Nodes::none && own.line != slot);
        own.line = slot;
      }
    }
  }

  std::vector<Adjacency::Link> links;
  for (auto edge = graph.all_edges_begin(); edge != graph.all_edges_end(); ++edge) {
    check_stop();
    const Nodes& other = nodes[&*edge->first->vertex(Graph::cw(edge->second))];
    nodes[&*edge->first->vertex(Graph::ccw(edge->second))].for_each([&](std::uint32_t a) {
      other.for_each([&](std::uint32_t b) {
        if (a != b) links.emplace_back(a, b);
      });
    });
  }
  adjacency_.connect(std::move(links));
  is_planar_ = true;
}

}  // namespace sepcircle

#include "axis/centerlines.h"

#include <algorithm>
#include <numeric>

#include "axis/chains.h"
#include "axis/crossroads.h"
#include "axis/network.h"
#include "axis/paths.h"

namespace sepcircle::axis {
namespace {

/// Junctions that only rounding keeps apart, as in a turned square, are shown as one. A line between them
/// would have no length.
class MergedNodes {
 public:
  explicit MergedNodes(Index count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0); }

  Index of(Index node) {
    while (parents_[node] != node) node = parents_[node] = parents_[parents_[node]];
    return node;
  }
  void merge(Index kept, Index dropped) { parents_[of(dropped)] = of(kept); }

 private:
  std::vector<Index> parents_;
};

std::array<bool, 2> free_ends_of(std::span<const Step> chain, const Axis& axis, const EdgeSet& kept) {
  return {axis.degree(axis.start_of(chain.front()), kept) == 1,
          axis.degree(axis.end_of(chain.back()), kept) == 1};
}

}  // namespace

void CenterlineCollector::add(const Axis& axis) {
  if (!wanted_.through.empty()) return try_route(axis);
  if (wanted_.keep == Keep::label) return offer_label(axis);
  EdgeSet kept =
      wanted_.keep == Keep::all ? EdgeSet(axis.graph.edges.size(), 1) : network_of(axis, {min_branch_});
  if (wanted_.keep == Keep::main) kept = main_lines_of(axis, kept);
  LineDrawing{axis, wanted_.tolerance}.check_room_for(kept);
  const std::size_t first_line = lines_.size();
  wanted_.smooth ? add_smooth_chains(axis, kept) : add_chains(axis, kept);
  for (Centerline& line : std::span{lines_}.subspan(first_line)) {
    line.from_node += nodes_;
    line.to_node += nodes_;
    axis.metric.unwrap(line.points);
  }
  nodes_ += axis.node_count();
}

void CenterlineCollector::add_chains(const Axis& axis, const EdgeSet& kept) {
  LineMaker maker{axis, wanted_, wants_profiles_};
  maker.section_count = sections_;
  std::optional<MergedNodes> merged;
  const std::size_t first_line = lines_.size();
  for_each_chain(axis, kept, [&](std::span<const Step> chain) {
    ProfiledLine line = maker.measured(chain);
    const Index from = axis.start_of(chain.front());
    // In a polygon that is itself as small as the rounding, a line stays if it can be drawn at all.
    const bool is_point = chain.size() == 1 &&
                          axis.place_of(from).location == axis.place_of(axis.end_of(chain.back())).location;
    if (is_point || line.length <= std::min(rounding_at(axis.place_of(from)), line.max_width / 1000)) {
      if (!merged) merged.emplace(axis.node_count());
      return merged->merge(from, axis.end_of(chain.back()));
    }
    maker.draw(chain, {}, free_ends_of(chain, axis, kept), line);
    if (line.points.size() > 1) lines_.push_back(std::move(line));
  });
  sections_ = maker.section_count;
  if (!merged) return;
  for (Centerline& line : std::span{lines_}.subspan(first_line)) {
    for (const auto& [node, point] :
         {std::tie(line.from_node, line.points.front()), std::tie(line.to_node, line.points.back())}) {
      const auto own = static_cast<Index>(node);
      node = merged->of(own);
      if (node != own && axis.degree(own, kept) > 1) point = maker.drawing.place_of(merged->of(own)).location;
    }
  }
}

void CenterlineCollector::add_smooth_chains(const Axis& axis, const EdgeSet& kept) {
  LineMaker maker{axis, wanted_, wants_profiles_};
  maker.section_count = sections_;
  std::vector<std::vector<Step>> chains;
  std::vector<Road> roads;
  for_each_chain(axis, kept, [&](std::span<const Step> chain) {
    chains.emplace_back(chain.begin(), chain.end());
    maker.drawing.draw(chain);
    roads.push_back({axis.start_of(chain.front()), axis.end_of(chain.back()), maker.drawing.circles});
  });
  straighten_crossroads(roads, axis);
  for (std::size_t i = 0; i < roads.size(); ++i) {
    if (roads[i].circles.empty()) continue;
    ProfiledLine line = maker.measured(chains[i]);
    line.from_node = roads[i].from;
    line.to_node = roads[i].to;
    if (line.length > 0) maker.draw(chains[i], roads[i].circles, free_ends_of(chains[i], axis, kept), line);
    if (line.points.size() > 1) lines_.push_back(std::move(line));
  }
  sections_ = maker.section_count;
}

/// Of a feature's parts, the one whose label takes in most of the wide ground has it.
void CenterlineCollector::offer_label(const Axis& axis) {
  const Label label = label_of(axis, network_of(axis, {min_branch_}));
  nodes_ = 2;
  if (label.line.empty()) return;
  ProfiledLine line = LineMaker{axis, wanted_, false}.along_label(label);
  axis.metric.unwrap(line.points);
  const auto worth_of = [](const Centerline& each) { return each.length * each.mean_width * each.max_width; };
  if (line.points.size() > 1 && (lines_.empty() || worth_of(line) > worth_of(lines_.front())))
    lines_.assign(1, line);
}

void CenterlineCollector::try_route(const Axis& axis) {
  std::vector<Stop> stops;
  std::optional<Graph> graph =
      lines_.empty() ? graph_with_stops(axis, wanted_.through, wanted_.tolerance, stops) : std::nullopt;
  if (!graph) return;
  const Axis with_stops{axis.walls, std::move(*graph), axis.metric};
  const EdgeSet all(with_stops.graph.edges.size(), 1);
  Paths paths{with_stops, all, Cost::by_width};
  std::vector<std::vector<Step>> legs;
  for (std::size_t i = 1; i < stops.size(); ++i) {
    paths.search_from(stops[i - 1].node);
    if (!paths.has_reached(stops[i].node)) return;
    legs.push_back(paths.way_to(stops[i].node));
  }
  ProfiledLine line = LineMaker{with_stops, wanted_, false}.along_route(stops, legs);
  axis.metric.unwrap(line.points);
  if (line.points.size() < 2) return;
  lines_.push_back(std::move(line));
  nodes_ = 2;
}

std::vector<ProfiledLine> CenterlineCollector::finish() {
  if (lines_.empty() && nodes_ > 0)
    throw std::runtime_error{"it is too small for its line to have two ends in doubles"};
  // Lines are large, so their positions are sorted.
  std::vector<std::pair<double, std::size_t>> order(lines_.size());
  for (std::size_t i = 0; i < order.size(); ++i) order[i] = {-lines_[i].length, i};
  const auto ends_of = [&](std::size_t i) {
    const std::vector<Point>& points = lines_[i].points;
    return std::tie(points.front().x, points.front().y, points.back().x, points.back().y);
  };
  std::ranges::sort(order, [&](const auto& a, const auto& b) {
    return a.first != b.first
               ? a.first < b.first
               : std::pair{ends_of(a.second), a.second} < std::pair{ends_of(b.second), b.second};
  });
  std::vector<Index> numbers(nodes_);
  Index count = 0;
  std::vector<ProfiledLine> ranked;
  ranked.reserve(order.size());
  for (const auto& [length, position] : order) {
    ProfiledLine& line = ranked.emplace_back(std::move(lines_[position]));
    for (std::size_t* node : {&line.from_node, &line.to_node}) {
      if (numbers[*node] == 0) numbers[*node] = ++count;
      *node = numbers[*node];
    }
  }
  return ranked;
}

}  // namespace sepcircle::axis

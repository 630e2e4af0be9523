#include "axis/centerlines.h"

#include <numeric>

#include "axis/chains.h"
#include "axis/extension.h"
#include "axis/line_drawing.h"
#include "axis/network.h"
#include "axis/smoothing.h"
#include "work/errors.h"
#include "work/stop.h"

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

class LineMaker {
 public:
  LineMaker(const Axis& axis, const EdgeSet& kept, const LineOptions& wanted)
      : drawing{axis, wanted.tolerance}, axis_{axis}, kept_{kept}, wanted_{wanted} {}

  [[nodiscard]] Centerline measured(std::span<const Step> chain) const {
    const Index first = axis_.start_of(chain.front());
    Centerline line{.from_node = first, .to_node = axis_.end_of(chain.back())};
    line.min_width = line.max_width = 2 * axis_.radius_at(first);
    for (const Step& step : chain) {
      const Measure measure = axis_.measure(step.edge);
      line.length += measure.length;
      line.mean_width += 2 * measure.radius_integral;
      line.min_width = std::min(line.min_width, 2 * axis_.radius_at(axis_.end_of(step)));
      line.max_width = std::max(line.max_width, 2 * axis_.radius_at(axis_.end_of(step)));
    }
    line.mean_width = std::clamp(line.mean_width / line.length, line.min_width, line.max_width);
    return line;
  }

  /// Gives the line its points, and its length as it is drawn. Returns the length that was added before its
  /// start.
  double draw(std::span<const Step> chain, Centerline& line) {
    drawing.draw(chain);
    if (wanted_.smooth) {
      drawing.draw(smoothed(drawing.circles, axis_.metric), {drawing.places.front(), drawing.places.back()});
      line.length = length_through(drawing.circles);
    }
    add_points(line);
    if (!wanted_.extend) return 0;
    std::vector<EmptyCircle> circles = drawing.circles;
    const std::array ends{drawing.places.front(), drawing.places.back()};
    extend(circles, axis_.end_of(chain.back()), ends.back(), line);
    std::ranges::reverse(circles);
    std::ranges::reverse(line.points);
    const double before = extend(circles, axis_.start_of(chain.front()), ends.front(), line);
    std::ranges::reverse(line.points);
    return before;
  }

  /// `station` is that of the chain's start.
  void add_sections(std::span<const Step> chain, double station, double spacing, Centerline& line) const {
    double number = std::ceil(station / spacing);
    for (const Step& step : chain) {
      const EdgeCurve curve = axis_.curve_of(step);
      const double length = axis_.length_of(step.edge);
      const auto [left, right] = axis_.sites_of(step);
      for (; number * spacing <= station + length + rounding_at(axis_.place_of(axis_.end_of(step)));
           ++number) {
        check_stop();
        const EmptyCircle circle = curve.at(fraction_at(curve, length, number * spacing - station));
        Place place = axis_.metric.place_of(circle);
        if (place.radius <= rounding_at(place)) continue;
        axis_.metric.settle(place, circle, std::array{left.slot(), right.slot()},
                            wanted_.tolerance.value_or(place.radius / 100));
        line.sections.push_back(
            {{axis_.contact_of(circle, left), place.location, axis_.contact_of(circle, right)},
             number * spacing,
             2 * place.radius});
        axis_.metric.unwrap(line.sections.back().points);
      }
      station += length;
    }
  }

  LineDrawing drawing;

 private:
  void add_points(Centerline& line) const {
    line.points.reserve(line.points.size() + drawing.places.size());
    for (const Place& place : drawing.places) {
      if (line.points.empty() || line.points.back() != place.location) line.points.push_back(place.location);
    }
  }

  [[nodiscard]] double length_through(std::span<const EmptyCircle> circles) const {
    double length = 0;
    for (std::size_t i = 1; i < circles.size(); ++i)
      length += axis_.measure({circles[i - 1], circles[i]}, 0, 1).length;
    return length;
  }

  /// Returns the length that it adds after the last of the circles, which is that of the node.
  double extend(std::span<const EmptyCircle> circles, Index node, const Place& place, Centerline& line) {
    if (axis_.degree(node, kept_) > 1 || place.radius <= rounding_at(place)) return 0;
    const double inset = axis_.metric.inset_at(circles.back().center);
    const std::array extension{circles.back(),
                               EmptyCircle{outline_ahead(circles, axis_.walls, inset), inset}};
    drawing.draw(extension, {place, axis_.metric.place_of(extension.back())});
    add_points(line);
    const double length = length_through(extension);
    line.length += length;
    return length;
  }

  /// The length along a curve is smooth and rising, so the rule of false position finds it in a few steps.
  [[nodiscard]] double fraction_at(const EdgeCurve& curve, double length, double wanted) const {
    if (wanted <= 0 || wanted >= length) return wanted <= 0 ? 0 : 1;
    Point low{0, -wanted};
    Point high{1, length - wanted};
    double fraction = wanted / length;
    for (int step = 0; step < 60 && !(curve.is_straight() && axis_.is_flat()); ++step) {
      const double excess = axis_.measure(curve, 0, fraction).length - wanted;
      if (std::abs(excess) <= 0x1p-30 * length) break;
      (excess < 0 ? low : high) = {fraction, excess};
      (excess < 0 ? high : low).y /= 2;  // Halving keeps the end that stays from slowing the steps.
      fraction = low.x + (high.x - low.x) * low.y / (low.y - high.y);
    }
    return fraction;
  }

  const Axis& axis_;
  const EdgeSet& kept_;
  const LineOptions& wanted_;
};

EdgeSet edges_for(Keep keep, const Axis& axis, std::optional<double> min_branch) {
  EdgeSet kept = keep == Keep::all ? EdgeSet(axis.graph.edges.size(), 1) : network_of(axis, min_branch);
  return keep == Keep::main ? main_lines_of(axis, kept) : kept;
}

}  // namespace

void CenterlineCollector::add(const Axis& axis) {
  const EdgeSet kept = edges_for(wanted_.keep, axis, min_branch_);
  LineMaker maker{axis, kept, wanted_};
  std::optional<MergedNodes> merged;
  const std::size_t first_line = lines_.size();
  for_each_chain(axis, kept, [&](std::span<const Step> chain) {
    Centerline line = maker.measured(chain);
    const Index from = axis.start_of(chain.front());
    // In a polygon that is itself as small as the rounding, a line stays if it can be drawn at all.
    const bool is_point = chain.size() == 1 &&
                          axis.place_of(from).location == axis.place_of(axis.end_of(chain.back())).location;
    if (is_point || line.length <= std::min(rounding_at(axis.place_of(from)), line.max_width / 1000)) {
      if (!merged) merged.emplace(axis.node_count());
      return merged->merge(from, axis.end_of(chain.back()));
    }
    if (wanted_.section_step &&
        static_cast<double>(sections_) + line.length / *wanted_.section_step > max_sections)
      throw error_of<std::length_error>("it would have more than {} sections: put them further apart",
                                        max_sections);
    const double station = maker.draw(chain, line);
    if (wanted_.section_step) maker.add_sections(chain, station, *wanted_.section_step, line);
    if (line.points.size() < 2) return;
    sections_ += line.sections.size();
    lines_.push_back(std::move(line));
  });
  for (Centerline& line : std::span{lines_}.subspan(first_line)) {
    for (const auto& [node, point] :
         {std::tie(line.from_node, line.points.front()), std::tie(line.to_node, line.points.back())}) {
      const auto own = static_cast<Index>(node);
      const Index shown = merged ? merged->of(own) : own;
      if (shown != own && axis.degree(own, kept) > 1) point = maker.drawing.place_of(shown).location;
      node = nodes_ + shown;
    }
    axis.metric.unwrap(line.points);
  }
  nodes_ += axis.node_count();
}

std::vector<Centerline> CenterlineCollector::finish() {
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
  std::vector<Centerline> ranked;
  ranked.reserve(order.size());
  for (const auto& [length, position] : order) {
    Centerline& line = ranked.emplace_back(std::move(lines_[position]));
    for (std::size_t* node : {&line.from_node, &line.to_node}) {
      if (numbers[*node] == 0) numbers[*node] = ++count;
      *node = numbers[*node];
    }
  }
  return ranked;
}

}  // namespace sepcircle::axis

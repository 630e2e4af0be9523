#include "walk/adjacency.h"

#include <algorithm>
#include <boost/sort/spreadsort/integer_sort.hpp>
#include <numeric>
#include <set>

#include "geometry/convex_hull.h"

namespace sepcircle {

Adjacency::Lists::Lists(std::size_t nodes, std::vector<Link> entries) : starts_(nodes + 1) {
  const auto key = [](const Link& link, unsigned shift) {
    return (std::uint64_t{link.first} << 32U | link.second) >> shift;
  };
  boost::sort::spreadsort::integer_sort(entries.begin(), entries.end(), key);
  entries.erase(std::unique(entries.begin(), entries.end()), entries.end());
  values_.reserve(entries.size());
  for (const auto& [node, value] : entries) {
    ++starts_[node + 1];
    values_.push_back(value);
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
}

Adjacency::Adjacency(const SegmentSet& set) : set_{set}, ends_(2 * set.size()), nodes_{set.size() + 1} {
  const auto point = [&](std::uint32_t end) { return end % 2 == 0 ? set[end / 2].a : set[end / 2].b; };
  std::vector<std::uint32_t> order(ends_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, precedes, point);
  std::vector<Link> entries;
  for (std::size_t i = 0; i < order.size(); ++i) {
    if (i == 0 || point(order[i - 1]) != point(order[i])) ++nodes_;
    ends_[order[i]] = static_cast<std::uint32_t>(nodes_ - 1);
    entries.emplace_back(ends_[order[i]], order[i] / 2);
    entries.emplace_back(order[i] / 2, order[i] / 2);
  }
  segments_ = {nodes_, std::move(entries)};
}

void Adjacency::connect(std::vector<Link> links) {
  const std::size_t given = links.size();
  links.reserve(2 * given);
  for (std::size_t i = 0; i < given; ++i) links.emplace_back(links[i].second, links[i].first);
  neighbours_ = {nodes_, std::move(links)};
}

std::uint32_t Adjacency::node_of(SiteRef site) const {
  if (site.is_infinity()) return infinity_node();
  return site.is_line() ? site.slot() : end_node(site.slot(), site.starts_at_b());
}

Slots Adjacency::common_neighbours(std::uint32_t a, std::uint32_t b) const {
  auto few = neighbours_[a];
  auto many = neighbours_[b];
  if (few.size() > many.size()) std::swap(few, many);
  Slots common;
  std::ranges::copy_if(few, std::back_inserter(common),
                       [&](std::uint32_t n) { return std::ranges::binary_search(many, n); });
  return common;
}

Slots Adjacency::candidates(SiteRef a, SiteRef b) const {
  Slots slots;
  for (const std::uint32_t node : common_neighbours(node_of(a), node_of(b))) {
    if (node != infinity_node()) slots.push_back(segments_[node].front());
  }
  return slots;
}

bool Adjacency::touches(const Disk& disk, std::uint32_t node) const {
  if (node == infinity_node()) return disk.is_half_plane();
  const std::uint32_t slot = segments_[node].front();
  const Site line = Site::line(set_[slot].a, set_[slot].b, 0);
  if (node != slot) return side_of(disk, node == end_node(slot, false) ? line.start() : line.end()) == 0;
  if (disk.is_half_plane()) return side_of(disk, line.start()) == 0 || side_of(disk, line.end()) == 0;
  return BoundingDisk{disk}.meets(set_[slot]) && side_of(disk, nearest_site(disk, set_.line(slot))) == 0;
}

/// The triangles of the Delaunay graph that share this disk are joined by their sides.
void Adjacency::add_touching(const Disk& disk, SiteRef a, SiteRef b, Slots& slots) const {
  std::set<std::uint32_t> touching{node_of(a), node_of(b)};
  std::vector<Link> sides{{node_of(a), node_of(b)}};
  const auto add = [&](std::uint32_t node) {
    const auto neighbours = neighbours_[node];
    if (neighbours.size() < touching.size()) {
      for (const std::uint32_t other : neighbours) {
        if (touching.contains(other)) sides.emplace_back(node, other);
      }
    } else {
      for (const std::uint32_t other : touching) {
        if (std::ranges::binary_search(neighbours, other)) sides.emplace_back(node, other);
      }
    }
    touching.insert(node);
  };
  while (!sides.empty()) {
    const auto [first, second] = sides.back();
    sides.pop_back();
    for (const std::uint32_t node : common_neighbours(first, second)) {
      if (!touching.contains(node) && touches(disk, node)) add(node);
    }
  }
  for (const std::uint32_t node : touching)
    slots.insert(slots.end(), segments_[node].begin(), segments_[node].end());
}

}  // namespace sepcircle

#include "pack/tight_trades.h"

#include <boost/pending/disjoint_sets.hpp>
#include <map>

#include "geometry/bounding_shapes.h"

namespace sepcircle::pack {
namespace {

bool are_within(double pitch, const Point& a, const Point& b) { return dot(a - b, a - b) < pitch * pitch; }

}  // namespace

std::vector<std::vector<Point>> tight_trades(std::span<const Point> centers, std::span<const Point> samples,
                                             double pitch, std::size_t work, Random& random) {
  CircleChoice choice{with_size(centers, 0), with_size(samples, 0), std::array{pitch / 2}, 0};
  if (!choice.improve(work, random)) return {};
  const std::vector<Point> chosen = centers_of(choice.best());
  // Two circles belong to one trade if they take the place of the same one.
  boost::disjoint_sets_with_storage<> sets{chosen.size() + centers.size()};
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    for (std::size_t old = 0; old < centers.size(); ++old) {
      if (are_within(pitch, chosen[i], centers[old])) sets.union_set(i, chosen.size() + old);
    }
  }
  std::map<std::size_t, std::vector<Point>> by_set;
  for (std::size_t i = 0; i < chosen.size(); ++i) by_set[sets.find_set(i)].push_back(chosen[i]);
  std::vector<std::vector<Point>> trades;
  for (auto& [set, trade] : by_set) {
    if (trade.size() + clear_of(trade, centers, pitch).size() > centers.size())
      trades.push_back(std::move(trade));
  }
  return trades;
}

std::vector<Point> clear_of(std::span<const Point> trade, std::span<const Point> centers, double distance) {
  std::vector<Point> clear;
  std::ranges::copy_if(centers, std::back_inserter(clear), [&](const Point& center) {
    return std::ranges::none_of(trade,
                                [&](const Point& other) { return are_within(distance, center, other); });
  });
  return clear;
}

}  // namespace sepcircle::pack

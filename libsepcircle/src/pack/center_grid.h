/// Centres that move, by the squares of a grid.
#pragma once

#include <map>
#include <vector>

#include "geometry/bounding_shapes.h"

namespace sepcircle::pack {

class CenterGrid {
 public:
  CenterGrid(const Point& origin, double side) : origin_{origin}, side_{side} {}

  void add(std::span<const Point> centers) {
    for (const Point& center : centers) squares_[square_of(center)].push_back(center);
  }

  void remove(std::span<const Point> centers) {
    for (const Point& center : centers) std::erase(squares_[square_of(center)], center);
  }

  [[nodiscard]] std::vector<Point> within(const Point& middle, double reach) const {
    const auto [left, bottom] = square_of({middle.x - reach, middle.y - reach});
    const auto [right, top] = square_of({middle.x + reach, middle.y + reach});
    std::vector<Point> near;
    for (std::int64_t column = left; column <= right; ++column) {
      const auto end = squares_.upper_bound({column, top});
      for (auto square = squares_.lower_bound({column, bottom}); square != end; ++square) {
        std::ranges::copy_if(square->second, std::back_inserter(near), [&](const Point& center) {
          return dot(center - middle, center - middle) < reach * reach;
        });
      }
    }
    return near;
  }

  [[nodiscard]] std::vector<Point> all() const {
    std::vector<Point> centers;
    for (const auto& [square, own] : squares_) centers.insert(centers.end(), own.begin(), own.end());
    return centers;
  }

 private:
  using Square = std::pair<std::int64_t, std::int64_t>;

  [[nodiscard]] Square square_of(const Point& point) const {
    return {std::floor((point.x - origin_.x) / side_), std::floor((point.y - origin_.y) / side_)};
  }

  Point origin_;
  double side_;
  std::map<Square, std::vector<Point>> squares_;
};

}  // namespace sepcircle::pack

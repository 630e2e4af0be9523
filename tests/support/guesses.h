/// Compares the shortcuts of `inscribed` with its full search.
#pragma once

#include <algorithm>
#include <string>

#include "plane/guess/guess.h"
#include "plane/inscribed.h"

namespace sepcircle::test {

inline bool has_same_bits(const Circle& a, const Circle& b) {
  const auto is_same = [](const Contact& c, const Contact& d) {
    return c.point == d.point && c.side == d.side && c.segment == d.segment && c.feature == d.feature;
  };
  return a.center == b.center && a.radius == b.radius && a.configuration == b.configuration &&
         std::ranges::equal(a.contacts, b.contacts, is_same);
}

struct GuessOutcome {
  bool by_pockets = false;  ///< Whether that proof has held.
  bool by_triangle = false;
  std::string fault;
};

inline GuessOutcome try_guesses(const Ring& ring, double clearance) {
  const std::vector<Polygon> polygons{{ring}};
  const Solution full = inscribed_in_plane(polygons, nullptr, {.clearance = clearance}, Guessing::never);
  const Solution usual = inscribed_in_plane(polygons, nullptr, {.clearance = clearance});
  const std::vector<Segment> edges = with_edges({}, polygons, 0, clearance);
  const std::optional<Circle> by_pockets = proven_by_pockets(edges);
  const std::optional<Circle> by_triangle = proven_by_triangle(edges);
  const auto is_wrong = [&](const std::optional<Circle>& proven) {
    return proven && (full.circles.empty() || !has_same_bits(*proven, full.circles.front()));
  };
  const bool differs =
      usual.status != full.status || !std::ranges::equal(usual.circles, full.circles, has_same_bits);
  return {by_pockets.has_value(), by_triangle.has_value(),
          is_wrong(by_pockets)    ? "the pockets prove another circle than the full search finds"
          : is_wrong(by_triangle) ? "the triangle proves another circle than the full search finds"
          : differs               ? "guessing changes the answer"
                                  : ""};
}

}  // namespace sepcircle::test

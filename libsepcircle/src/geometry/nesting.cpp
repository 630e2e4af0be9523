#include "geometry/nesting.h"

#include <utility>

#include "geometry/bounding_shapes.h"

namespace sepcircle {

double signed_area(std::span<const Point> ring) {
  double twice = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) twice += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  return twice / 2;
}

std::vector<Area::Part> nested(std::vector<Area::Part> rings, Holes holes) {
  if (rings.size() < 2) return rings;
  struct Entry {
    Ring ring;
    FeatureId feature;
    double area;
    Box box;
    std::optional<std::size_t> polygon{};  ///< The position of the ring's polygon, if the ring is a shell.
  };
  std::vector<Entry> entries;
  for (Area::Part& part : rings) {
    Ring& ring = part.polygon.front();
    const double area = signed_area(ring);
    const Box box = Box::around(ring);
    entries.push_back({std::move(ring), part.feature, area, box});
  }
  std::ranges::stable_sort(entries, {}, [](const Entry& entry) { return std::abs(entry.area); });
  std::vector<Area::Part> by_size;
  by_size.reserve(entries.size());
  for (const Entry& entry : entries) by_size.push_back({{entry.ring}, std::ssize(by_size)});
  const Area area{std::move(by_size)};

  const auto smallest_round = [&](std::size_t inner) -> const Entry* {
    std::vector<FeatureId> passed;
    while (const std::optional<FeatureId> found =
               area.feature_at(dot_at(entries[inner].ring.front()), passed)) {
      const Entry& outer = entries[static_cast<std::size_t>(*found)];
      const bool counts = holes == Holes::alternate || outer.polygon;
      if (std::cmp_greater(*found, inner) && counts && outer.box.holds(entries[inner].box) &&
          std::abs(outer.area) > std::abs(entries[inner].area))
        return &outer;
      passed.push_back(*found);
    }
    return nullptr;
  };
  std::vector<Area::Part> polygons;
  for (std::size_t i = entries.size(); i-- > 0;) {
    const Entry* outer = holes == Holes::alternate || entries[i].area < 0 ? smallest_round(i) : nullptr;
    if (outer != nullptr && outer->polygon) {
      polygons[*outer->polygon].polygon.push_back(entries[i].ring);
    } else {
      entries[i].polygon = polygons.size();
      polygons.push_back({{entries[i].ring}, entries[i].feature});
    }
  }
  return polygons;
}

}  // namespace sepcircle

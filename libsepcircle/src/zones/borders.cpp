#include "zones/borders.h"

#include "work/progress.h"
#include "zones/border_walker.h"

namespace sepcircle::zones {
namespace {

overlay::Coverage coverage_of(FeatureChains features) {
  const ProgressScope progress{0.1};
  return {std::move(features.chains), [&](const overlay::Windings& windings) {
            const Label polygon = overlay::first_odd(windings);
            return polygon == none ? none : features.owners[polygon];
          }};
}

/// Adds the edges of the features that have different owners on their two sides.
void add_party_walls(const overlay::Coverage& features, const Sheet& sheet, const BorderOptions& options,
                     Borders& borders) {
  const overlay::RoundedMap& map = features.map;
  BorderPen pen{sheet, options, borders};
  for (Index side = 0; side < map.sides.size(); side += 2) {
    if (!features.is_border(side)) continue;
    const auto owner_of = [&](Index own) {
      return features.left_of(own) != none ? features.left_of(own) : owner_along(map, own);
    };
    const bool is_frame = map.sides[side].face == overlay::RoundedMap::outside ||
                          map.face_across(side) == overlay::RoundedMap::outside;
    if (is_frame) {
      borders.sole_owner = std::min(features.left_of(side), features.right_of(side));
    } else if (owner_of(side) != owner_of(side + 1)) {
      pen.add_wall(map.chains[side / 2], owner_of(side), owner_of(side + 1));
    }
  }
}

}  // namespace

Borders borders_on(Sheet& sheet, const BorderOptions& options) {
  Borders borders{.sole_owner = sheet.frame_owner};
  const Banks banks = [&] {
    const overlay::Coverage features = coverage_of(std::move(sheet.features));
    add_party_walls(features, sheet, options, borders);
    return Banks{features};
  }();
  sheet.index(banks.walls());
  // The edges between two chunks are walked twice, so chunks are large. This many slots are one node of the
  // tree.
  constexpr std::size_t chunk_size = 16384;
  const auto walk = [&](const BorderOptions& chosen) {
    return walk_in_chunks(banks.walls().size(), chunk_size, [&](std::size_t first, std::size_t end) {
      return walk_borders(sheet, banks, chosen, first, end);
    });
  };
  if (is_worth_a_forecast(options.tolerance, banks.walls().segments())) {
    const ProgressScope no_progress{0.0};
    std::atomic<std::int64_t> vertices_left = options.vertices_left->load();
    walk({options.max_distance, options.tolerance, false, &vertices_left, true});
  }
  std::vector<Borders> parts = walk(options);
  std::size_t points = borders.chains.points.size();
  for (const Borders& part : parts) points += part.chains.points.size();
  borders.chains.points.reserve(points);
  for (Borders& part : parts) {
    borders.chains.append(
        part.chains, [before = static_cast<Index>(borders.gaps.size())](const Marks& marks) {
          return Marks{marks.left, marks.right, marks.tag == none ? none : marks.tag + before};
        });
    borders.gaps.insert(borders.gaps.end(), part.gaps.begin(), part.gaps.end());
    part = {};
  }
  return borders;
}

}  // namespace sepcircle::zones

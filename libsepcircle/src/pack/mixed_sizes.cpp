/// Each size in turn is packed into what the larger ones have left. Starting with a smaller size can cover
/// more, so that is tried too. A local search among sampled circles of all sizes then trades some for others.
/// The limits here decide only the area that is covered, and the time.
#include "pack/mixed_sizes.h"

#include "pack/center_samples.h"
#include "pack/equal_circles.h"
#include "pack/independent_set.h"
#include "pack/lattice_choice.h"
#include "work/progress.h"

namespace sepcircle::pack {
namespace {

using Layout = std::vector<SizedCenter>;

double squared_radii(const Layout& layout, std::span<const double> radii) {
  double sum = 0;
  for (const SizedCenter& circle : layout) sum += radii[circle.size] * radii[circle.size];
  return sum;
}

/// Adds circles of each size from `first` on.
Layout filled_by_size(Layout layout, const Enclosure& enclosure, std::span<const double> radii,
                      std::size_t first) {
  Enclosure rest = enclosure;
  for (std::size_t size = first; size < radii.size(); ++size) {
    const ProgressScope progress{one_of(radii.size() - size)};
    for (const auto& [center, own] : std::span{layout}.subspan(rest.walls.size() - enclosure.walls.size()))
      rest.walls.push_back({center, center, 0, radii[own] + enclosure.spacing});
    std::ranges::copy(with_size(arrange_equal_circles(rest, radii[size]), size), std::back_inserter(layout));
  }
  return layout;
}

Layout best_by_size(const Enclosure& enclosure, std::span<const double> radii) {
  constexpr std::size_t max_starts = 3;
  Layout best;
  for (std::size_t first = 0, starts = 0; first < radii.size() && starts < max_starts; ++starts) {
    const ProgressScope progress{0.4};
    Layout layout = filled_by_size({}, enclosure, radii, first);
    if (layout.empty()) break;
    const std::size_t leading = layout.front().size;
    const bool has_many = std::ranges::count(layout, leading, &SizedCenter::size) > 100;
    if (squared_radii(layout, radii) > squared_radii(best, radii)) best = std::move(layout);
    // A smaller size can only gain along the walls, and that counts for little among many circles.
    if (has_many) break;
    first = leading + 1;
  }
  return best;
}

/// Returns samples of as many of the larger sizes as the search can take.
Layout samples_of(const Enclosure& enclosure, std::span<const double> radii) {
  // A large circle conflicts with very many small ones, so fewer samples are taken than for one size.
  constexpr std::size_t limit = max_samples / 2;
  const SegmentSet walls{enclosure.walls};
  Layout samples;
  for (std::size_t size = 0; size < radii.size(); ++size) {
    const std::vector<Point> widest = widest_centers(enclosure, radii[size]);
    if (widest.empty()) continue;
    const std::vector<Point> own =
        sample_centers(enclosure, walls, radii[size], widest, Grounds::any, limit - samples.size());
    if (own.empty()) break;
    std::ranges::copy(with_size(own, size), std::back_inserter(samples));
  }
  return samples;
}

Layout improved_by_swaps(const Layout& start, const Enclosure& enclosure, std::span<const double> radii) {
  const Layout samples = samples_of(enclosure, radii);
  if (samples.empty()) return start;
  // Sizes that were not sampled are left out of the search, and packed again afterwards.
  Layout sampled = start;
  std::erase_if(sampled, [&](const SizedCenter& circle) { return circle.size > samples.back().size; });
  if (sampled.empty() || sampled.size() > max_chosen) return start;
  CircleChoice choice{sampled, samples, radii, enclosure.spacing + 2 * max_error_in(enclosure.bounds)};
  Random random{enclosure.attempt};
  if (!choice.improve(2'000'000 * std::min<std::size_t>(sampled.size(), 60), random)) return start;
  Layout found = filled_by_size(choice.best(), enclosure, radii, 0);
  return squared_radii(found, radii) > squared_radii(start, radii) ? found : start;
}

}  // namespace

std::vector<SizedCenter> arrange_circles(const Enclosure& enclosure, std::span<const double> radii) {
  if (radii.size() == 1) return with_size(arrange_equal_circles(enclosure, radii.front()), 0);
  const Layout layout = best_by_size(enclosure, radii);
  return layout.empty() ? layout : improved_by_swaps(layout, enclosure, radii);
}

}  // namespace sepcircle::pack

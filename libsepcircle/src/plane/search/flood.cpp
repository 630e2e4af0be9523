#include "plane/search/flood.h"

#include "work/parallel.h"
#include "work/progress.h"

namespace sepcircle {
namespace {

FloodFrom new_traversal_for(MaximaCollector& maxima) {
  maxima.diagram().begin_traversal();
  return [&maxima](const Seed& seed, const FloodHooks& hooks) { maxima.flood(seed, hooks); };
}

void flood_slots(MaximaCollector& maxima, std::size_t first, std::size_t end) {
  enter_faces(maxima.diagram().obstacles(), first, end, new_traversal_for(maxima));
}

}  // namespace

bool flood_simple_polygon(MaximaCollector& maxima) {
  return enter_simple_polygon(maxima.diagram().set(), new_traversal_for(maxima));
}

void flood_round(MaximaCollector& maxima, std::uint32_t slot) { flood_slots(maxima, slot, slot + 1); }

void flood_every_face(MaximaCollector& maxima) {
  const std::size_t size = maxima.diagram().set().size();
  const std::size_t fraction = maxima.options().segments_in_a_chunk;
  if (size <= fraction) return flood_slots(maxima, 0, size);
  std::vector<std::vector<LocalMaximum>> found((size + fraction - 1) / fraction);
  parallel_for(found.size(), [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) {
      const ProgressScope chunk{one_of(last - i)};
      Diagram diagram{maxima.diagram().obstacles()};
      diagram.begin_feature();
      MaximaCollector own{diagram, maxima.options()};
      flood_slots(own, i * fraction, std::min((i + 1) * fraction, size));
      found[i] = own.take();
    }
  });
  for (std::vector<LocalMaximum>& some : found) maxima.absorb(std::move(some));
}

}  // namespace sepcircle

#include "plane/search/flood.h"

#include "diagram/walker.h"

namespace sepcircle {
namespace {

class MaximaWalker final : public Walker {
 public:
  MaximaWalker(MaximaCollector& maxima, std::size_t size)
      : Walker{maxima.diagram().obstacles(), size}, maxima_{maxima} {}

 private:
  [[nodiscard]] bool admits(const Disk& disk) const override { return maxima_.admits(disk); }
  Index meet(const Vertex& vertex) override {
    maxima_.offer(vertex);
    return 0;
  }
  void pass(const Leg& leg) override { maxima_.meet_outline(leg.start, leg.arc, leg.end.disk); }

  MaximaCollector& maxima_;
};

}  // namespace

bool flood_simple_polygon(MaximaCollector& maxima) {
  return MaximaWalker{maxima, maxima.diagram().set().size()}.walk_simple_polygon();
}

void flood_round(MaximaCollector& maxima, std::uint32_t slot) {
  MaximaWalker{maxima, 1}.walk_round(slot, slot + 1);
}

void flood_every_face(MaximaCollector& maxima) {
  const std::size_t size = maxima.diagram().set().size();
  const std::size_t chunk_size = maxima.options().segments_in_a_chunk;
  if (size <= chunk_size) return MaximaWalker{maxima, size}.walk_round(0, size);
  const auto walk = [&](std::size_t first, std::size_t end) {
    Diagram diagram{maxima.diagram().obstacles()};
    diagram.begin_feature();
    MaximaCollector own{diagram, maxima.options()};
    MaximaWalker{own, end - first}.walk_round(first, end);
    return own.take();
  };
  for (std::vector<LocalMaximum>& some : walk_in_chunks(size, chunk_size, walk))
    maxima.absorb(std::move(some));
}

}  // namespace sepcircle

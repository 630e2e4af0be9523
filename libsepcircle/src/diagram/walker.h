/// The one walk over whole faces of a Voronoi diagram. The graph of an axis and the list of all local maxima
/// both come from it.
///
/// A Diagram keeps every vertex whole, at half a kilobyte each. This walk follows each edge once, so it keeps
/// a vertex only until it has left it. Threads share the work by chunks of the obstacles, each with a walker
/// of its own.
#pragma once

#include <map>

#include "diagram/faces.h"
#include "diagram/junctions.h"
#include "work/parallel.h"
#include "work/progress.h"

namespace sepcircle {

/// An edge of the diagram, in the direction that it is walked.
struct Leg {
  const Vertex& start;
  std::uint32_t arc;  ///< The free arc of `start` that the edge leaves through.
  const Vertex& end;
  std::uint32_t back;  ///< The free arc of `end` that leads back, unless `end` is a tip.
  Index from;          ///< The numbers that `meet` gave the two ends.
  Index to;
};

class Walker {
 public:
  /// The obstacles may be of any kind, and their faces bounded or not. `size` is about how many will be
  /// walked round.
  Walker(const ObstacleView& obstacles, std::size_t size) : obstacles_{obstacles}, junctions_{size / 2} {}
  Walker(const Walker&) = delete;
  Walker& operator=(const Walker&) = delete;
  virtual ~Walker() = default;

  /// Walks at least the edges that have a site on one of the obstacles from slot `first` up to `end`.
  void walk_round(std::size_t first, std::size_t end);
  /// Walks one face of a polygon's edges, and returns whether that was the whole polygon.
  bool walk_simple_polygon();

 protected:
  /// Returns whether the face that holds a disk is wanted.
  [[nodiscard]] virtual bool admits(const Disk& disk) const = 0;
  /// Sees each vertex before any edge from it, and gives it a number. In a face with no junction, which only
  /// arcs and half-planes make, it may see a vertex twice.
  virtual Index meet(const Vertex& vertex) = 0;
  /// Sees each edge. Those between two junctions, or a junction and a tip, come one after another.
  virtual void pass(const Leg& leg) = 0;

  /// Walks the faces at a seed, as far as the hooks want their edges. No edge is walked twice.
  void flood(const Seed& seed, const FloodHooks& hooks);

 private:
  struct Waiting {
    Vertex vertex;
    Junctions::Entry entry;
  };
  /// A vertex is too large to move cheaply, so two places take turns.
  using Places = std::array<std::optional<Vertex>, 2>;

  void flood_from(const Vertex& start, const FloodHooks& hooks);
  void spread_from(Vertex junction, std::optional<std::uint32_t> way_in, const FloodHooks& hooks);
  void follow(const Vertex& junction, std::uint32_t arc, Index node, const FloodHooks& hooks);
  void roam(const Vertex& start, const FloodHooks& hooks);
  Vertex& step(const Vertex& start, std::uint32_t& arc, Places& places) const;

  const ObstacleView obstacles_;
  Junctions junctions_;
  std::vector<Waiting> waiting_;
  /// For each vertex that was passed on the way from a seed to a junction, the number of that attempt.
  std::map<std::array<std::uint32_t, 7>, std::size_t> passed_;
  std::size_t attempts_ = 0;
};

/// Returns `walk(first, end)` for each chunk of the slots, from several threads. The chunks depend only on
/// the sizes, so the number of threads changes nothing.
template <class Walk>
auto walk_in_chunks(std::size_t size, std::size_t chunk_size, const Walk& walk) {
  std::vector<decltype(walk(size, size))> results((size + chunk_size - 1) / chunk_size);
  parallel_for(results.size(), [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) {
      const ProgressScope chunk{one_of(last - i)};
      results[i] = walk(i * chunk_size, std::min((i + 1) * chunk_size, size));
    }
  });
  return results;
}

}  // namespace sepcircle

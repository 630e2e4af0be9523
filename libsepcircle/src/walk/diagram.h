/// The part of the obstacles' Voronoi diagram that searches have needed so far.
///
/// Edges are traced on demand and kept, so that neighbouring features share the work. One thread owns a
/// diagram; what it has kept never changes an answer.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "walk/edge.h"
#include "walk/recent_disks.h"

namespace sepcircle {

/// Thrown when tracing has cost more than another way to the answer would.
struct OverBudget {};

class Diagram {
 public:
  explicit Diagram(const ObstacleView& obstacles, const Adjacency* adjacency = nullptr)
      : obstacles_{obstacles}, adjacency_{adjacency} {}

  [[nodiscard]] const ObstacleView& obstacles() const { return obstacles_; }
  [[nodiscard]] const SegmentSet& set() const { return *obstacles_.set; }

  /// Forgets all vertices and turns to other obstacles, keeping the memory. `excess_work` is how much of
  /// the budget counts as spent.
  void reset(const ObstacleView& obstacles, std::size_t excess_work = 0);

  /// Starts on a new feature. Earlier vertices may be dropped here, and nowhere else. `enter` and `follow`
  /// will throw OverBudget once they, over all features so far, have looked at `budget` more segments than is
  /// usual.
  void begin_feature(std::size_t budget = SIZE_MAX);
  /// Returns how many edges have been followed for this feature, new or not.
  [[nodiscard]] std::size_t steps() const { return steps_; }
  void set_budget(std::size_t budget) { budget_ = budget; }

  /// Starts a traversal, after which `is_first_visit` is true once for each vertex.
  void begin_traversal() { ++traversal_; }
  bool is_first_visit(Vertex& vertex) const { return std::exchange(vertex.visit, traversal_) != traversal_; }

  /// Returns disks that hold the seed, from which all others that do can be reached. There is one if the seed
  /// is clear of the obstacles, none if it is covered, and one for each free side if it is on their outline.
  /// The side of a segment that is `passed_over` is left out.
  boost::container::small_vector<Vertex*, 2> enter(const Seed& seed, const Nearest& nearest,
                                                   const Site& passed_over = {});

  /// Offers a vertex as a way in for the features that follow.
  void remember(Vertex& vertex);
  /// Returns the largest of those offered lately that has the seed strictly within it, if any has.
  [[nodiscard]] Vertex* recent_round(const Seed& seed) const;

  /// Returns the other end of the edge through a free arc.
  FreeArc follow(Vertex& vertex, std::uint32_t free_arc);

  /// Returns the vertex of an empty disk, given all that touches it.
  Vertex& find_or_add(Disk disk, Touches touches);

 private:
  void charge(std::size_t work);
  Vertex& add(Disk disk, Touches touches);
  Vertex& grow(const Seed& seed, SiteRef site);
  void link(Vertex& vertex);
  Vertex*& bucket_for(std::uint64_t hash) { return buckets_[hash & (buckets_.size() - 1)]; }

  ObstacleView obstacles_;
  const Adjacency* adjacency_;
  std::vector<std::unique_ptr<Vertex>> pool_;
  std::size_t used_ = 0;
  // The number of buckets is always a power of two.
  std::vector<Vertex*> buckets_ = std::vector<Vertex*>(64);
  RecentDisks recent_;
  std::uint64_t traversal_ = 0;
  std::size_t steps_ = 0;
  std::size_t max_steps_ = 0;
  std::size_t excess_work_ = 0;
  std::size_t budget_ = SIZE_MAX;
};

}  // namespace sepcircle

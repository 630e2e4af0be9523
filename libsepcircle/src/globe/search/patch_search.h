/// Branch and bound on patches of centres, with the most promising patch first. docs/algorithm.md describes
/// it, and says why its answers are right. Its two goals are in best_circle.cpp and local_maxima.cpp.
#pragma once

#include <queue>

#include "globe/search/patch_model.h"

namespace sepcircle::globe {

struct OpenPatch {
  Patch patch;
  double bound = infinity;  ///< No centre in it has a better score.
  SiteIds sites{};
  /// Everything within this distance of the patch's middle is known to be in a face that may hold circles.
  double admitted_reach = -infinity;
  /// Everything within this distance of the patch's middle is known to be in the region for centres.
  double centered_reach = -infinity;
  bool is_rest = false;  ///< Whether its most promising part has been queued by itself.

  [[nodiscard]] bool is_admitted() const { return admitted_reach >= patch.radius(); }
  [[nodiscard]] bool is_centered() const { return centered_reach >= patch.radius(); }
  /// Returns an entry for a patch round a part of this one. The new patch may stick out of this.
  [[nodiscard]] OpenPatch narrowed(const Earth& earth, const Patch& part, double part_bound,
                                   SiteIds part_sites) const;
};

class PatchSearch {
 public:
  /// Starts with the patches and, if `takes_limits`, with the edges and corners of the region for centres.
  PatchSearch(const Problem& problem, Aim aim, std::span<const Patch> patches, bool takes_limits = true);
  PatchSearch(const PatchSearch&) = delete;
  PatchSearch& operator=(const PatchSearch&) = delete;
  virtual ~PatchSearch() = default;

  /// Returns the score that a circle must reach to be of interest.
  [[nodiscard]] virtual double lower_bound() const = 0;
  void add(const Patch& patch) { put(opened(patch)); }

 protected:
  /// Narrows the patch down by adding sites to its model, and queues what is left of it.
  virtual void examine(OpenPatch& open, PatchModel& model) = 0;
  /// Examines the most promising patch. Throws if the search is to stop, or has gone on too long.
  void step();
  /// Drops the patches that are clearly further than `reach` from a location.
  void keep_only_near(const Point& location, double reach);

  [[nodiscard]] double bound() const { return open_.empty() ? -infinity : open_.top().bound; }
  [[nodiscard]] std::size_t taken() const { return taken_; }
  /// Returns an entry for a patch of which nothing is known yet.
  [[nodiscard]] OpenPatch opened(const Patch& patch) const;
  void put(OpenPatch open) { open_.push(std::move(open)); }
  /// Puts back what is left of a patch, in halves unless it has shrunk enough.
  void put_parts(const OpenPatch& open, const PatchModel& model);

  /// Finds out whether the patch is all admitted and within the limits. It returns false if none of it is.
  bool may_hold_centers(OpenPatch& open, const Viewpoint& view, double clearance_radius) const;
  /// Returns whether a circle may be centred at a location, which must be in the patch and off the obstacles.
  [[nodiscard]] bool admits(const OpenPatch& open, const Point& center) const;
  /// Each part is widened by the rounding error, so that halving stalls at a few times that.
  [[nodiscard]] bool is_smallest(const Patch& patch) const { return patch.radius() <= 8 * earth_.roundoff(); }

  const Problem& problem_;
  const Earth& earth_;
  Aim aim_;

 private:
  [[nodiscard]] Accuracy accuracy_for(const OpenPatch& open, const Viewpoint& view) const;

  struct IsLessPromising {
    bool operator()(const OpenPatch& a, const OpenPatch& b) const {
      return a.bound != b.bound ? a.bound < b.bound : a.patch.half_length > b.patch.half_length;
    }
  };

  std::priority_queue<OpenPatch, std::vector<OpenPatch>, IsLessPromising> open_;
  std::size_t taken_ = 0;
  std::size_t max_taken_;
};

}  // namespace sepcircle::globe

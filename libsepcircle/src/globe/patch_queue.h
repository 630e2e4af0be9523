/// The patches that a search has yet to look at, the most promising first.
#pragma once

#include <queue>

#include "globe/patch_model.h"

namespace sepcircle::globe {

struct OpenPatch {
  Patch patch;
  double bound = infinity;  ///< On the score of its centres.
  SiteIds sites{};
  double admitted_reach =
      -infinity;  ///< This far from its middle is known to be a face that may hold circles.
  double centered_reach = -infinity;  ///< And this far, within the centres' limits.
  bool is_rest = false;               ///< Its best part has been taken out to be searched by itself.

  [[nodiscard]] bool is_admitted() const { return admitted_reach >= patch.radius(); }
  [[nodiscard]] bool is_centered() const { return centered_reach >= patch.radius(); }
  /// For a patch round a part of this one, which may stick out of it.
  [[nodiscard]] OpenPatch narrowed(const Earth& earth, const Patch& part, double part_bound,
                                   SiteIds part_sites) const;
};

class PatchQueue {
 public:
  /// Starts with the patches, and with the edges and corners of the centres' limits.
  PatchQueue(const Problem& problem, std::span<const Patch> patches, bool takes_limits = true);

  [[nodiscard]] double bound() const { return open_.empty() ? -infinity : open_.top().bound; }
  [[nodiscard]] std::size_t taken() const { return taken_; }
  /// Throws if the search is to stop, or has gone on too long.
  OpenPatch take();
  /// With nothing known of it yet.
  [[nodiscard]] OpenPatch opened(const Patch& patch) const;
  void put(OpenPatch open) { open_.push(std::move(open)); }
  /// Puts back what is left of a patch, in halves unless it has shrunk enough.
  void put_parts(const OpenPatch& open, const PatchModel& model, double floor);

  /// Finds out whether the patch is all admitted and within the limits. False if none of it is.
  bool may_hold_centers(OpenPatch& open, const Viewpoint& view, double room) const;
  /// For a place in the patch, away from the obstacles.
  [[nodiscard]] bool admits(const OpenPatch& open, const Point& center) const;
  [[nodiscard]] Accuracy accuracy_for(const OpenPatch& open, const Viewpoint& view) const;
  /// Each part is widened by the noise, so that halving stalls at a few times that.
  [[nodiscard]] bool is_least(const Patch& patch) const {
    return patch.radius() <= 8 * problem_.earth.noise();
  }

 private:
  struct IsLessPromising {
    bool operator()(const OpenPatch& a, const OpenPatch& b) const {
      return a.bound != b.bound ? a.bound < b.bound : a.patch.half_length > b.patch.half_length;
    }
  };

  const Problem& problem_;
  std::priority_queue<OpenPatch, std::vector<OpenPatch>, IsLessPromising> open_;
  std::size_t taken_ = 0;
  std::size_t most_taken_;
};

}  // namespace sepcircle::globe

/// Every local maximum of a problem, by branch and bound on patches.
#pragma once

#include "globe/search/best_circle.h"
#include "globe/search/maxima_list.h"
#include "globe/search/patch_search.h"

namespace sepcircle::globe {

class MaximaSearch final : public PatchSearch {
 public:
  /// The search looks for the `count` largest local maxima below the problem's maximum radius.
  MaximaSearch(const Problem& problem, std::span<const Patch> patches, std::size_t count, Slide slide,
               bool takes_limits = true)
      : PatchSearch{problem, Aim::largest, patches, takes_limits}, maxima_{earth_, count, slide} {}

  MaximaList run() {
    while (bound() > lower_bound()) step();
    return std::move(maxima_);
  }

  [[nodiscard]] double lower_bound() const override { return maxima_.lower_bound(); }
  /// Keeps the circle at a centre if it is a local maximum. Returns true if it is one that could also slide.
  bool try_center(const Point& center, const CenterError& error) {
    return try_center(opened({}), center, error);
  }

 private:
  void examine(OpenPatch& open, PatchModel& model) override;
  bool put_maxima_disk(const OpenPatch& open, const Viewpoint& view, double clearance_radius);
  bool try_center(const OpenPatch& open, const Point& center, const CenterError& error);

  MaximaList maxima_;
};

/// Puts the best circle before the local maxima, unless it is the first of them. It is not among them if it
/// is one of a level ridge of circles.
void put_best_first(const Problem& problem, const Candidate& best, std::vector<Circle>& maxima);

}  // namespace sepcircle::globe

/// Some of a problem's sites over one patch. Any few of them bound what its centres can reach.
#pragma once

#include "globe/search/problem.h"
#include "globe/search/site_bounds.h"

namespace sepcircle::globe {

/// A search makes a score greatest: the radius, or its negative.
enum class Aim : std::uint8_t { largest, smallest };

struct SiteIds {
  boost::container::small_vector<std::uint32_t, 6> obstacles;
  boost::container::small_vector<std::uint32_t, 4> vertices;
};

class PatchModel {
 public:
  PatchModel(const Problem& problem, Aim aim, const Patch& patch, const Viewpoint& view,
             const Accuracy& accuracy);

  /// Each narrows the area and the bound, and is false if the site was there already.
  bool add_obstacle(std::uint32_t id, const ClosestPoint* closest = nullptr);
  bool add_vertex(std::uint32_t id, const ClosestPoint* closest = nullptr);
  void add(const SiteIds& sites);

  [[nodiscard]] const Viewpoint& view() const { return view_; }
  [[nodiscard]] const Accuracy& accuracy() const { return accuracy_; }

  /// Leaves out the centres that cannot reach this score.
  void raise_lower_bound(double score);
  void narrow_to(Convex part) { area_ = std::move(part); }

  /// Holds the offsets of all centres of separating circles that reach the lower bound.
  [[nodiscard]] const Convex& area() const { return area_; }
  /// Returns the part of the area that may reach this score.
  [[nodiscard]] Convex area_above(double score) const;
  /// No centre in a part of the area has a better score.
  [[nodiscard]] Optimum optimum(const Convex& part) const;
  /// Returns the few sites that come closest to mattering at an offset.
  [[nodiscard]] SiteIds sites_near(const Vector2& offset) const;
  [[nodiscard]] const SiteBounds& first_obstacle() const { return obstacles_.front().bounds; }

 private:
  struct Site {
    std::uint32_t id = 0;
    SiteBounds bounds;
  };

  void add_score(const Linear& bound);
  void separate(const SiteBounds& obstacle, const SiteBounds& vertex);

  const Problem& problem_;
  Aim aim_;
  const Patch& patch_;
  const Viewpoint& view_;
  Accuracy accuracy_;
  Convex area_;
  double lower_bound_ = -infinity;
  boost::container::small_vector<Site, 8> obstacles_;
  boost::container::small_vector<Site, 6> vertices_;
  boost::container::small_vector<Linear, 10> scores_;  // Each is an upper bound on the score.
};

}  // namespace sepcircle::globe

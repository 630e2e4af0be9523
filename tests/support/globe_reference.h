/// Circles on the globe by dense sampling and local optimisation. It shares no code with the library.
///
/// Every circle that it gives has been measured to separate, so the library's may not be worse.
#pragma once

#include <limits>
#include <optional>

#include "support/geodesics.h"

namespace sepcircle::reference {

struct GlobeProblem {
  /// Sampling is densest within `size` metres of here.
  Point middle{};
  double size = 0;
  bool wants_smallest = false;
  std::vector<Point> inside{};
  double margin = 0;
  std::vector<Segment> obstacles{};  ///< With the outlines of the solids and of `within`.
  std::vector<Polygon> solids{};
  std::optional<std::vector<Polygon>> within{};
  std::optional<std::vector<Polygon>> centers{};
  double max_radius = 1e7;
};

struct GlobeCircle {
  Point center;
  double radius = 0;
  bool is_strict = false;  ///< It gets worse in proportion to any step of its centre.
};

class GlobeReference {
 public:
  explicit GlobeReference(GlobeProblem problem);

  /// By how many metres a circle fails to be allowed. Infinite if it is in the wrong place altogether.
  [[nodiscard]] double breach(const Point& center, double radius) const;
  /// Where climbs from the most promising samples end, best first.
  [[nodiscard]] std::vector<GlobeCircle> search(std::size_t climbs) const;
  /// The best circle met on the way up from a centre, in steps that start at `first_step` metres.
  [[nodiscard]] std::optional<GlobeCircle> climb(Point center, double first_step, int steps = 90) const;

 private:
  struct Outlook;

  [[nodiscard]] Outlook look(const Point& center, double reach) const;
  [[nodiscard]] bool is_in_open_face(const Point& center) const;
  [[nodiscard]] std::vector<Point> samples() const;

  GlobeProblem problem_;
  geodesy::Walls walls_;
  geodesy::Walls center_limits_;
};

}  // namespace sepcircle::reference

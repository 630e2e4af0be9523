/// Finds where a projection misleads a job.
#pragma once

#include <map>

#include "geometry/box.h"
#include "maps/map_rim.h"

namespace sepcircle {

/// A job that measures lengths is misled where the scale is off by more than 1%. Any other is misled only at
/// the rim of a world map. A survey remembers where it has looked, and is for one thread at a time.
class MapSurvey {
 public:
  /// Returns nothing if no place can mislead. The CRS must outlive the survey.
  static std::optional<MapSurvey> of(const std::optional<Crs>& crs, bool measures);

  /// Returns whether no place in the bounds misleads, and false when in doubt. `own` is the bounds' CRS, if
  /// that differs.
  [[nodiscard]] bool is_true_in(const Box& bounds, const std::optional<OtherCrs>& own) const;
  [[nodiscard]] bool misleads_at_any(std::vector<Point> points, const std::optional<OtherCrs>& own);

 private:
  MapSurvey(const Crs& crs, std::optional<MapRim> rim) : crs_{&crs}, rim_{rim} {}

  const Crs* crs_;
  std::optional<MapRim> rim_;
  std::map<std::pair<double, double>, bool>
      misleads_;  // The key is the middle of a square that has been judged.
};

}  // namespace sepcircle

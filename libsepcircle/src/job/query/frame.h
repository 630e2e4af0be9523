/// Where a job's coordinates lie: in a plane, or on an ellipsoid.
#pragma once

#include "globe/surface.h"
#include "job/query/source.h"
#include "job/request/distance.h"
#include "job/request/request.h"
#include "shapes/union.h"

namespace sepcircle::job {

struct Frame {
  /// Throws if the request cannot be met in this CRS.
  Frame(const Request& request, const std::optional<Crs>& crs, bool on_ground);

  /// Takes the record's shape; nothing, with its `fault` set, if that is unusable.
  [[nodiscard]] std::optional<Shape> shape_of(Record& record) const;

  [[nodiscard]] Units units() const {
    return {ellipsoid, metres_per_unit ? metres_per_unit : metres_per_angle};
  }

  /// Returns nothing if it has a unit and the layer's are unknown.
  [[nodiscard]] std::optional<double> in_own_units(const Distance& distance) const;
  /// Converts the request's distances. Throws UsageError if it cannot.
  void convert_units(Request& request) const;
  /// Returns the layer's own clearance, if it has one. Throws UsageError if that is no distance.
  [[nodiscard]] std::optional<double> clearance_of(const Source& source) const;

  /// Whether the layers are projected, but the job is solved in degrees. The ellipsoid is then in their unit.
  bool is_on_ground;
  std::optional<double> metres_per_unit;
  /// Where angles are taken as a plane, this is the most that their unit measures. It tells only what a
  /// hairline is.
  std::optional<double> metres_per_angle;
  std::optional<Ellipsoid> ellipsoid;
  std::optional<Earth> earth;
};

/// Returns what to tell a user whose layer claims degrees and has other numbers.
std::string advice_on_degrees(const Source& source, std::string_view option);

}  // namespace sepcircle::job

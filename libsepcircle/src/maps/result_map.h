/// Brings results into the output's CRS, or from the ground back onto the job's map, and cuts or joins them
/// at its rim.
#pragma once

#include "maps/map_rim.h"
#include "maps/projected_seams.h"

namespace sepcircle {

class ResultMap {
 public:
  /// The results are in `crs`, or in its degrees if they are on the ground. Both CRSs must outlive the map.
  ResultMap(const Crs& crs, const std::optional<OtherCrs>& output, bool is_on_ground, bool is_planar);
  ResultMap(const ResultMap&) = delete;
  ResultMap& operator=(const ResultMap&) = delete;
  ~ResultMap() = default;

  [[nodiscard]] const Crs& crs() const { return target_.value(); }
  /// Returns the type that a geometry has afterwards.
  [[nodiscard]] GeometryType type_for(GeometryType type) const {
    return type == GeometryType::polygon && has_rim() ? GeometryType::multipolygon : type;
  }

  /// Moves all the geometries with a few calls to the transforms. Returns the position of the first that lies
  /// where the CRS does not reach, if any does. If the multipolygons `are_coverage`, they stay a valid one.
  std::optional<std::size_t> move(std::span<RowGeometry* const> geometries, bool are_coverage);

 private:
  [[nodiscard]] bool has_rim() const { return is_in_degrees_ || rim_; }
  void cut_or_join(RowGeometry& geometry);

  const Crs& crs_;
  const std::optional<OtherCrs>& output_;
  bool is_on_ground_;
  std::optional<Crs> target_;  // The seams and the rim point at this copy.
  ProjectedSeams seams_;
  bool was_in_degrees_;
  bool is_in_degrees_;
  std::optional<MapRim> rim_;
};

}  // namespace sepcircle

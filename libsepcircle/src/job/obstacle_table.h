/// Reads a job's obstacles, and remembers where each came from.
#pragma once

#include "job/coordinate_survey.h"
#include "job/frame.h"
#include "job/own_features.h"
#include "plane/plane.h"

namespace sepcircle::job {

/// What a solver can make of the obstacles' arcs.
enum class ArcObstacles : std::uint8_t {
  drawn,  ///< They become chords and tangents.
  exact,  ///< They stay arcs.
  disks,  ///< They stay arcs, but a whole circle that is solid is its centre with a clearance, which is
          ///< quicker.
};

/// A feature of an obstacle layer.
struct Origin {
  FeatureId fid = 0;
  std::string_view layer;
};

/// Features of different layers may share a FID, so the library knows each by its position here.
class ObstacleTable {
 public:
  using Watcher = std::function<void(const Shape&)>;

  /// Throws at a bad obstacle, unless the request says to skip those.
  std::pair<Obstacles, ObstacleArcs> read(const Request& request, const Frame& frame, const Inputs& inputs,
                                          const Warn& warn, const Watcher& watch, ArcObstacles use);

  /// Adds one feature to the table, as if from a layer of its own. It serves when the roles are swapped.
  FeatureId add(const Source& source, FeatureId fid);

  /// Returns nothing for the outline of `within`, or an earlier site.
  [[nodiscard]] std::optional<Origin> origin(FeatureId position) const;

  [[nodiscard]] const OwnFeatures& own_features() const { return own_features_; }
  [[nodiscard]] const CoordinateSurvey& survey() const { return survey_; }

 private:
  struct Layer {
    const Source* source = nullptr;
    std::string name;
    std::size_t first = 0;
  };

  std::vector<FeatureId> fids_;
  std::vector<Layer> layers_;
  OwnFeatures own_features_;
  CoordinateSurvey survey_;
};

/// What one job has read and indexed, which another with the same obstacles may use.
struct IndexedObstacles {
  ObstacleTable origins;
  std::optional<ObstacleIndex> index;
};

/// Returns the union of a layer's polygons. Throws if it has none, or a bad feature.
std::vector<Polygon> read_region(Source& source, std::string_view option, const Request& request,
                                 const Frame& frame, const Inputs& inputs, const Warn& warn);

}  // namespace sepcircle::job

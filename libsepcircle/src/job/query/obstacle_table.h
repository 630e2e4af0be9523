/// Reads a job's obstacles, and remembers where each came from.
#pragma once

#include "job/query/frame.h"
#include "job/query/own_features.h"
#include "measure/coordinate_survey.h"
#include "shapes/obstacles.h"

namespace sepcircle::job {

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

  FeatureId add(const Source& source, FeatureId fid);

  std::vector<FeatureId> fids_;
  std::vector<Layer> layers_;
  OwnFeatures own_features_;
  CoordinateSurvey survey_;
};

/// What one job has read and indexed, which another with the same obstacles may use.
struct IndexedObstacles {
  ObstacleTable origins;
  std::optional<ObstacleIndex> index;
  std::optional<Obstacles> barriers;  ///< A command that takes shapes has these in place of the index.
  std::optional<std::vector<Polygon>> within;
};

/// Returns the union of a layer's polygons, and its vertices that stand for arcs. Throws if it has no
/// polygon, or a bad feature.
std::pair<std::vector<Polygon>, DrawnVertices> read_region(Source& source, std::string_view option,
                                                           const Request& request, const Frame& frame,
                                                           const Inputs& inputs, const Warn& warn);

/// Returns the points of a layer in their order. Throws if there are under two, or if a feature is bad or is
/// no point.
std::vector<Point> read_stops(Source& source, const Request& request, const Frame& frame,
                              const Inputs& inputs, const Warn& warn);

}  // namespace sepcircle::job

/// A job as the C interface sets it up, and its run to the end.
#pragma once

#include "c/columns.h"
#include "c/layer.h"

namespace sepcircle::c {

struct Setup {
  struct ObstacleLayer {
    std::shared_ptr<Layer> layer;
    job::Source::Kinship kinship = job::Source::Kinship::unknown;
    std::optional<std::string> clearance{};
  };

  /// All three throw job::UsageError.
  explicit Setup(std::string_view command);
  void set_option(std::string_view name, const std::string& value);
  void add_layer(std::string_view role, const std::shared_ptr<Layer>& layer);

  job::Request request;
  std::optional<job::Crs> crs;
  job::Transform from_degrees;
  std::optional<job::OutputCrs> output_crs;
  std::shared_ptr<Layer> inside;
  std::vector<ObstacleLayer> obstacles;
  std::shared_ptr<Layer> within;
  std::shared_ptr<Layer> center_within;
};

struct Result {
  std::optional<Columns> rows;
  std::optional<Columns> details;
  std::optional<Columns> counts;
  std::vector<std::string> warnings;
  std::string summary;
};

/// `progress` may be unset, and returns false to cancel.
void run(const Setup& setup, const std::function<bool(double)>& progress, Result& result);

bool is_on_ground(const Setup& setup);

/// `readings` is a sum of sepcircle_reading.
void list_parts(const Layer& layer, int readings, Result& result);

}  // namespace sepcircle::c

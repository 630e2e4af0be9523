/// A job as the C interface sets it up.
#pragma once

#include "c/index.h"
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

  /// Throws job::UsageError if a layer or a field that the job needs is missing.
  void check_layers() const;
  [[nodiscard]] job::Inputs inputs() const;
  /// Returns, as text, all that the index of a query which was made from this setup depends on.
  [[nodiscard]] std::string index_inputs(const job::Query& query) const;

  job::Request request;
  std::optional<Crs> crs;
  Transform from_degrees;
  std::optional<OtherCrs> output_crs;
  std::shared_ptr<Layer> inside;
  std::vector<ObstacleLayer> obstacles;
  bool finds_own =
      true;  ///< If unset, no obstacle is taken for the feature itself, whatever its layer's kinship.
  std::shared_ptr<Layer> within;
  std::shared_ptr<Layer> guide;
  std::shared_ptr<Index> index;  ///< The index may be null.
};

}  // namespace sepcircle::c

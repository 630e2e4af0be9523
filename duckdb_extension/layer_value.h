/// The bytes that the aggregate sepcircle_layer gives.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "text/fingerprint.h"

namespace sepcircle::sql {

struct LayerValue {
  struct Feature {
    std::int64_t id = 0;
    std::string wkb{};
    std::optional<double> clearance{};

    bool operator==(const Feature&) const = default;
  };

  /// Returns the fingerprint that a layer's bytes state for the rest of them, or nothing for other bytes.
  static std::optional<Fingerprint> fingerprint_in(std::string_view bytes);
  /// Throws std::invalid_argument unless the bytes are a layer's.
  static LayerValue from_bytes(std::string_view bytes);

  /// The features are written in the order of their ids, so the order in which threads brought them is lost.
  [[nodiscard]] std::string bytes() const;

  std::string crs{};
  bool has_clearances = false;
  std::vector<Feature> features{};
};

}  // namespace sepcircle::sql

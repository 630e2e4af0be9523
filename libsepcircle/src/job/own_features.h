/// Finds an inside feature among the obstacles that come from its own layer.
///
/// FIDs cannot tell: views and filters renumber them, and some formats repeat them. So a feature is known by
/// its geometry and its values.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "sepcircle/types.h"

namespace sepcircle::job {

/// A fingerprint has 128 bits, so that no two of a billion features are likely to have the same by chance.
using Fingerprint = std::array<std::size_t, 2>;

Fingerprint fingerprint_of(std::string bytes);

class OwnFeatures {
 public:
  /// Features must be added in order of position.
  void add(const Fingerprint& fingerprint, std::size_t layer, FeatureId fid, FeatureId position);
  void finish();

  /// How many inside features have claimed each set of identical obstacles, by its first entry.
  using Claims = std::map<std::size_t, std::size_t>;

  /// Appends one position for each obstacle layer that has the feature. Identical features take turns, so
  /// that each is an obstacle to the others. A member of a group has no `fid`, as no two may take the same.
  void find(const Fingerprint& fingerprint, std::optional<FeatureId> fid, Claims& claims,
            std::vector<FeatureId>& positions) const;

 private:
  struct Entry {
    Fingerprint fingerprint;
    FeatureId position = 0;
    FeatureId fid = 0;
    std::size_t layer = 0;

    auto operator<=>(const Entry&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm.
  };

  std::vector<Entry> entries_;  // They are sorted.
};

}  // namespace sepcircle::job

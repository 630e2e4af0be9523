/// The rule by which a feature is known among the obstacles, whichever layer those come from.
///
/// An obstacle with the feature's coordinates is that feature if the attributes that both layers have agree,
/// one at least, or if their ids do. For a polygon that is filled, an attribute that differs outweighs the
/// ids, as a plot and the lake that covers it are both the first of their layers.
#pragma once

#include <map>

#include "job/query/source.h"
#include "job/request/request.h"
#include "text/fingerprint.h"

namespace sepcircle::job {

/// Tells the inside and each obstacle layer which of their attributes to report: those whose names they
/// share.
void choose_compared_attributes(Inputs& inputs);

class OwnFeatures {
 public:
  /// Starts the next of the obstacle layers.
  void begin_layer(const Request& request, const Inputs& inputs);
  /// The record must still have its geometry as it was read. Positions must follow one another.
  void add(const Record& record, FeatureId position);
  /// Takes back the last record, which has turned out to be bad.
  void drop_last();
  void finish_layer();

  /// How many inside features have claimed each set of identical obstacles, by the first one's position.
  using Claims = std::map<FeatureId, std::size_t>;

  /// Returns one position for each obstacle layer that has the feature, which must still have its geometry as
  /// it was read. Identical features take turns, so that each is an obstacle to the others, and no two
  /// members of a group take the same.
  [[nodiscard]] std::vector<FeatureId> find(const Record& record, const Inputs& inputs, bool is_in_group,
                                            Claims& claims) const;

 private:
  /// Finds obstacles by their place and one more word. It is built in linear time, unless many share a place.
  class Index {
   public:
    struct Entry {
      Fingerprint place;
      std::size_t word = 0;
      std::size_t member = 0;

      auto operator<=>(const Entry&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm.
    };

    Index() = default;
    explicit Index(const std::vector<Entry>& entries);
    [[nodiscard]] std::span<const Entry> find(const Fingerprint& place, std::size_t word) const;

   private:
    [[nodiscard]] std::size_t bucket_of(const Fingerprint& place) const {
      return place[0] % (starts_.size() - 1);
    }

    std::vector<Entry> entries_;
    std::vector<std::size_t> starts_{0, 0};
  };

  struct Member {
    Fingerprint place{};
    std::size_t id = 0;
    std::size_t values = 0;
    bool is_filled = false;
  };

  struct Layer {
    Source::Kinship kinship = Source::Kinship::unknown;
    bool fills_polygons = false;
    bool has_attributes = false;
    double tolerance = 0;  // The tolerance is 0 unless the layer is reprojected.
    FeatureId first = 0;
    std::vector<Member> members{};
    std::vector<std::vector<Point>> vertices{};  // Vertices are kept only where there is a tolerance.
    Index by_id{};
    Index by_values{};

    [[nodiscard]] std::optional<FeatureId> find(const Member& feature, std::span<const Point> own_vertices,
                                                bool is_in_group, Claims& claims) const;
  };

  std::vector<Layer> layers_;
};

}  // namespace sepcircle::job

/// A layer that is held in memory, as flat coordinates or WKB.
#pragma once

#include <atomic>
#include <mutex>

#include "job/query/source.h"

namespace sepcircle::c {

/// Where each item's run starts, and the last one ends.
class Runs {
 public:
  Runs() = default;
  /// A null `starts` means runs of one item. Throws std::invalid_argument unless the starts rise from 0.
  Runs(const std::int64_t* starts, std::size_t count);

  [[nodiscard]] std::size_t start(std::size_t item) const {
    return starts_.empty() ? item : static_cast<std::size_t>(starts_[item]);
  }
  [[nodiscard]] std::size_t total() const { return start(count_); }

 private:
  std::vector<std::int64_t> starts_;
  std::size_t count_ = 0;
};

struct Texts {
  Texts(const std::int64_t* starts, std::size_t count, const char* given);
  [[nodiscard]] std::string_view operator[](std::size_t item) const {
    return std::string_view{bytes}.substr(runs.start(item), runs.start(item + 1) - runs.start(item));
  }

  Runs runs;
  std::string bytes;
};

struct FlatShapes {
  FlatShapes(std::size_t count, const std::int64_t* part_starts, const std::uint8_t* part_dimensions,
             const std::int64_t* ring_starts, const std::int64_t* vertex_starts, const double* xy);
  /// Sets the shape of a feature, or its fault if that is past the limit on vertices.
  void read(std::size_t feature, GivenShape& given) const;

  Runs parts;
  Runs rings;
  Runs vertices;
  std::vector<std::uint8_t> dimensions;
  std::vector<Point> points;
  Box bounds;
};

struct Layer {
  Layer(std::string own_name, std::size_t count, std::variant<Texts, FlatShapes> own_geometry);

  std::string name;
  std::size_t size;
  std::variant<Texts, FlatShapes> geometry;
  std::vector<FeatureId> ids;
  std::vector<std::size_t> identities;
  std::map<std::string, Texts> fields;
  std::optional<OtherCrs> own_crs;
  std::optional<Crs> target_crs;  ///< The target CRS is set together with `own_crs`.
  std::uint64_t serial;           ///< Unlike an address, a serial number is never reused by another layer.
  std::atomic<bool> is_in_use = false;
};

/// A record's attributes are its position. `key` and `priority` name fields, which need not exist.
std::unique_ptr<job::Source> source_of(const Layer& layer, const std::string& key,
                                       const std::string& priority = {});

}  // namespace sepcircle::c

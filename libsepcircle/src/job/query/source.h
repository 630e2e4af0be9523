/// A layer as a job reads it. The command and the driver back it with OGR, and the plugin with QGIS.
#pragma once

#include <algorithm>
#include <any>
#include <deque>
#include <functional>
#include <set>
#include <utility>

#include "maps/crs.h"
#include "shapes/given_shape.h"
#include "work/lazy.h"

namespace sepcircle::job {

using Warn = std::function<void(const std::string&)>;

/// Passes on each message only the first time, as a layer may be read in two roles, or twice.
inline Warn each_once(Warn warn) {
  return
      [warn = std::move(warn), given = std::make_shared<std::set<std::string>>()](const std::string& text) {
        if (given->insert(text).second) warn(text);
      };
}

/// A feature as a front end hands it over.
struct Record : GivenShape {
  explicit Record(FeatureId id = 0, Shape given = {}) : GivenShape{std::move(given)}, fid{id} {}

  FeatureId fid;
  std::optional<std::string> key;       ///< The value of the source's key field, unless that is null.
  std::optional<std::string> priority;  ///< The value of the source's priority field, unless that is null.
  std::any attributes;                  ///< Whatever the front end needs in order to copy the attributes.
  std::vector<std::string> values;  ///< The text of the source's `compared` attributes. A null's is empty.
  std::optional<std::size_t> identity;  ///< A hash that stands for the feature's id, if that is not its FID.
};

class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  /// Returns its name, for messages and for the `layer` field.
  [[nodiscard]] virtual std::string name() const = 0;
  /// Returns the number of records, if it is cheap to know.
  virtual std::optional<std::size_t> size() = 0;
  /// Returns how many records to solve at a time. A larger batch shares more work, but takes more memory.
  [[nodiscard]] virtual std::size_t batch_size() const { return 2048; }
  /// Returns the bounds that it states, in its own CRS, if that is cheap.
  virtual std::optional<Box> bounds() { return std::nullopt; }
  /// A job calls these through `start_again` and `take`.
  virtual void rewind() = 0;
  virtual std::optional<Record> next() = 0;
  /// Returns whether its own CRS is in degrees, which explains coordinates that are out of range.
  [[nodiscard]] virtual bool claims_degrees() const = 0;
  /// Returns the file or database that holds it, for messages; or nothing.
  [[nodiscard]] virtual std::string location() const = 0;
  /// Returns why some geometry read so far is not whole, where the reader cannot tell which record it belongs
  /// to.
  [[nodiscard]] virtual std::string loss() const { return {}; }

  /// Tells it that it will not be read for a while, so that it may close its file.
  virtual void pause() {}

  void start_again() {
    read_ahead.clear();
    has_ended = false;
    rewind();
  }

  std::optional<Record> take() {
    if (read_ahead.empty()) return has_ended ? std::nullopt : next();
    std::optional<Record> record = std::move(read_ahead.front());
    read_ahead.pop_front();
    return record;
  }

  /// Returns its name and location, such as "roads in town.gpkg".
  [[nodiscard]] std::string title() const {
    return location().empty() ? name() : name() + " in " + location();
  }

  /// The layer's own clearance, as the user wrote it.
  std::optional<std::string> clearance{};
  std::optional<OtherCrs> own_crs{};  ///< The layer's CRS, if and only if the layer is to be reprojected.
  /// The records that have been read and not yet taken, and whether there are no more.
  std::deque<Record> read_ahead{};
  bool has_ended = false;
  /// Whether the scale of the job's map is false in it. Jobs that have one layer and one CRS may share this.
  std::shared_ptr<Lazy<bool>> has_false_scale = std::make_shared<Lazy<bool>>();
  std::vector<std::unique_ptr<Source>> more_files{};  ///< A region may go on in other files.

  /// How a feature is known in an obstacle layer: by the usual rule, by its id alone, by its coordinates
  /// alone, or never.
  enum class Kinship : std::uint8_t { unknown, by_id, by_place, none };
  Kinship kinship = Kinship::unknown;
  /// The attributes by which a feature may be known among the obstacles.
  std::vector<std::string> attribute_names{};
  /// The job sets these: the positions of the attributes that records are to report, and for an obstacle
  /// layer the position of each one's namesake among the inside's values.
  std::vector<std::size_t> compared{};
  std::vector<std::size_t> compared_with{};
};

struct Inputs {
  std::unique_ptr<Source> inside{};                  ///< The inside's key is the field to group by.
  std::vector<std::unique_ptr<Source>> obstacles{};  ///< The obstacles' key is the clearance field.
  std::unique_ptr<Source> within{};
  std::unique_ptr<Source>
      guide{};  ///< The further layer that one command has: --center-within, or --through.
  std::optional<Crs> crs{};
  std::optional<OtherCrs> output_crs{};  ///< The output CRS's transform leads from the inputs' CRS.

  [[nodiscard]] bool has_layer_clearance() const {
    return std::ranges::any_of(obstacles, [](const auto& source) { return source->clearance.has_value(); });
  }
};

}  // namespace sepcircle::job

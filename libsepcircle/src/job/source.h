/// A layer as a job reads it. The command and the driver back it with OGR, and the plugin with QGIS.
#pragma once

#include <algorithm>
#include <any>
#include <deque>
#include <functional>
#include <set>
#include <utility>

#include "api/curve.h"
#include "geometry/box.h"
#include "job/crs.h"
#include "sepcircle/shape.h"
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

/// Calls `visit` with the shape's points, and then with each line and each ring. The shape may be const or
/// not.
template <class AnyShape, class Visit>
void for_each_run(AnyShape& shape, const Visit& visit) {
  visit(shape.points);
  std::ranges::for_each(shape.lines, visit);
  for (auto& polygon : shape.polygons) std::ranges::for_each(polygon, visit);
}

inline std::size_t vertex_count(const Shape& shape) {
  std::size_t count = 0;
  for_each_run(shape, [&](const std::vector<Point>& run) { count += run.size(); });
  return count;
}

inline std::optional<Point> first_point(const Shape& shape) {
  if (!shape.polygons.empty()) return shape.polygons.front().front().front();
  if (!shape.lines.empty()) return shape.lines.front().front();
  return shape.points.empty() ? std::nullopt : std::optional{shape.points.front()};
}

struct Record {
  FeatureId fid = 0;
  Shape shape{};        ///< It is in the layer's own CRS, until a ShapeReader has carried it.
  std::string fault{};  ///< Why its geometry cannot be had, if it cannot: "cannot be reprojected", say.
  bool is_out_of_range = false;           ///< Whether the fault is that its coordinates do not fit its CRS.
  std::optional<std::string> key{};       ///< The value of the source's key field, unless that is null.
  std::optional<std::string> priority{};  ///< The value of the source's priority field, unless that is null.
  std::any attributes{};                  ///< Whatever the front end needs in order to copy the attributes.
  std::vector<std::string> values{};  ///< The text of the source's `compared` attributes. A null's is empty.
  std::optional<std::size_t> identity{};  ///< A hash that stands for its id, if that is not its FID.
  bool has_heights = false;               ///< If it has, its polygons may be the faces of a surface.
  /// If the geometry has an arc, a source may give all of it here, and leave the shape empty.
  std::optional<CurvedShape> curves{};
  std::vector<Point>
      on_map{};  ///< If it has been carried, these are the vertices that it had, in the job's CRS.
  std::vector<std::size_t> drawn_curves{};  ///< The lines of its shape that are the first bound of a curve.

  /// Puts the fine drawing of its curves in their place.
  void draw() { shape = drawn(std::exchange(curves, std::nullopt).value(), Drawing::fine, &drawn_curves); }
};

/// Returns the vertices that a record was read with. Those of an arc are its ends and its middle.
inline std::vector<Point> given_vertices(const Record& record) {
  std::vector<Point> points = record.on_map;
  if (!points.empty()) return points;
  const auto add = [&](const std::vector<Point>& run) {
    points.insert(points.end(), run.begin(), run.end());
  };
  for_each_run(record.shape, add);
  if (!record.curves) return points;
  add(record.curves->points);
  for (const Curve& line : record.curves->lines) add(line.points);
  for (const auto& rings : record.curves->polygons) {
    for (const Curve& ring : rings) add(ring.points);
  }
  return points;
}

/// The CRS of a layer, where it is not that of the job.
struct LayerCrs {
  Crs crs;
  Transform reproject{};  ///< To the job's CRS.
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
  /// Why some geometry read so far is not whole, where that cannot be laid at one record's door.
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
  std::optional<LayerCrs> own_crs{};  ///< It is set if the layer is to be reprojected, and only then.
  /// The records that have been read and not yet taken, and whether there are no more.
  std::deque<Record> read_ahead{};
  bool has_ended = false;
  /// Whether the scale of the job's map is false in it. Jobs that have one layer and one CRS may share this.
  std::shared_ptr<Lazy<bool>> has_false_scale = std::make_shared<Lazy<bool>>();
  std::vector<std::unique_ptr<Source>> more_files{};  ///< A region may go on in other files.

  /// What the user says of an obstacle layer: nothing, that an id tells which feature each is, or that none
  /// is a feature.
  enum class Kinship : std::uint8_t { unknown, by_id, none };
  Kinship kinship = Kinship::unknown;
  /// The attributes by which a feature may be known among the obstacles.
  std::vector<std::string> attribute_names{};
  /// The job sets these: the positions of the attributes that records are to report, and for an obstacle
  /// layer the position of each one's namesake among the inside's values.
  std::vector<std::size_t> compared{};
  std::vector<std::size_t> compared_with{};
};

/// Polygon overlay, which a front end lends from its GEOS. Either may be unset, and both must be safe to call
/// from many threads.
struct Overlay {
  using Operation = std::function<std::vector<Polygon>(std::vector<Polygon>)>;
  Operation join{};  ///< The union of a region's polygons in the plane. Without it they must not overlap.
  Operation mend{};  ///< Makes a cell's polygons in degrees valid.
};

/// The CRS of the output, where it is not that of the inputs.
struct OutputCrs {
  Crs crs;
  Transform reproject{};  ///< From the inputs' CRS.
};

struct Inputs {
  std::unique_ptr<Source> inside{};                  ///< Its key is the field to group by.
  std::vector<std::unique_ptr<Source>> obstacles{};  ///< Their key is the clearance field.
  std::unique_ptr<Source> within{};
  std::unique_ptr<Source> center_within{};
  std::optional<Crs> crs{};
  Overlay overlay{};
  std::optional<OutputCrs> output_crs{};

  [[nodiscard]] bool has_layer_clearance() const {
    return std::ranges::any_of(obstacles, [](const auto& source) { return source->clearance.has_value(); });
  }
};

}  // namespace sepcircle::job

#include "job/shape_reader.h"

#include <fmt/core.h>

#include <utility>

#include "api/checks.h"
#include "job/areas.h"
#include "job/parallels.h"
#include "work/errors.h"

namespace sepcircle::job {
namespace {

/// This many make a call into Python cheap, and still fit the cache.
constexpr std::size_t vertices_at_a_time = 4096;

/// On the ground, the globe finds the seams.
const std::optional<Crs> no_crs;

bool is_in_plane(const CurvedShape& shape) {
  const auto fits = [](const Curve& curve) { return is_in_range(curve.points, false); };
  return std::ranges::all_of(shape.lines, fits) &&
         std::ranges::all_of(shape.polygons,
                             [&](const auto& rings) { return std::ranges::all_of(rings, fits); });
}

bool is_in_plane(const Shape& shape) {
  bool fits = true;
  for_each_run(shape, [&](std::span<const Point> run) { fits = fits && is_in_range(run, false); });
  return fits;
}

}  // namespace

ShapeReader::ShapeReader(const Request& request, const Frame& frame, const Inputs& inputs, Source& source,
                         Warn warn)
    : seams{request, frame.is_on_ground ? no_crs : inputs.crs},
      frame_{frame},
      overlay_{inputs.overlay},
      source_{source},
      carrier_{Carrier::of(source, inputs.crs, frame.is_on_ground)},
      reads_degrees_{source.own_crs ? source.own_crs->crs.has_degrees() && !request.planar
                                    : frame.earth && !frame.is_on_ground},
      warn_{std::move(warn)},
      doubts_strays_{!request.partial_layers && !request.planar} {}

void ShapeReader::read_carried() {
  std::vector<Record> records;
  for (std::size_t vertices = 0; !has_ended_ && vertices < vertices_at_a_time;) {
    std::optional<Record> record = source_.take();
    has_ended_ = !record;
    if (!record) break;
    Carrier::prepare(*record, source_);
    // A projection would wrap any coordinate, however large, round the Earth.
    record->is_out_of_range = record->is_out_of_range || !is_in_plane(record->shape);
    if (record->fault.empty() && !record->is_out_of_range) note_doubts(record->shape, record->fid);
    vertices += 1 + vertex_count(record->shape);
    records.push_back(std::move(*record));
  }
  carrier_.value().carry(records);
  std::ranges::move(records, std::back_inserter(carried_));
}

std::optional<Record> ShapeReader::next() {
  if (!carrier_) return source_.take();
  if (carried_.empty()) read_carried();
  if (carried_.empty()) return std::nullopt;
  std::optional<Record> record = std::move(carried_.front());
  carried_.pop_front();
  return record;
}

void ShapeReader::draw_curves(Record& record, bool keeps_curves) {
  if (keeps_curves && !(record.has_heights && record.curves->polygons.size() > 1)) {
    record.shape = drawn(*record.curves, Drawing::coarse);
    if (is_in_plane(*record.curves) && is_in_plane(record.shape) &&
        seams.take_cut(record.shape.polygons).empty())
      return;
  }
  record.draw();
}

std::optional<Shape> ShapeReader::shape_of(Record& record, bool keeps_curves) {
  std::optional<Shape> shape;
  try {
    if (record.curves) draw_curves(record, keeps_curves);
    shape = frame_.shape_of(record);
    if (!shape) return shape;
    if (frame_.earth && !carrier_) follow_parallels(*shape);
  } catch (const std::length_error& error) {
    record.fault = error.what();
    return std::nullopt;
  }
  if (!carrier_) note_doubts(*shape, record.fid);
  // The join is planar, so it would take a wide edge the long way.
  if (record.has_heights && !(frame_.earth && wide_edge_of(*shape))) take_footprint(*shape, overlay_.join);
  return shape;
}

/// The shape is still in its layer's own CRS.
void ShapeReader::note_doubts(const Shape& shape, FeatureId fid) {
  strays_.add(shape, fid);
  const std::optional<Segment> wide = reads_degrees_ ? wide_edge_of(shape) : std::nullopt;
  if (wide && has_wide_box(shape)) {
    const auto [west, east] = std::minmax(wide->a.x, wide->b.x);
    throw error_of(
        "feature {} of {} is a box from longitude {:g} to {:g}, which could go either way round the Earth: "
        "add vertices so that each edge spans less than 180 degrees, or write {:g} to {:g} if it crosses the "
        "antimeridian",
        fid, source_.title(), west, east, east, west + 360);
  }
  if (wide && !std::exchange(has_warned_of_width_, true)) {
    warn_(fmt::format(
        "feature {} of {} has an edge from longitude {:g} to {:g}, which is read as the short way round the "
        "Earth, and not as a flat map shows it: if the map is right, add vertices so that each edge spans "
        "less than 180 degrees",
        fid, source_.title(), wide->a.x, wide->b.x));
  }
}

void ShapeReader::finish() {
  const std::optional<std::string> doubt = std::exchange(strays_, {}).doubt(source_.title(), reads_degrees_);
  if (doubt && doubts_strays_)
    throw error_of("{}{}", *doubt, frame_.earth ? "" : "; if it is real, give --planar");
}

}  // namespace sepcircle::job

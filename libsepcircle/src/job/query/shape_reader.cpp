#include "job/query/shape_reader.h"

#include <fmt/core.h>

#include <utility>

#include "job/request/command.h"
#include "shapes/parallels.h"
#include "shapes/union.h"
#include "work/errors.h"

namespace sepcircle::job {
namespace {

/// A batch of this many vertices makes a call into Python cheap, and still fits the cache.
constexpr std::size_t vertices_at_a_time = 4096;

}  // namespace

ShapeReader::ShapeReader(const Request& request, const Frame& frame, const Inputs& inputs, Source& source,
                         Warn warn)
    : seams{inputs.crs, request.planar || frame.is_on_ground},
      frame_{frame},
      source_{source},
      carrier_{Carrier::of(source.own_crs, inputs.crs, frame.is_on_ground)},
      reads_degrees_{source.own_crs ? source.own_crs->crs.has_degrees() && !request.planar
                                    : frame.earth && !frame.is_on_ground},
      warn_{std::move(warn)},
      doubts_strays_{!request.partial_layers && !request.planar},
      wants_chords_{request.command->takes_shapes()} {}

void ShapeReader::carry(std::span<Record> records) {
  if (!carrier_) return;
  std::vector<GivenShape*> shapes;
  for (Record& record : records) {
    record.wants_chords = wants_chords_;
    Carrier::prepare(record, source_.own_crs);
    // A projection would wrap any coordinate, however large, round the Earth.
    record.is_out_of_range = record.is_out_of_range || !is_in_range(record.shape, false);
    if (record.fault.empty() && !record.is_out_of_range) note_doubts(record.shape, record.fid);
    shapes.push_back(&record);
  }
  carrier_->carry(shapes);
}

void ShapeReader::read_carried() {
  std::vector<Record> records;
  for (std::size_t vertices = 0; !has_ended_ && vertices < vertices_at_a_time;) {
    std::optional<Record> record = source_.take();
    has_ended_ = !record;
    if (!record) break;
    constexpr std::size_t vertices_in_a_curve =
        512;  // A whole circle is drawn with about three times as many.
    vertices += record->curves ? vertices_in_a_curve : 1 + vertex_count(record->shape);
    records.push_back(std::move(*record));
  }
  carry(records);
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
    if (is_in_range(*record.curves, false) && is_in_range(record.shape, false) &&
        seams.take_cut(record.shape.polygons).empty())
      return;
  }
  record.wants_chords = wants_chords_;
  record.draw();
}

std::optional<Shape> ShapeReader::shape_of(Record& record, bool keeps_curves, bool is_solid) {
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
  record.drawn_vertices = drawn_vertices_of(*shape, record.drawn_curves, frame_.earth.has_value());
  if (is_solid) keep_outer_bounds(*shape, record.drawn_curves);
  if (record.has_heights && shape->polygons.size() > 1)
    join_parts(*shape, record.drawn_vertices, frame_.ellipsoid);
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
  has_warned_of_width_ = false;
  const std::optional<std::string> doubt = std::exchange(strays_, {}).doubt(source_.title(), reads_degrees_);
  if (doubt && doubts_strays_)
    throw error_of("{}{}", *doubt, frame_.earth ? "" : "; if it is real, give --planar");
}

}  // namespace sepcircle::job

#include "job/shape_reader.h"

#include <fmt/core.h>

#include <utility>

#include "api/checks.h"
#include "job/areas.h"
#include "job/parallels.h"
#include "work/errors.h"

namespace sepcircle::job {
namespace {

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

void ShapeReader::draw_curves(Record& record, bool keeps_curves) {
  if (keeps_curves && !(record.has_heights && record.curves->polygons.size() > 1)) {
    record.shape = drawn(*record.curves, Drawing::coarse);
    if (is_in_plane(*record.curves) && is_in_plane(record.shape) &&
        seams.take_cut(record.shape.polygons).empty())
      return;
  }
  record.shape = drawn(*std::exchange(record.curves, std::nullopt));
}

std::optional<Shape> ShapeReader::shape_of(Record& record, bool keeps_curves) {
  std::optional<Shape> shape;
  try {
    if (record.curves) draw_curves(record, keeps_curves);
    shape = frame_.shape_of(record);
    if (!shape) return shape;
    note_zeros(*shape, record.fid);
    if (frame_.earth) follow_parallels(*shape);
  } catch (const std::length_error& error) {
    record.fault = error.what();
    return std::nullopt;
  }
  if (use_ == Use::areas) close_lines(*shape);
  const std::optional<Segment> wide = frame_.earth ? wide_edge_of(*shape) : std::nullopt;
  if (wide && has_wide_box(*shape)) {
    const auto [west, east] = std::minmax(wide->a.x, wide->b.x);
    throw error_of(
        "feature {} of {} is a box from longitude {:g} to {:g}, which could go either way round the Earth: "
        "add vertices so that each edge spans less than 180 degrees, or write {:g} to {:g} if it crosses the "
        "antimeridian",
        record.fid, source_.title(), west, east, east, west + 360);
  }
  if (wide && !std::exchange(has_warned_of_width_, true)) {
    warn_(fmt::format(
        "feature {} of {} has an edge from longitude {:g} to {:g}, which is read as the short way round the "
        "Earth, and not as a "
        "flat map shows it: if the map is right, add vertices so that each edge spans less than 180 degrees",
        record.fid, source_.title(), wide->a.x, wide->b.x));
  }
  // The join is planar, so it would take such an edge the long way.
  if (record.has_heights && !wide) take_footprint(*shape, overlay_.join);
  return shape;
}

void ShapeReader::note_zeros(const Shape& shape, FeatureId fid) {
  const auto note = [&](std::span<const Point> points, bool is_line) {
    for (const Point& point : points) {
      if (point != Point{}) {
        others_.add(point);
        ++other_count_;
      } else if (!first_at_zero_) {
        first_at_zero_ = fid;
        is_zero_in_line_ = is_line;
      }
    }
  };
  note(shape.points, false);
  for (const auto& line : shape.lines) note(line, true);
  for (const Polygon& polygon : shape.polygons) note(polygon.front(), true);
}

/// These thresholds decide only a refusal. A drawing often starts a line at its origin, so that must be much
/// farther off.
void ShapeReader::finish() {
  const std::optional<FeatureId> fid = std::exchange(first_at_zero_, std::nullopt);
  if (!fid || other_count_ < 2 || !doubts_zeros_) return;
  const double distance = std::max({others_.low.x, -others_.high.x, others_.low.y, -others_.high.y});
  const double size = std::max(others_.width(), others_.height());
  if (distance < (frame_.earth ? 5 : 10'000) || distance < (is_zero_in_line_ ? 10 * size : size / 2)) return;
  throw error_of(
      "feature {} of {} has a position of exactly 0, 0, far from the rest: if that stands for a missing one, "
      "remove it or filter it out{}",
      *fid, source_.title(), frame_.earth ? "" : "; if it is real, give --planar");
}

}  // namespace sepcircle::job

#include "proj_crs.h"

#include <proj.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <mutex>

#include "work/errors.h"

namespace sepcircle::sql {
namespace {

using ProjObject = std::unique_ptr<PJ, decltype(&proj_destroy)>;

/// PROJ's objects serve one thread at a time.
class ProjCrs {
 public:
  explicit ProjCrs(const std::string& definition) {
    // PROJ would take any other text for a part of some CRS's name.
    if (definition.find_first_of(":[{+") == std::string::npos)
      throw error_of<std::invalid_argument>(
          "'{:.60}' is no CRS: write a code such as EPSG:4326, or a definition", definition);
    proj_log_level(context_.get(), PJ_LOG_NONE);
    crs_.reset(proj_create(context_.get(),
                           (definition.starts_with('+') ? definition + " +type=crs" : definition).c_str()));
    if (!crs_ || proj_is_crs(crs_.get()) == 0)
      throw error_of<std::invalid_argument>("'{:.60}' is no CRS that PROJ knows", definition);
    described = describe(crs_);
  }

  /// DuckDB keeps x first, whatever order the CRS gives its axes.
  [[nodiscard]] bool is_same(const ProjCrs& other) const {
    const auto with_x_first = [&](const ProjObject& crs) {
      return ProjObject{proj_normalize_for_visualization(context_.get(), crs.get()), proj_destroy};
    };
    const auto are_same = [&](const ProjObject& one, const ProjObject& two) {
      return one && two &&
             proj_is_equivalent_to_with_ctx(context_.get(), one.get(), two.get(),
                                            PJ_COMP_EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS) != 0;
    };
    return are_same(crs_, other.crs_) || are_same(with_x_first(crs_), with_x_first(other.crs_));
  }

  /// Transforms from degrees onto the map, or back.
  bool transform(PJ_DIRECTION direction, std::span<Point> points) {
    const std::scoped_lock lock{mutex_};
    if (!projection_) make_projection();
    const auto [before, after] = direction == PJ_FWD ? std::pair{1 / unit_, 1.0} : std::pair{1.0, unit_};
    for (Point& point : points) {
      const PJ_XY image = proj_trans(projection_.get(), direction,
                                     proj_coord(before * point.x, before * point.y, 0, HUGE_VAL))
                              .xy;
      point = {after * image.x, after * image.y};
    }
    return std::ranges::all_of(points, [](const Point& point) { return std::isfinite(point.x + point.y); });
  }

  std::optional<Crs> described;

 private:
  [[nodiscard]] std::optional<Crs> describe(const ProjObject& crs) const {
    const char* json = crs ? proj_as_projjson(context_.get(), crs.get(), nullptr) : nullptr;
    if (json == nullptr) throw std::runtime_error{"PROJ cannot describe the CRS"};
    return Crs::from_projjson(json);
  }

  void make_projection() {
    const ProjObject angles{proj_crs_get_geodetic_crs(context_.get(), crs_.get()), proj_destroy};
    unit_ = describe(angles).value_or(Crs{}).unit;
    const ProjObject way{
        proj_create_crs_to_crs_from_pj(context_.get(), angles.get(), crs_.get(), nullptr, nullptr),
        proj_destroy};
    if (way) projection_.reset(proj_normalize_for_visualization(context_.get(), way.get()));
    if (!projection_) throw std::runtime_error{"PROJ has no formula for the CRS's projection: give --planar"};
  }

  std::unique_ptr<PJ_CONTEXT, decltype(&proj_context_destroy)> context_{proj_context_create(),
                                                                        proj_context_destroy};
  ProjObject crs_{nullptr, proj_destroy};
  ProjObject projection_{nullptr, proj_destroy};
  double unit_ = 1;
  std::mutex mutex_;
};

}  // namespace

std::optional<Crs> common_crs(std::span<const std::string> definitions, const std::string& stated) {
  std::shared_ptr<ProjCrs> common;
  bool is_one_missing = false;
  const auto add = [&](const std::string& definition) {
    const auto own = definition.empty() ? nullptr : std::make_shared<ProjCrs>(definition);
    if (!own || !own->described) {
      is_one_missing = true;
    } else if (!common) {
      common = own;
    } else if (!common->is_same(*own)) {
      throw error_of<std::invalid_argument>(
          "there is more than one CRS, {} and {}: reproject one with ST_Transform, or correct it with "
          "ST_SetCRS",
          common->described.value().name, own->described->name);
    }
  };
  std::ranges::for_each(definitions, add);
  if (!stated.empty()) add(stated);
  if (!common) return std::nullopt;
  Crs crs = common->described.value();
  if (is_one_missing && stated.empty())
    throw error_of<std::invalid_argument>(
        "one input has no CRS, and another is in {}: if both are, state that with crs=", crs.name);
  if (crs.kind == Crs::Kind::projected) {
    crs.to_degrees = [common](std::span<Point> points) { return common->transform(PJ_INV, points); };
    crs.from_degrees = [common](std::span<Point> points) { common->transform(PJ_FWD, points); };
  }
  return crs;
}

}  // namespace sepcircle::sql

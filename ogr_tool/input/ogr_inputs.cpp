#include "input/ogr_inputs.h"

#include <fmt/format.h>

#include <numeric>

#include "input/gdal_errors.h"
#include "input/text.h"

namespace sepcircle::tool {
namespace {

using Crs = std::optional<OGRSpatialReference>;

Crs crs_of(OGRLayer& layer, const std::string& stated, std::string_view option) {
  if (stated.empty()) {
    const OGRSpatialReference* own = layer.GetSpatialRef();
    // A GeoPackage has names for having none.
    if (own == nullptr || own->IsEmpty() ||
        (own->GetName() != nullptr && STARTS_WITH_CI(own->GetName(), "Undefined")))
      return std::nullopt;
    return *own;
  }
  ErrorTrap trap;
  OGRSpatialReference crs;
  const std::array<const char*, 2> offline{"ALLOW_NETWORK_ACCESS=NO", nullptr};
  if (crs.SetFromUserInput(stated.c_str(), offline.data()) != OGRERR_NONE) {
    throw job::UsageError{
        fmt::format("{} {} is no CRS that PROJ knows: give one such as EPSG:4326", option, stated)};
  }
  crs.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  return crs;
}

class OgrSource final : public job::Source {
 public:
  OgrSource(std::shared_ptr<Dataset> dataset, OGRLayer& layer, Crs crs)
      : dataset_{std::move(dataset)}, layer_{layer}, crs_{std::move(crs)} {}

  [[nodiscard]] OGRLayer& layer() const { return layer_; }
  [[nodiscard]] const Crs& crs() const { return crs_; }
  [[nodiscard]] LayerInUse use() const { return {dataset_->identity(), layer_.GetName()}; }
  [[nodiscard]] std::string name() const override { return layer_.GetName(); }
  [[nodiscard]] bool claims_degrees() const override { return crs_ && crs_->IsGeographic() != 0; }
  void rewind() override { layer_.ResetReading(); }

  std::optional<std::size_t> size() override {
    const GIntBig count = layer_.TestCapability(OLCFastFeatureCount) != 0 ? layer_.GetFeatureCount() : -1;
    return count < 0 ? std::nullopt : std::optional{static_cast<std::size_t>(count)};
  }

  void filter(const std::string& where, std::string_view option) {
    if (where.empty()) return;
    const ErrorTrap trap;
    trap.check(layer_.SetAttributeFilter(where.c_str()) == OGRERR_NONE,
               fmt::format("{} does not fit {}", option, name()));
  }

  /// False if the layer has no such field.
  bool set_key(const std::string& field) {
    return (key_ = layer_.GetLayerDefn()->GetFieldIndex(field.c_str())) >= 0;
  }
  [[nodiscard]] int key() const { return key_; }
  /// `encoding` is that of any text that the driver does not give in UTF-8.
  void keep_attributes(const std::string& encoding) {
    keeps_attributes_ = true;
    encoding_ = encoding;
  }

  /// `own_option` and `target_option` are how the user can state either CRS.
  void project_to(const OgrSource& target, std::string_view own_option, std::string_view target_option) {
    if (!crs_ && !target.crs_) return;
    if (!crs_ || !target.crs_) {
      const OgrSource& known = crs_ ? *this : target;
      throw std::runtime_error{fmt::format("{} has no CRS but {} is in {}: state it with {}",
                                           crs_ ? target.name() : name(), known.name(), known.crs_->GetName(),
                                           crs_ ? target_option : own_option)};
    }
    if (crs_->IsSame(&*target.crs_) != 0) return;
    const ErrorTrap trap;
    transform_.reset(OGRCreateCoordinateTransformation(&*crs_, &*target.crs_));
    trap.check(transform_ != nullptr,
               fmt::format("cannot reproject {} to {}", name(), target.crs_->GetName()));
  }

  std::optional<job::Record> next() override {
    ErrorTrap trap;
    OGRFeatureUniquePtr feature{layer_.GetNextFeature()};
    if (!feature) {
      trap.check(true, fmt::format("cannot read {} of {}", name(), printable_name(dataset_->name)));
      return std::nullopt;
    }
    job::Record record{feature->GetFID(), Geometry{feature->StealGeometry()}};
    if (const auto fault = dataset_->faults.find(record.fid); fault != dataset_->faults.end())
      record.fault = fault->second;
    if (trap.has_failed()) {
      if (record.geometry) trap.check(false, fmt::format("cannot read feature {} of {}", record.fid, name()));
      record.fault = fmt::format("cannot be read ({})", trap.cause());
    }
    if (transform_ && record.geometry) {
      reproject(record);
      trap.forget();
    }
    if (key_ >= 0 && feature->IsFieldSetAndNotNull(key_) != 0) {
      const bool is_real = feature->GetFieldDefnRef(key_)->GetType() == OFTReal;
      record.key =
          is_real ? fmt::format("{}", feature->GetFieldAsDouble(key_)) : feature->GetFieldAsString(key_);
    }
    if (keeps_attributes_ && !encoding_.empty()) recode(*feature);
    if (keeps_attributes_) record.attributes = SourceFeature{std::move(feature)};
    return record;
  }

 private:
  void recode(OGRFeature& feature) const {
    for (int i = 0; i < feature.GetFieldCount(); ++i) {
      if (feature.GetFieldDefnRef(i)->GetType() != OFTString ||
          CPLIsUTF8(feature.GetFieldAsString(i), -1) != 0)
        continue;
      try {
        feature.SetField(i, to_utf8(feature.GetFieldAsString(i), encoding_).c_str());
      } catch (const std::runtime_error& error) {
        throw std::runtime_error{fmt::format("cannot read {} of feature {} of {}: {}",
                                             feature.GetFieldDefnRef(i)->GetNameRef(), feature.GetFID(),
                                             name(), error.what())};
      }
    }
  }

  void reproject(job::Record& record) {
    try {
      if (record.geometry->hasCurveGeometry(TRUE) != 0) record.geometry = linear_form(*record.geometry);
      record.geometry->flattenTo2D();
      if (record.geometry->IsEmpty() == FALSE && record.geometry->transform(transform_.get()) != OGRERR_NONE)
        record.fault = "cannot be reprojected";
    } catch (const std::length_error& error) {
      record.fault = error.what();
    }
  }

  std::shared_ptr<Dataset> dataset_;
  OGRLayer& layer_;
  Crs crs_;
  std::unique_ptr<OGRCoordinateTransformation> transform_;
  int key_ = -1;
  bool keeps_attributes_ = false;
  std::string encoding_;
};

[[noreturn]] void refuse_field(const OgrSource& source, const std::string& field) {
  std::vector<std::string> names;
  const OGRFeatureDefn& fields = *source.layer().GetLayerDefn();
  names.reserve(static_cast<std::size_t>(fields.GetFieldCount()));
  for (int i = 0; i < fields.GetFieldCount(); ++i) names.emplace_back(fields.GetFieldDefn(i)->GetNameRef());
  throw std::runtime_error{
      fmt::format("{} has no field {}: its fields are ({})", source.name(), field, fmt::join(names, ", "))};
}

class Opener {
 public:
  explicit Opener(const job::Request& request) : request_{request} {}

  OgrInputs open() {
    if (job::spec_of(request_.command).inside != nullptr) open_inside();
    if (job::spec_of(request_.command).has_obstacles) open_obstacles();
    result_.inputs.within = open_region(request_.within);
    result_.inputs.center_within = open_region(request_.center_within);
    result_.inputs.crs = leader_->crs();
    return std::move(result_);
  }

 private:
  static constexpr const char* choose_by_name = "'DATASET|layername=NAME'";

  std::unique_ptr<OgrSource> open_layer(const std::string& name, const std::string& layer,
                                        std::string_view layer_option, const std::string& crs,
                                        std::string_view crs_option) {
    std::shared_ptr<Dataset> dataset = open_dataset(name, request_);
    OGRLayer& chosen = dataset->choose_layer(layer, layer_option);
    auto source = std::make_unique<OgrSource>(std::move(dataset), chosen, crs_of(chosen, crs, crs_option));
    result_.in_use.push_back(source->use());
    if (leader_ == nullptr) leader_ = source.get();
    return source;
  }

  void open_inside() {
    auto source = open_layer(request_.inside, request_.inside_layer, "--inside-layer", request_.inside_crs,
                             "--inside-crs");
    source->filter(request_.inside_where, "--inside-where");
    source->keep_attributes(request_.encoding);
    result_.inside_fields = source->layer().GetLayerDefn();
    if (!request_.group_by.empty()) {
      if (!source->set_key(request_.group_by)) refuse_field(*source, request_.group_by);
      result_.copied_fields = {source->key()};
    } else if (!request_.whole) {
      result_.copied_fields.resize(static_cast<std::size_t>(result_.inside_fields->GetFieldCount()));
      std::iota(result_.copied_fields.begin(), result_.copied_fields.end(), 0);
    }
    result_.inputs.inside = std::move(source);
  }

  void open_obstacles() {
    bool has_clearance_field = request_.clearance_field.empty();
    const OgrSource* last = nullptr;
    const auto add = [&](const std::string& name, const std::string& layer, std::string_view option) {
      auto source = open_layer(name, layer, option, request_.obstacle_crs, "--obstacle-crs");
      const LayerInUse& first = result_.in_use.front();
      const bool is_inside = result_.inputs.inside && first.identity == source->use().identity &&
                             first.layer == source->use().layer;
      // A CRS stated for a layer holds for both its roles.
      if (!is_inside || !request_.obstacle_crs.empty())
        source->project_to(*leader_, "--obstacle-crs", leader_option());
      source->filter(request_.obstacle_where, "--obstacle-where");
      if (!request_.clearance_field.empty() && source->set_key(request_.clearance_field))
        has_clearance_field = true;
      last = source.get();
      result_.inputs.is_inside_layer.push_back(is_inside);
      result_.inputs.obstacles.push_back(std::move(source));
    };
    if (request_.obstacle_layers.empty()) add(request_.obstacles, "", "--obstacle-layer");
    for (const std::string& layer : request_.obstacle_layers)
      add(request_.obstacles, layer, "--obstacle-layer");
    for (const std::string& name : request_.more_obstacles) add(name, "", choose_by_name);
    if (!has_clearance_field) refuse_field(*last, request_.clearance_field);
  }

  std::unique_ptr<OgrSource> open_region(const std::string& name) {
    if (name.empty()) return nullptr;
    auto source = open_layer(name, "", choose_by_name, "", "");
    if (!source->crs() && !request_.obstacle_crs.empty())
      source = open_layer(name, "", choose_by_name, request_.obstacle_crs, "--obstacle-crs");
    source->project_to(*leader_, "--obstacle-crs", leader_option());
    return source;
  }

  [[nodiscard]] const char* leader_option() const {
    return result_.inputs.inside ? "--inside-crs" : "--obstacle-crs";
  }

  const job::Request& request_;
  OgrInputs result_;
  const OgrSource* leader_ = nullptr;  // The layer whose CRS the job uses.
};

}  // namespace

OgrInputs open_inputs(const job::Request& request) { return Opener{request}.open(); }

}  // namespace sepcircle::tool

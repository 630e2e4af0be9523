#include "input/ogr_inputs.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

#include "adapters/ogr_crs.h"
#include "input/attribute_filter.h"
#include "input/gdal_errors.h"
#include "job/command.h"
#include "job/common_options.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

[[noreturn]] void refuse_field(const OgrSource& source, const std::string& field) {
  throw error_of("{} has no field {}: its fields are ({})", source.name(), field,
                 fmt::join(field_names(source.fields()), ", "));
}

class Opener {
 public:
  explicit Opener(const job::Request& request) : request_{request} {}

  OgrInputs open() {
    if (request_.command->input_name() != nullptr) open_inside();
    if (request_.command->takes_obstacles()) open_obstacles();
    result_.inputs.within = open_region(request_.within);
    result_.inputs.center_within = open_region(request_.center_within);
    state_obstacle_crs();
    project_to_leader();
    result_.crs = leader_->crs();
    result_.inputs.crs = describe_crs(result_.crs ? &*result_.crs : nullptr);
    if (!request_.output_crs.empty()) choose_output_crs();
    result_.inputs.overlay = ogr_overlay();
    const std::string& column = request_.geometry_field.empty() ? request_.x_field : request_.geometry_field;
    if (!column.empty() && !has_requested_columns_)
      throw error_of("no input has {}: the fields of {} are ({})",
                     request_.geometry_field.empty()
                         ? fmt::format("the columns {} and {} and no geometry of its own, as --x-field needs",
                                       column, request_.y_field)
                         : "the column " + column,
                     leader_->name(), fmt::join(field_names(leader_->fields()), ", "));
    return std::move(result_);
  }

 private:
  static constexpr const char* choose_by_name = "'DATASET|layername=NAME'";

  std::unique_ptr<OgrSource> open_layer(const std::string& name, const std::string& layer,
                                        std::string_view layer_option) {
    const std::shared_ptr<Dataset> dataset = open_dataset(name, request_);
    auto source =
        std::make_unique<OgrSource>(dataset, dataset->choose_layer(layer, layer_option, request_), request_);
    has_requested_columns_ = has_requested_columns_ || source->has_requested_columns();
    result_.in_use.push_back(source->provenance());
    if (leader_ == nullptr) leader_ = source.get();
    return source;
  }

  void open_inside() {
    auto source = open_layer(request_.inside, request_.inside_layer, "--inside-layer");
    if (!request_.inside_crs.empty()) source->state_crs(request_.inside_crs, "--inside-crs");
    if (!request_.planar) source->refuse_unknown_srid("--inside-crs");
    source->filter(request_.inside_where, "--inside-where");
    source->keep_attributes();
    result_.inside_fields = &source->fields();
    if (!request_.priority.empty() && !source->set_priority(request_.priority))
      refuse_field(*source, request_.priority);
    if (!request_.group_by.empty() && !source->set_key(request_.group_by))
      refuse_field(*source, request_.group_by);
    choose_copied_fields(*source);
    result_.inputs.inside = std::move(source);
  }

  void choose_copied_fields(const OgrSource& source) {
    const auto list = request_.get<std::string>(job::options::fields);
    std::vector<int>& listed = result_.listed_fields;
    listed.resize(list ? 0 : static_cast<std::size_t>(source.fields().GetFieldCount()));
    std::iota(listed.begin(), listed.end(), 0);
    const CPLStringList names{CSLTokenizeString2(
        list.value_or("").c_str(), ",", CSLT_HONOURSTRINGS | CSLT_STRIPLEADSPACES | CSLT_STRIPENDSPACES)};
    const bool lists_features = request_.wants_details() && request_.command->details->table.lists_features;
    for (int i = 0; i < names.size(); ++i) {
      const int field = source.fields().GetFieldIndex(names[i]);
      if (field < 0) refuse_field(source, names[i]);
      job::require(!request_.is_grouped() || lists_features || field == source.key(),
                   fmt::format("a group has no one value of {}: leave it out of --fields", names[i]));
      if (std::ranges::count(listed, field) == 0) listed.push_back(field);
    }
    result_.copied_fields = listed;
    if (request_.is_grouped())
      std::erase_if(result_.copied_fields, [&](int field) { return field != source.key(); });
  }

  void choose_output_crs() {
    const OGRSpatialReference target = parse_crs(request_.output_crs, "--output-crs");
    if (result_.crs && result_.crs->IsSame(&target) != 0) return;
    const std::optional<job::Crs> described = describe_crs(&target);
    job::require(described.has_value(),
                 "--output-crs only stands for having no CRS: give one such as EPSG:4326");
    result_.inputs.output_crs = {*described};
    // The job refuses an input that has no CRS.
    if (!result_.crs) return;
    result_.inputs.output_crs->reproject =
        checked_transform(*result_.crs, target, "the result",
                          "leave out --output-crs, or state the input's CRS with a known datum");
    result_.crs = target;
  }

  void open_obstacles() {
    bool has_clearance_field = request_.clearance_field.empty();
    const auto add = [&](const std::string& name, const std::string& layer, std::string_view option) {
      auto source = open_layer(name, layer, option);
      obstacles_.push_back(source.get());
      source->filter(request_.obstacle_where, "--obstacle-where");
      if (!request_.clearance_field.empty() && source->set_key(request_.clearance_field))
        has_clearance_field = true;
      result_.inputs.obstacles.push_back(std::move(source));
    };
    std::vector<std::string> names = request_.more_obstacles;
    // Where obstacles are optional, the first that are added take the place of the argument.
    if (request_.command->needs_obstacles() || !request_.obstacles.empty())
      names.insert(names.begin(), request_.obstacles);
    if (names.empty()) return refuse_options_for_obstacles();
    if (request_.obstacle_layers.empty()) add(names.front(), "", "--obstacle-layer");
    for (const std::string& layer : request_.obstacle_layers) add(names.front(), layer, "--obstacle-layer");
    for (const std::string& name : std::span{names}.subspan(1)) add(name, "", choose_by_name);
    if (!has_clearance_field) refuse_field(*obstacles_.back(), request_.clearance_field);
  }

  void refuse_options_for_obstacles() const {
    const char* given = !request_.obstacle_layers.empty()   ? "--obstacle-layer"
                        : !request_.obstacle_where.empty()  ? "--obstacle-where"
                        : !request_.clearance_field.empty() ? "--clearance-field"
                                                            : nullptr;
    if (given != nullptr) throw error_of<job::UsageError>("{} needs --add-obstacles", given);
  }

  std::unique_ptr<OgrSource> open_region(const std::string& name) {
    if (name.empty()) return nullptr;
    auto source = open_layer(name, "", choose_by_name);
    regions_.push_back(source.get());
    source->filter("", "");
    return source;
  }

  /// --obstacle-crs is for the obstacle layers and regions that lack a CRS. Only if none does, it corrects
  /// the obstacles' own.
  void state_obstacle_crs() {
    if (request_.obstacle_crs.empty()) return;
    for (const auto& sources : {obstacles_, regions_})
      std::ranges::copy_if(sources, std::back_inserter(stated_), [](auto* source) { return !source->crs(); });
    if (stated_.empty()) {
      stated_ = obstacles_;
      const OGRSpatialReference stated = parse_crs(request_.obstacle_crs, "--obstacle-crs");
      std::vector<OgrSource*> wrong = obstacles_;
      std::erase_if(wrong, [&](OgrSource* source) { return source->crs()->IsSame(&stated) != 0; });
      const auto pair = std::ranges::adjacent_find(
          wrong, [](OgrSource* one, OgrSource* other) { return one->crs()->IsSame(&*other->crs()) == 0; });
      if (pair != wrong.end())
        throw error_of(
            "--obstacle-crs could be meant for {} or for {}, whose CRSs differ: leave it out, and correct "
            "the "
            "file that is wrong with ogr2ogr -a_srs",
            pair[0]->title(), pair[1]->title());
    }
    for (OgrSource* source : stated_) source->state_crs(request_.obstacle_crs, "--obstacle-crs");
  }

  void project_to_leader() {
    for (const auto& sources : {obstacles_, regions_}) {
      for (OgrSource* source : sources) {
        // A CRS stated for a layer holds for both its roles.
        if (!request_.inside_crs.empty() && source->provenance().shares_table_with(leader_->provenance()) &&
            std::ranges::count(stated_, source) == 0)
          source->state_crs(request_.inside_crs, "--inside-crs");
        if (!request_.planar) source->refuse_unknown_srid("--obstacle-crs");
        source->project_to(*leader_, "--obstacle-crs",
                           result_.inputs.inside ? "--inside-crs" : "--obstacle-crs");
      }
    }
  }

  const job::Request& request_;
  OgrInputs result_;
  bool has_requested_columns_ = false;
  std::vector<OgrSource*> obstacles_;
  std::vector<OgrSource*> regions_;
  std::vector<OgrSource*> stated_;     // These have their CRS from --obstacle-crs.
  const OgrSource* leader_ = nullptr;  // The layer whose CRS the job uses.
};

}  // namespace

OgrInputs open_inputs(const job::Request& request) { return Opener{request}.open(); }

}  // namespace sepcircle::tool

#include "input/ogr_inputs.h"

#include <fmt/ranges.h>

#include <numeric>

#include "adapters/ogr_crs.h"
#include "job/request/command.h"
#include "job/request/common_options.h"
#include "messages/gdal_errors.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

[[noreturn]] void refuse_field(const OgrSource& source, const std::string& field) {
  throw error_of("{} has no field {}: its fields are ({})", source.name(), field,
                 fmt::join(source.facts.fields, ", "));
}

/// Throws UsageError, which names the option, if PROJ does not know the CRS.
OGRSpatialReference parse_crs(const std::string& text, std::string_view option) {
  const ErrorTrap trap;
  OGRSpatialReference crs;
  const std::array<const char*, 2> offline{"ALLOW_NETWORK_ACCESS=NO", nullptr};
  if (crs.SetFromUserInput(text.c_str(), offline.data()) != OGRERR_NONE)
    throw error_of<job::UsageError>("{} {} is no CRS that PROJ knows: give one such as EPSG:4326", option,
                                    text);
  crs.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  return crs;
}

/// Throws if there is no way to reproject `what`, or only one that guesses at the datums. `cure` is for that.
Transform checked_transform(const OGRSpatialReference& from, const OGRSpatialReference& to,
                            std::string_view what, std::string_view cure) {
  const ErrorTrap trap;
  Transform transform = transform_between(from, to);
  trap.check(transform != nullptr,
             fmt::format("cannot reproject {} from {} to {}", what, from.GetName(), to.GetName()));
  if (is_datum_shift_guessed(from, to))
    throw error_of(
        "cannot reproject {} from {} to {}, as the shift between their datums could only be guessed: {}",
        what, from.GetName(), to.GetName(), cure);
  return transform;
}

class Opener {
 public:
  Opener(const job::Request& request, Catalog& catalog) : request_{request}, catalog_{catalog} {}

  OgrInputs open() {
    if (request_.command->input_name() != nullptr) open_inside();
    if (request_.command->takes_obstacles()) open_obstacles();
    result_.inputs.within = open_region(request_.within);
    result_.inputs.guide = open_region(request_.guide);
    state_obstacle_crs();
    for (const auto& sources : {obstacles_, regions_}) {
      for (OgrSource* source : sources) project_to_leader(*source);
    }
    result_.crs = leader_->facts.crs;
    result_.inputs.crs = describe_crs(result_.crs ? &*result_.crs : nullptr);
    if (char* wkt = nullptr;
        result_.crs && result_.crs->exportToWkt(
                           &wkt, std::array<const char*, 2>{"FORMAT=WKT2", nullptr}.data()) == OGRERR_NONE)
      result_.crs_key += std::unique_ptr<char, void (*)(void*)>{wkt, VSIFree}.get();
    if (!request_.output_crs.empty()) choose_output_crs();
    const std::string& column = request_.geometry_field.empty() ? request_.x_field : request_.geometry_field;
    if (!column.empty() && !has_requested_columns_)
      throw error_of("no input has {}: the fields of {} are ({})",
                     request_.geometry_field.empty()
                         ? fmt::format("the columns {} and {} and no geometry of its own, as --x-field needs",
                                       column, request_.y_field)
                         : "the column " + column,
                     leader_->name(), fmt::join(leader_->facts.fields, ", "));
    return std::move(result_);
  }

 private:
  std::unique_ptr<OgrSource> open_layer(const LayerChoice& choice) {
    std::unique_ptr<OgrSource> source = catalog_.open(choice, request_);
    // A process may have only a thousand files open, and a layer takes up to four.
    source->is_one_of_many = result_.in_use.size() >= 16 && choice.dataset.find(':') == std::string::npos;
    source->pause();
    has_requested_columns_ = has_requested_columns_ || source->facts.has_requested_columns;
    result_.in_use.push_back(source->facts.provenance);
    if (leader_ == nullptr) leader_ = source.get();
    return source;
  }

  void open_inside() {
    refuse_pattern(request_.inside);
    auto source = open_layer({request_.inside, request_.inside_layer, "--inside-layer", request_.inside_where,
                              "--inside-where", request_.group_by, true});
    if (!request_.inside_crs.empty()) source->facts.crs = parse_crs(request_.inside_crs, "--inside-crs");
    refuse_doubtful_crs(*source, "--inside-crs");
    result_.inside_fields = source->reader().layer.GetLayerDefn();
    for (const std::string& field : {request_.priority, request_.group_by}) {
      if (!field.empty() && result_.inside_fields->GetFieldIndex(field.c_str()) < 0)
        refuse_field(*source, field);
    }
    choose_copied_fields(*source);
    result_.inputs.inside = std::move(source);
  }

  void choose_copied_fields(const OgrSource& source) {
    const auto list = request_.get<std::string>(job::options::fields);
    std::vector<int>& listed = result_.listed_fields;
    listed.resize(list ? 0 : source.facts.fields.size());
    std::iota(listed.begin(), listed.end(), 0);
    const CPLStringList names{CSLTokenizeString2(
        list.value_or("").c_str(), ",", CSLT_HONOURSTRINGS | CSLT_STRIPLEADSPACES | CSLT_STRIPENDSPACES)};
    const bool lists_features = request_.wants_details() && request_.command->details->table.lists_features;
    for (int i = 0; i < names.size(); ++i) {
      const int field = result_.inside_fields->GetFieldIndex(names[i]);
      if (field < 0) refuse_field(source, names[i]);
      job::require(!request_.is_grouped() || lists_features || field == source.facts.key,
                   fmt::format("a group has no one value of {}: leave it out of --fields", names[i]));
      if (std::ranges::count(listed, field) == 0) listed.push_back(field);
    }
    result_.copied_fields = listed;
    if (request_.is_grouped())
      std::erase_if(result_.copied_fields, [&](int field) { return field != source.facts.key; });
  }

  void choose_output_crs() {
    const OGRSpatialReference target = parse_crs(request_.output_crs, "--output-crs");
    if (result_.crs && result_.crs->IsSame(&target) != 0) return;
    const std::optional<Crs> described = describe_crs(&target);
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
    const auto add = [&](const std::string& name, const std::string& layer, const std::string& option) {
      for (const std::string& match : catalog_.matches(name)) {
        auto source = open_layer(
            {match, layer, option, request_.obstacle_where, "--obstacle-where", request_.clearance_field});
        obstacles_.push_back(source.get());
        result_.inputs.obstacles.push_back(std::move(source));
      }
    };
    std::vector<std::string> names = request_.more_obstacles;
    // Where obstacles are optional, the first that are added take the place of the argument.
    if (request_.command->needs_obstacles() || !request_.obstacles.empty())
      names.insert(names.begin(), request_.obstacles);
    if (names.empty()) return refuse_options_for_obstacles();
    if (request_.obstacle_layers.empty()) add(names.front(), "", "--obstacle-layer");
    for (const std::string& layer : request_.obstacle_layers) add(names.front(), layer, "--obstacle-layer");
    for (const std::string& name : std::span{names}.subspan(1)) add(name, "", LayerChoice{}.layer_option);
    const auto has_key = [](const OgrSource* source) { return source->facts.key >= 0; };
    if (!request_.clearance_field.empty() && std::ranges::none_of(obstacles_, has_key))
      refuse_field(*obstacles_.back(), request_.clearance_field);
  }

  void refuse_options_for_obstacles() const {
    const char* given = !request_.obstacle_layers.empty()   ? "--obstacle-layer"
                        : !request_.obstacle_where.empty()  ? "--obstacle-where"
                        : !request_.clearance_field.empty() ? "--clearance-field"
                                                            : nullptr;
    if (given != nullptr) throw error_of<job::UsageError>("{} needs --add-obstacles", given);
  }

  std::unique_ptr<OgrSource> open_region(const std::string& name) {
    std::unique_ptr<OgrSource> first;
    for (const std::string& match : name.empty() ? std::vector<std::string>{} : catalog_.matches(name)) {
      auto source = open_layer({match});
      regions_.push_back(source.get());
      first ? first->more_files.push_back(std::move(source)) : void(first = std::move(source));
    }
    return first;
  }

  /// --obstacle-crs is for the obstacle layers and regions that lack a CRS. Only if none does, it corrects
  /// the obstacles' own.
  void state_obstacle_crs() {
    if (request_.obstacle_crs.empty()) return;
    for (const auto& sources : {obstacles_, regions_})
      std::ranges::copy_if(sources, std::back_inserter(stated_),
                           [](auto* source) { return !source->facts.crs; });
    if (stated_.empty()) {
      stated_ = obstacles_;
      const OGRSpatialReference stated = parse_crs(request_.obstacle_crs, "--obstacle-crs");
      std::vector<OgrSource*> wrong = obstacles_;
      std::erase_if(wrong, [&](OgrSource* source) { return source->facts.crs->IsSame(&stated) != 0; });
      const auto pair = std::ranges::adjacent_find(wrong, [](OgrSource* one, OgrSource* other) {
        return one->facts.crs->IsSame(&*other->facts.crs) == 0;
      });
      if (pair != wrong.end())
        throw error_of(
            "--obstacle-crs could be meant for {} or for {}, whose CRSs differ: leave it out, and correct "
            "the file that is wrong with ogr2ogr -a_srs",
            pair[0]->title(), pair[1]->title());
    }
    for (OgrSource* source : stated_) source->facts.crs = parse_crs(request_.obstacle_crs, "--obstacle-crs");
  }

  void refuse_doubtful_crs(const OgrSource& source, std::string_view option) const {
    if (!source.facts.crs && !source.facts.crs_doubt.empty() && !request_.planar)
      throw error_of("{}: state the CRS with {}, or give --planar", source.facts.crs_doubt, option);
  }

  void project_to_leader(OgrSource& source) {
    std::optional<OGRSpatialReference>& own = source.facts.crs;
    const std::optional<OGRSpatialReference>& target = leader_->facts.crs;
    // A CRS stated for a layer holds for both its roles.
    if (!request_.inside_crs.empty() &&
        source.facts.provenance.shares_table_with(leader_->facts.provenance) &&
        std::ranges::count(stated_, &source) == 0)
      own = target;
    refuse_doubtful_crs(source, "--obstacle-crs");
    const char* target_option = result_.inputs.inside ? "--inside-crs" : "--obstacle-crs";
    if (own.has_value() != target.has_value())
      throw error_of("{} has no CRS but {} is in {}: state it with {}", (own ? *leader_ : source).title(),
                     (own ? source : *leader_).name(), (own ? own : target)->GetName(),
                     own ? target_option : "--obstacle-crs");
    const bool is_same = !own || own->IsSame(&*target) != 0;
    result_.crs_key += is_same ? '=' : '>';
    if (is_same) return;
    const std::string cure = fmt::format(
        "state a CRS with a known datum, with --obstacle-crs or {}; or reproject it with ogr2ogr, which "
        "takes the guess",
        target_option);
    source.own_crs = {describe_crs(&*own).value(), checked_transform(*own, *target, source.name(), cure)};
  }

  const job::Request& request_;
  Catalog& catalog_;
  OgrInputs result_;
  bool has_requested_columns_ = false;
  std::vector<OgrSource*> obstacles_;
  std::vector<OgrSource*> regions_;
  std::vector<OgrSource*> stated_;     // The layers that have their CRS from --obstacle-crs.
  const OgrSource* leader_ = nullptr;  // The layer whose CRS the job uses.
};

}  // namespace

OgrInputs open_inputs(const job::Request& request, Catalog& catalog) {
  return Opener{request, catalog}.open();
}

}  // namespace sepcircle::tool

/// One OGR layer, as a job reads it.
#pragma once

#include "adapters/ogr_geometry.h"
#include "input/csv_cells.h"
#include "input/dataset.h"
#include "input/drawn_arcs.h"
#include "input/zones.h"
#include "job/source.h"

namespace sepcircle::tool {

/// What a record's `attributes` hold.
using SourceFeature = std::shared_ptr<const OGRFeature>;

/// Throws UsageError, which names the option, if PROJ does not know the CRS.
OGRSpatialReference parse_crs(const std::string& text, std::string_view option);

/// Throws if there is no way to reproject `what`, or only one that guesses at the datums. `cure` is for that.
job::Transform checked_transform(const OGRSpatialReference& from, const OGRSpatialReference& to,
                                 std::string_view what, std::string_view cure);

class OgrSource final : public job::Source {
 public:
  using Crs = std::optional<OGRSpatialReference>;

  OgrSource(std::shared_ptr<Dataset> dataset, OGRLayer& layer, const job::Request& request);

  [[nodiscard]] std::string name() const override { return name_; }
  [[nodiscard]] std::string location() const override { return job::printable_name(dataset_->name); }
  [[nodiscard]] std::string loss() const override { return loss_; }
  [[nodiscard]] bool claims_degrees() const override { return crs_ && crs_->IsGeographic() != 0; }
  std::optional<std::size_t> size() override;
  std::optional<Box> bounds() override;
  void rewind() override { layer_.ResetReading(); }
  std::optional<job::Record> next() override;

  [[nodiscard]] const OGRFeatureDefn& fields() const { return *layer_.GetLayerDefn(); }
  [[nodiscard]] const Crs& crs() const { return crs_; }
  [[nodiscard]] const Provenance& provenance() const { return provenance_; }
  /// Returns whether its geometry comes from the columns that the request names.
  [[nodiscard]] bool has_requested_columns() const { return has_requested_columns_; }

  /// Takes the CRS that `option` states, in place of its own.
  void state_crs(const std::string& text, std::string_view option) { crs_ = parse_crs(text, option); }
  /// Throws std::runtime_error if it has no CRS because its SRID is unknown. `option` can state one.
  void refuse_unknown_srid(std::string_view option) const;
  /// Applies this and the dataset's own subset.
  void filter(const std::string& where, std::string_view option);
  /// Returns false if the layer has no such field.
  bool set_key(const std::string& field) { return (key_ = fields().GetFieldIndex(field.c_str())) >= 0; }
  bool set_priority(const std::string& field) {
    return (priority_ = fields().GetFieldIndex(field.c_str())) >= 0;
  }
  [[nodiscard]] int key() const { return key_; }
  void keep_attributes() { keeps_attributes_ = true; }
  /// `own_option` and `target_option` are how the user can state either CRS.
  void project_to(const OgrSource& target, std::string_view own_option, std::string_view target_option);

 private:
  void choose_columns(const job::Request& request);
  Geometry read_geometry(OGRFeature& feature, job::Record& record);
  bool has_own_geometry();
  void take_srid_from_text();
  void refuse_text_that_a_filter_misses(std::string_view option);
  void recode(OGRFeature& feature) const;
  static void take_shape(const OGRGeometry& geometry, job::Record& record);

  std::shared_ptr<Dataset> dataset_;
  OGRLayer& layer_;
  std::string name_;
  Provenance provenance_;
  Crs crs_;
  int key_ = -1;
  int priority_ = -1;
  int geometry_ = 0;  // Which of its geometry fields; unless it is made of text, or of x and y.
  int wkt_ = -1;
  std::array<int, 2> coordinates_{-1, -1};
  bool has_requested_columns_ = false;
  bool is_json_ = false;
  bool keeps_attributes_ = false;
  std::string encoding_;
  std::string filtered_;  // These words tell of its filter in a message.
  int srid_ = 0;
  std::string loss_;
  OneZone zone_;
  std::string driver_;
  std::optional<ChordTurns> chord_turns_;
  std::optional<CsvCells> csv_cells_;
};

}  // namespace sepcircle::tool

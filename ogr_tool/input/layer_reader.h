/// One OGR layer while it is open: its features as records.
#pragma once

#include "input/formats/formats.h"
#include "job/query/source.h"

namespace sepcircle::tool {

/// What a record's `attributes` hold.
using SourceFeature = std::shared_ptr<const OGRFeature>;

/// A layer as a request names it. The options are for messages.
struct LayerChoice {
  std::string dataset;
  std::string layer{};
  std::string layer_option = "'DATASET|layername=NAME'";
  std::string where{};
  std::string where_option{};
  std::string key{};       ///< The field to group by, or that of the clearances.
  bool is_inside = false;  ///< Every feature of an inside is given, with its attributes.
};

/// What opening a layer tells.
struct LayerFacts {
  std::string name;
  std::string location;
  std::vector<std::string> fields;
  std::optional<std::string> clearance;
  Provenance provenance;
  std::optional<OGRSpatialReference> crs{};
  std::string crs_doubt{};  ///< Why it has no CRS though it names one.
  /// Whether the geometry comes from the columns that the request names.
  bool has_requested_columns = false;
  int key = -1;
};

class LayerReader {
 public:
  LayerReader(const LayerChoice& choice, const job::Request& request);

  /// `compared` are the fields whose text the record is to have.
  std::optional<job::Record> next(std::span<const std::size_t> compared);
  std::optional<Box> bounds();

  Dataset dataset;
  OGRLayer& layer;
  LayerFacts facts;

 private:
  [[nodiscard]] std::string title() const { return facts.name + " in " + facts.location; }
  void take_crs(const std::string& definition);
  void read_table(TableLayer& table);
  void choose_columns(const job::Request& request);
  void filter(const std::string& where, std::string_view option);
  void refuse_text_that_a_filter_misses(std::string_view option);
  job::Record record_of(RawFeature& raw, std::span<const std::size_t> compared) const;

  bool is_inside_;
  std::string encoding_;
  int priority_;
  int geometry_ = 0;  // Which of its geometry fields it reads, or -1 if the geometry is made of other fields.
  std::string filtered_;  // The words that name the layer's filter in a message.
  Reading reading_;
};

}  // namespace sepcircle::tool

/// One OGR layer, as a job reads it.
#pragma once

#include "input/layer_reader.h"

namespace sepcircle::tool {

class OgrSource final : public job::Source {
 public:
  /// With `known` facts, the layer is opened only if it is read.
  OgrSource(LayerChoice choice, job::Request request, const LayerFacts* known = nullptr)
      : choice_{std::move(choice)}, request_{std::move(request)} {
    facts = known != nullptr ? *known : reader().facts;
    clearance = facts.clearance;
    attribute_names = facts.fields;
  }

  [[nodiscard]] std::string name() const override { return facts.name; }
  [[nodiscard]] std::string location() const override { return facts.location; }
  [[nodiscard]] std::string loss() const override { return reader_ ? reader_->dataset.loss : loss_; }
  [[nodiscard]] bool claims_degrees() const override { return facts.crs && facts.crs->IsGeographic() != 0; }
  std::optional<Box> bounds() override { return reader().bounds(); }

  std::optional<std::size_t> size() override {
    OGRLayer& layer = reader().layer;
    const GIntBig count = layer.TestCapability(OLCFastFeatureCount) != 0 ? layer.GetFeatureCount() : -1;
    return count < 0 ? std::nullopt : std::optional{static_cast<std::size_t>(count)};
  }

  void rewind() override {
    records_ = 0;
    if (reader_) reader_->layer.ResetReading();
  }

  std::optional<job::Record> next() override {
    std::optional<job::Record> record = reader().next(compared);
    record ? void(++records_) : pause();
    return record;
  }

  void pause() override {
    if (!is_one_of_many) return;
    loss_ = loss();
    reader_.reset();
  }

  LayerReader& reader() {
    if (reader_) return *reader_;
    reader_.emplace(choice_, request_);
    for (std::size_t i = 0; i < records_; ++i) reader_->next({});
    return *reader_;
  }

  LayerFacts facts;
  bool is_one_of_many = false;  ///< If true, the source closes its file whenever it is not being read.

 private:
  LayerChoice choice_;
  job::Request request_;
  std::optional<LayerReader> reader_;
  std::size_t records_ = 0;
  std::string loss_;
};

}  // namespace sepcircle::tool

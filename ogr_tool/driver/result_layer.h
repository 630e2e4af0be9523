/// A job's rows as a read-only OGR layer, solved as they are read.
#pragma once

#include "adapters/gdal_versions.h"
#include "job/job.h"
#include "output/feature_maker.h"

namespace sepcircle::tool {

class ResultLayer final : public OGRLayer {
 public:
  /// Has a job of its own, so that layers can be read side by side. Throws if the request is wrong.
  ResultLayer(const job::Request& request, bool holds_details, const job::Warn& warn);
  ResultLayer(const ResultLayer&) = delete;
  ResultLayer& operator=(const ResultLayer&) = delete;
  ~ResultLayer() override { fields_->Release(); }

  SEPCIRCLE_GDAL_CONST OGRFeatureDefn* GetLayerDefn() SEPCIRCLE_GDAL_CONST override { return fields_; }
  int TestCapability(const char* capability) SEPCIRCLE_GDAL_CONST override;
  void ResetReading() override;
  OGRFeature* GetNextFeature() override;
  GIntBig GetFeatureCount(int force) override;

 private:
  ResultLayer(const job::Request& request, bool holds_details, const job::Warn& warn, OgrInputs opened);
  OGRFeatureUniquePtr next_row();
  [[nodiscard]] std::optional<std::size_t> known_count() const;

  job::Job job_;
  bool holds_details_;
  job::Table table_;
  FeatureMaker maker_;
  OGRFeatureDefn* fields_ = nullptr;
  std::vector<job::Task> batch_;
  std::size_t task_ = 0;
  std::size_t row_ = 0;
  GIntBig rows_read_ = 0;
  bool needs_rewind_ = false;
  std::string failure_;  // Once a job has failed, every read fails alike.
};

}  // namespace sepcircle::tool

/// A job's rows as a read-only OGR layer.
///
/// The host program may delete an input as soon as the layer is open, to write the rows in its place. So
/// every row is solved at once, and the inputs are closed. Where the host is known not to, rows are solved as
/// they are read.
#pragma once

#include "adapters/gdal_versions.h"
#include "driver/feature_spool.h"
#include "job/run/run.h"
#include "messages/gdal_warnings.h"
#include "output/feature_maker.h"

namespace sepcircle::tool {

class ResultLayer final : public OGRLayer {
 public:
  /// Has a job of its own, so that layers can be read side by side. Throws if the request is wrong.
  ResultLayer(const job::Request& request, bool holds_details, const job::Warn& warn);
  ResultLayer(const ResultLayer&) = delete;
  ResultLayer& operator=(const ResultLayer&) = delete;
  ~ResultLayer() override = default;

  SEPCIRCLE_GDAL_CONST OGRFeatureDefn* GetLayerDefn() SEPCIRCLE_GDAL_CONST override { return fields_.get(); }
  int TestCapability(const char* capability) SEPCIRCLE_GDAL_CONST override;
  void ResetReading() override;
  OGRFeature* GetNextFeature() override;
  GIntBig GetFeatureCount(int force) override;

 private:
  ResultLayer(const job::Request& request, bool holds_details, const job::Warn& warn, OgrInputs opened);
  void solve_all();
  bool solve_row(OGRFeature& feature);
  [[nodiscard]] std::optional<std::size_t> known_count() const;

  std::unique_ptr<job::Run> job_;  // The job is null once the spool has every row.
  FeatureSpool spool_;
  bool holds_details_;
  job::Table table_;
  FeatureMaker maker_;
  // Features keep a counted reference to it.
  std::unique_ptr<OGRFeatureDefn, void (*)(OGRFeatureDefn*)> fields_{
      nullptr, [](OGRFeatureDefn* own) { own->Release(); }};
  std::vector<job::Task> batch_;
  std::size_t task_ = 0;
  std::size_t row_ = 0;
  GIntBig rows_read_ = 0;
  bool needs_rewind_ = false;
  GdalWarnings gdal_warnings_;
  std::string failure_;  // Once a job has failed, every read fails alike.
};

}  // namespace sepcircle::tool

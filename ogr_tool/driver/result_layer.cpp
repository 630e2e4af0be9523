#include "driver/result_layer.h"

#include <utility>

#include "driver/host_program.h"
#include "driver/message_relay.h"

namespace sepcircle::tool {

ResultLayer::ResultLayer(const job::Request& request, bool holds_details, const job::Warn& warn)
    : ResultLayer{request, holds_details, warn, open_inputs(request, *std::make_unique<Catalog>())} {}

ResultLayer::ResultLayer(const job::Request& request, bool holds_details, const job::Warn& warn,
                         OgrInputs opened)
    : job_{std::make_unique<job::Run>(request, std::move(opened.inputs), true, job::Hooks{warn})},
      holds_details_{holds_details},
      table_{holds_details ? *job_->query().details() : job_->query().table()},
      // The rows will most likely end in a GeoPackage, which has these columns of its own.
      maker_{table_,
             opened.inside_fields,
             holds_details ? opened.fields_for_details(table_) : opened.copied_fields,
             {.reserved_names = {"fid", "geom"}},
             request.encoding} {
  refuse_overwriting_by_ogr2ogr(opened.in_use, table_.name);
  fields_.reset(new OGRFeatureDefn{table_.name});
  fields_->Reference();
  SetDescription(table_.name);
  fields_->SetGeomType(ogr_type_of(table_));
  for (const auto& field : maker_.fields()) fields_->AddFieldDefn(field.get());
  OGRSpatialReference* crs = opened.crs.value_or(undefined_plane()).Clone();
  fields_->GetGeomFieldDefn(0)->SetSpatialRef(crs);
  crs->Release();
  if (host_may_change(opened.in_use)) solve_all();
}

void ResultLayer::solve_all() {
  for (;;) {
    OGRFeature feature{fields_.get()};
    if (!solve_row(feature)) break;
    spool_.add(feature);
  }
  job_.reset();
}

std::optional<std::size_t> ResultLayer::known_count() const {
  if (m_poFilterGeom != nullptr || m_poAttrQuery != nullptr) return std::nullopt;
  if (!job_) return spool_.size();
  return holds_details_ ? std::nullopt : job_->row_count();
}

int ResultLayer::TestCapability(const char* capability) SEPCIRCLE_GDAL_CONST {
  return static_cast<int>(EQUAL(capability, OLCStringsAsUTF8) || EQUAL(capability, OLCCurveGeometries) ||
                          (EQUAL(capability, OLCFastFeatureCount) && known_count()));
}

GIntBig ResultLayer::GetFeatureCount(int force) {
  const std::optional<std::size_t> count = known_count();
  return count ? static_cast<GIntBig>(*count) : OGRLayer::GetFeatureCount(force);
}

void ResultLayer::ResetReading() {
  batch_.clear();
  task_ = 0;
  row_ = 0;
  rows_read_ = 0;
  needs_rewind_ = true;
  spool_.rewind();
}

bool ResultLayer::solve_row(OGRFeature& feature) {
  for (;; ++task_, row_ = 0) {
    if (task_ == batch_.size()) {
      const MessageRelay relay{gdal_warnings_};
      if (std::exchange(needs_rewind_, false)) job_->rewind();
      batch_ = job_->next_batch();
      task_ = 0;
      if (batch_.empty()) return false;
    }
    std::vector<job::Row>& rows = holds_details_ ? batch_[task_].details : batch_[task_].rows;
    if (row_ == rows.size()) continue;
    const job::Row& row = rows[row_++];
    maker_.fill(feature, row, holds_details_ ? row.attributes : batch_[task_].attributes);
    return true;
  }
}

OGRFeature* ResultLayer::GetNextFeature() {
  try {
    while (failure_.empty()) {
      OGRFeatureUniquePtr feature{new OGRFeature{fields_.get()}};
      if (!(job_ ? solve_row(*feature) : spool_.read(*feature))) return nullptr;
      feature->SetFID(++rows_read_);
      const bool is_in_place = m_poFilterGeom == nullptr || FilterGeometry(feature->GetGeometryRef()) != 0;
      if (is_in_place && (m_poAttrQuery == nullptr || m_poAttrQuery->Evaluate(feature.get()) != 0))
        return feature.release();
    }
  } catch (const std::exception& error) {
    failure_ = job::with_keys(error.what());
  }
  const MessageRelay relay{gdal_warnings_};
  CPLError(CE_Failure, CPLE_AppDefined, "%s", failure_.c_str());
  return nullptr;
}

}  // namespace sepcircle::tool

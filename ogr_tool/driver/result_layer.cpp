#include "driver/result_layer.h"

#include <utility>

#include "driver/host_program.h"

namespace sepcircle::tool {

ResultLayer::ResultLayer(const job::Request& request, bool holds_details, const job::Warn& warn)
    : ResultLayer{request, holds_details, warn, open_inputs(request, warn)} {}

ResultLayer::ResultLayer(const job::Request& request, bool holds_details, const job::Warn& warn,
                         OgrInputs opened)
    : job_{request, std::move(opened.inputs), true, {warn}},
      holds_details_{holds_details},
      table_{holds_details ? *job_.details() : job_.table()},
      // The rows will most likely end in a GeoPackage, which has these columns of its own.
      maker_{table_,
             opened.inside_fields,
             holds_details ? opened.fields_for_details(table_) : opened.copied_fields,
             {.reserved_names = {"fid", "geom"}},
             opened.inside_code_page} {
  refuse_overwriting_by_ogr2ogr(opened.in_use, table_.name);
  fields_ = new OGRFeatureDefn{table_.name};
  fields_->Reference();
  SetDescription(table_.name);
  fields_->SetGeomType(ogr_type_of(table_));
  for (const auto& field : maker_.fields()) fields_->AddFieldDefn(field.get());
  if (opened.crs) {
    OGRSpatialReference* crs = opened.crs->Clone();
    fields_->GetGeomFieldDefn(0)->SetSpatialRef(crs);
    crs->Release();
  }
}

std::optional<std::size_t> ResultLayer::known_count() const {
  return holds_details_ || m_poFilterGeom != nullptr || m_poAttrQuery != nullptr ? std::nullopt
                                                                                 : job_.row_count();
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
}

OGRFeatureUniquePtr ResultLayer::next_row() {
  if (std::exchange(needs_rewind_, false)) job_.rewind();
  for (;; ++task_, row_ = 0) {
    if (task_ == batch_.size()) {
      batch_ = job_.next_batch();
      task_ = 0;
      if (batch_.empty()) return nullptr;
    }
    std::vector<job::Row>& rows = holds_details_ ? batch_[task_].details : batch_[task_].rows;
    if (row_ == rows.size()) continue;
    OGRFeatureUniquePtr feature{new OGRFeature{fields_}};
    const job::Row& row = rows[row_++];
    maker_.fill(*feature, row, holds_details_ ? row.attributes : batch_[task_].attributes);
    feature->SetFID(++rows_read_);
    return feature;
  }
}

OGRFeature* ResultLayer::GetNextFeature() {
  try {
    while (failure_.empty()) {
      OGRFeatureUniquePtr feature = next_row();
      if (!feature) return nullptr;
      const bool is_in_place = m_poFilterGeom == nullptr || FilterGeometry(feature->GetGeometryRef()) != 0;
      if (is_in_place && (m_poAttrQuery == nullptr || m_poAttrQuery->Evaluate(feature.get()) != 0))
        return feature.release();
    }
  } catch (const std::exception& error) {
    failure_ = job::with_keys(error.what());
  }
  CPLError(CE_Failure, CPLE_AppDefined, "%s", failure_.c_str());
  return nullptr;
}

}  // namespace sepcircle::tool

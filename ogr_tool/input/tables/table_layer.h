/// A spreadsheet as an OGR layer, so that it takes OGR's filters. FIDs count rows from 1.
#pragma once

#include <ogrsf_frmts.h>

#include "adapters/gdal_versions.h"
#include "input/tables/spreadsheet.h"

namespace sepcircle::tool {

class TableLayer final : public OGRLayer {
 public:
  /// `file` is what messages call its dataset.
  TableLayer(NamedSheet named, const std::string& file);

  SEPCIRCLE_GDAL_CONST OGRFeatureDefn* GetLayerDefn() SEPCIRCLE_GDAL_CONST override { return fields_.get(); }
  int TestCapability(const char* capability) SEPCIRCLE_GDAL_CONST override {
    return static_cast<int>(EQUAL(capability, OLCStringsAsUTF8) ||
                            (EQUAL(capability, OLCFastFeatureCount) && m_poAttrQuery == nullptr));
  }
  GIntBig GetFeatureCount(int force) override {
    return m_poAttrQuery != nullptr ? OGRLayer::GetFeatureCount(force) : count_;
  }
  void ResetReading() override { next_ = nullptr; }
  /// Throws std::runtime_error at a row that passes the filter, and is in doubt or in another zone than those
  /// before.
  OGRFeature* GetNextFeature() override;

  NamedSheet table;
  int srid = 0;             ///< The SRID of the first position, or 0 if that names none.
  bool heeds_zones = true;  ///< A .prj file speaks for all the rows.
  std::string fault;        ///< Why the last feature has no geometry.

 private:
  void add_fields(const Spreadsheet& sheet);

  std::string title_;
  // Features keep a counted reference to it.
  std::unique_ptr<OGRFeatureDefn, void (*)(OGRFeatureDefn*)> fields_;
  std::vector<std::size_t> columns_;  // Each field has one.
  std::map<GIntBig, bool> totals_;
  std::function<std::string(const Cells&)> zone_of_;
  OneZone zone_;
  OneZone srids_;
  GIntBig count_ = 0;
  GIntBig fid_ = 0;
  RowCursor next_;
};

}  // namespace sepcircle::tool

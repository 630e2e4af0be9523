/// Opens inputs as people really have them.
#pragma once

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <map>

#include "adapters/provenance.h"
#include "input/kml.h"
#include "job/dataset_name.h"
#include "job/request.h"
#include "job/source.h"

namespace sepcircle::tool {

struct Dataset {
  /// A layer that has been made of a spreadsheet.
  struct Sheet {
    std::map<GIntBig, std::string> faults{};  ///< For each FID whose geometry is missing, it says why.
    std::vector<std::string> zones{};         ///< It has each row's zone, if the rows name theirs.
    std::map<GIntBig, std::string> doubts{};  ///< For each FID that must not be read, it says why.
    int srid = 0;           ///< The EPSG code of its coordinates, unless a .prj file gives their CRS.
    std::string refusal{};  ///< Why it cannot be used, if it cannot.
    bool has_requested_columns = false;
  };

  // These four come from a name of the form "FILE|layername=LAYER|clearance=D|subset=SQL".
  std::string name;
  std::string layer{};
  std::optional<std::string> clearance{};
  std::string subset{};

  std::string path{};                       ///< The path that was opened, which may lie within a zip file.
  std::vector<std::string> mended_files{};  ///< These files were read into memory instead.
  GDALDatasetUniquePtr gdal{};
  std::map<std::string, Sheet, std::less<>> sheets{};
  MendedKml kml{};
  std::string loss{};  ///< What GDAL said, as it opened JSON, of geometry that it dropped.

  /// Returns the layer of that name; or, given none, the only one with geometry. `option` is how the user can
  /// choose.
  [[nodiscard]] OGRLayer& choose_layer(const std::string& wanted, std::string_view option,
                                       const job::Request& request) const;

  [[nodiscard]] Provenance provenance(OGRLayer& chosen) const;
};

/// Throws std::runtime_error with the name and the cause.
std::shared_ptr<Dataset> open_dataset(const std::string& name, const job::Request& request);

/// Returns an absolute path without links, if `name` is a local file or could be; otherwise the name.
std::string canonical_name(const std::string& name);

/// Returns whether the name is a database's or a URL, such as "PG:dbname=town".
bool is_connection(const std::string& name);

}  // namespace sepcircle::tool

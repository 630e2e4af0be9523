/// Opens inputs as people really have them.
#pragma once

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <map>

#include "job/request.h"

namespace sepcircle::tool {

struct Dataset {
  std::string name;   ///< As the user gave it, less any layer.
  std::string layer;  ///< From a name of the form "FILE|layername=LAYER".
  GDALDatasetUniquePtr gdal{};
  std::map<GIntBig, std::string> faults{};  ///< By FID: why a geometry is missing, for rows of a CSV file.

  /// The layer of that name; or, given none, the only one with geometry. `option` is how the user can choose.
  [[nodiscard]] OGRLayer& choose_layer(const std::string& wanted, std::string_view option) const;

  /// The same for any two names of one file.
  [[nodiscard]] std::string identity() const;
};

/// Throws std::runtime_error with the name and the cause.
std::shared_ptr<Dataset> open_dataset(const std::string& name, const job::Request& request);

/// An absolute path without links, if `name` is a local file or could be; otherwise the name.
std::string canonical_name(const std::string& name);

/// Whether the name is a database's, such as "PG:dbname=town".
bool is_connection(const std::string& name);

/// The name without a password.
std::string printable_name(const std::string& name);

}  // namespace sepcircle::tool

/// Sets a layer's attribute filter, and says plainly what is wrong with one that does not fit.
#pragma once

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <string_view>

namespace sepcircle::tool {

/// `option` is the flag that gave it. Throws std::runtime_error with the layer and the cause.
void set_attribute_filter(GDALDataset& dataset, OGRLayer& layer, const std::string& where,
                          std::string_view option);

std::string quoted_name(const std::string& name);
std::vector<std::string> field_names(const OGRFeatureDefn& fields);

}  // namespace sepcircle::tool

/// The layers of contacts and of pieces, which belong to the main layer that they were written with.
#pragma once

#include <ogrsf_frmts.h>

#include <array>
#include <string>

#include "job/rows.h"

namespace sepcircle::tool {

struct DetailKind {
  job::Table table;
  std::string main_name;  ///< The usual name of the layer that it belongs to.

  [[nodiscard]] std::string name_beside(const std::string& main_layer) const;
  /// Whether a layer has its fields, and no others, so that it is none of the user's own.
  [[nodiscard]] bool is_kind_of(OGRLayer& layer) const;
};

std::array<DetailKind, 2> detail_kinds();

}  // namespace sepcircle::tool

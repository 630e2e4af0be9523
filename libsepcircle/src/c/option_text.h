/// A command's options as one text, which SQL and expressions give.
#pragma once

#include "c/setup.h"

namespace sepcircle::c {

/// What the text says of the layers, which only its caller has.
struct OptionText {
  std::string crs;                 ///< The CRS that is stated, if any is.
  std::vector<std::string> roles;  ///< The options that stand for a layer, such as within, in their order.
};

/// Sets the options of text such as `clearance=5m outlines sizes="4, 2.5"`. Throws job::UsageError.
OptionText set_options(Setup& setup, const std::string& given);

}  // namespace sepcircle::c

/// Keeps text as text in XML.
#pragma once

#include <cpl_string.h>

#include <memory>
#include <string>

namespace sepcircle::tool {

inline std::string xml_escaped(const std::string& text) {
  using Owned = std::unique_ptr<char, void (*)(void*)>;
  const Owned utf8{
      CPLIsUTF8(text.c_str(), -1) != 0 ? CPLStrdup(text.c_str()) : CPLForceToASCII(text.c_str(), -1, '?'),
      VSIFree};
  return Owned{CPLEscapeString(utf8.get(), -1, CPLES_XML), VSIFree}.get();
}

}  // namespace sepcircle::tool

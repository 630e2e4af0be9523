/// GDAL's drivers for XML read as much of a coordinate as looks like a number, and 0 if none does. So such
/// files are scanned first, and what the drivers would misread is edited in a copy or refused.
#pragma once

#include "input/formats/formats.h"
#include "input/tables/column_name.h"
#include "work/errors.h"

namespace sepcircle::tool {

/// An element spans the bytes of the file from `start` to `end`. Names have no prefix.
struct Element {
  std::string name{};
  std::size_t start = 0;
  std::size_t end = 0;
  std::string text{};
  CPLStringList attributes{};
};

/// Calls `visit` at the end of each element, with the elements that are open. The first two stand for the
/// file. `visit` must not throw.
void scan_xml(const std::string& path, const std::function<void(std::span<const Element>)>& visit);

/// Returns the file with the text of each element in the place of its bytes.
std::string edited(const std::string& path, std::vector<Element> edits);

inline CPLStringList words_in(const std::string& text, const char* separators = " \t\r\n") {
  return CPLStringList{CSLTokenizeString2(text.c_str(), separators, 0)};
}

/// Returns the first word that is no number, or nothing.
std::string bad_number_in(const CPLStringList& words);

}  // namespace sepcircle::tool

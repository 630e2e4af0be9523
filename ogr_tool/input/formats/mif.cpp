/// GDAL's MIF driver reads as much of a coordinate as looks like a number, and passes over rows that have no
/// object.
#include "input/formats/xml.h"

namespace sepcircle::tool {

void check_mif(const std::string& path, OGRLayer& layer) {
  const CPLStringList lines = words_in(bytes_of(path), "\r\n");
  bool is_data = false;
  for (int i = 0; i < lines.size(); ++i) {
    CPLStringList words = words_in(lines[i]);
    if (words.empty()) continue;
    const bool is_named = EQUAL(words[0], "Point") || EQUAL(words[0], "Line");
    if (is_named) words.Assign(CSLDuplicate(words.List() + 1));
    const std::string bad = is_data && (is_named || std::strchr("0123456789-", words[0][0]) != nullptr)
                                ? bad_number_in(words)
                                : "";
    if (!bad.empty())
      throw error_of("it has '{:.40}' for a coordinate, which is not a plain number: mend it", bad);
    is_data = is_data || (!is_named && words.size() == 1 && EQUAL(words[0], "Data"));
  }
  const std::optional<std::string> mid = sidecar(path, "mid");
  const std::string rows = mid ? bytes_of(*mid) : "";
  // A line break within quotation marks ends no row.
  if (CPLStringList{CSLTokenizeString2(rows.c_str(), "\r\n\x1a", CSLT_HONOURSTRINGS)}.size() >
      layer.GetFeatureCount())
    throw std::runtime_error{
        "its .mid file has more rows than it has objects, so it seems cut short: get the whole file"};
}

}  // namespace sepcircle::tool

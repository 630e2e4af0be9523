#include <utility>
#include "input/formats/xml.h"

namespace sepcircle::tool {
namespace {

/// Returns the first tuple of KML that is not two numbers or whole triples. Spaces may stand round its
/// commas.
std::string bad_tuple_in(const CPLStringList& words, bool is_one_tuple) {
  std::string tuple;
  for (int i = 0; i < words.size(); ++i) {
    tuple += words[i];
    if (i + 1 < words.size() && (is_one_tuple || tuple.ends_with(',') || words[i + 1][0] == ',')) {
      tuple += ',';
      continue;
    }
    const CPLStringList numbers = words_in(tuple, ",");
    if (!bad_number_in(numbers).empty() || (numbers.size() != 2 && numbers.size() % 3 != 0)) return tuple;
    tuple.clear();
  }
  return {};
}

struct KmlFile {
  /// Loose placemarks get a Document, and each hole a boundary of its own. Pictures and a track's empty
  /// positions go. So does a geometry with a bad tuple, which is a loss.
  KmlFile(const std::string& root, std::string own_name, std::string& loss) : member{std::move(own_name)} {
    std::vector<Element> roots;
    std::string bad;
    std::size_t last_ring = 0;
    scan_xml(root + member, [&](std::span<const Element> open) {
      const auto& [name, start, end, text, attributes] = open.back();
      const Element& parent = open[open.size() - 2];
      const bool is_fix = name == "coord" && parent.name == "Track";
      if (bad.empty() && (is_fix || name == "coordinates")) bad = bad_tuple_in(words_in(text), is_fix);
      if (loss.empty() && !bad.empty()) loss = fmt::format("the coordinates {:.40}", bad);
      if ((is_fix && words_in(text).empty()) || name.ends_with("Overlay") ||
          (parent.name == "Placemark" && !std::exchange(bad, "").empty()))
        edits.push_back({"", start, end});
      if (parent.name == "innerBoundaryIs" && std::exchange(last_ring, start) > parent.start)
        edits.push_back({"", start, start, "</innerBoundaryIs><innerBoundaryIs>"});
      if (parent.name == "kml" && is_among(name, " Placemark Folder Document "))
        roots.push_back({"", start, end});
      links += name == "NetworkLink" ? 1 : 0;
      has_features = has_features || name == "Placemark";
    });
    if (roots.size() < 2) return;
    edits.push_back({"", roots.front().start, roots.front().start, "<Document>"});
    edits.push_back({"", roots.back().end, roots.back().end, "</Document>"});
  }

  std::string member;
  std::vector<Element> edits;
  std::size_t links = 0;
  bool has_features = false;
};

}  // namespace

std::string mend_kml(const std::string& path, Dataset& dataset) {
  const std::string root = has_extension(path, {"kmz"}) ? fmt::format("/vsizip/{{{}}}/", path) : path;
  const CPLStringList entries{root != path ? VSIReadDirRecursive(root.substr(0, root.size() - 1).c_str())
                                           : CSLAddString(nullptr, "")};
  std::vector<KmlFile> files;
  for (int i = 0; i < entries.size(); ++i) {
    if (has_extension(root + entries[i], {"kml"}) && !STARTS_WITH(entries[i], "__MACOSX"))
      files.emplace_back(root, entries[i], dataset.loss);
  }
  // The driver reads one file; or, in a KMZ, those that a file of links alone leads to.
  const auto lists_others = [&](const KmlFile& file) {
    return file.links == files.size() - 1 && (file.links == 0 || !file.has_features);
  };
  if (!files.empty() && !lists_others(*std::ranges::max_element(files, {}, &KmlFile::links)))
    throw std::runtime_error{
        "it links to other files or holds several, of which GDAL would read a part: remove its network "
        "links, and give each KML file by itself"};
  std::string mended = path;
  if (std::ranges::all_of(files, [](const KmlFile& file) { return file.edits.empty(); })) return mended;
  for (const KmlFile& file : files)
    mended = dataset.copies.write(path, edited(root + file.member, file.edits), file.member);
  return mended;
}

}  // namespace sepcircle::tool

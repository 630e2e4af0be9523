/// GDAL's drivers for XML read as much of a coordinate as looks like a number, and 0 if none does. They also
/// keep only one of a GML feature's geometries, and one of the features at the root of KML.
#include <expat.h>

#include <numeric>

#include "input/formats/formats.h"
#include "input/tables/column_name.h"
#include "job/number.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

/// It has the bytes of the file from `start` to `end`.
struct Element {
  std::string name{};  // It has no prefix.
  std::size_t start = 0;
  std::size_t end = 0;
  std::string text{};  // For a point of GPX, it is the coordinates.
};

/// Calls `visit` at the end of each element, with the elements that are open. The first two stand for the
/// file. `visit` must not throw.
void scan(const std::string& path, const std::function<void(std::span<const Element>)>& visit) {
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> owner{XML_ParserCreate(nullptr),
                                                                      XML_ParserFree};
  struct State {
    XML_Parser parser;
    decltype(visit) on_end;
    std::vector<Element> open{2};
  } state{owner.get(), visit};
  const auto start = [](void* data, const char* name, const char** attributes) {
    auto& [parser, on_end, open] = *static_cast<State*>(data);
    open.push_back({name + std::string_view{name}.find(':') + 1,
                    static_cast<std::size_t>(XML_GetCurrentByteIndex(parser))});
    for (; *attributes != nullptr; attributes += 2) {
      if (is_among(attributes[0], " lat lon ")) (open.back().text += attributes[1]) += ' ';
    }
  };
  const auto end = [](void* data, const char* /*name*/) {
    auto& [parser, on_end, open] = *static_cast<State*>(data);
    open.back().end =
        static_cast<std::size_t>(XML_GetCurrentByteIndex(parser) + XML_GetCurrentByteCount(parser));
    on_end(open);
    open.pop_back();
  };
  const auto add_text = [](void* data, const char* text, int size) {
    static_cast<State*>(data)->open.back().text.append(text, static_cast<std::size_t>(size));
  };
  // Only tags and numbers matter here, so any byte of a code page that Expat lacks may stand for a letter.
  const auto any_code_page = [](void* /*data*/, const char* /*name*/, XML_Encoding* page) {
    std::iota(page->map, page->map + 128, 0);
    std::fill(page->map + 128, page->map + 256, 0xE9);
    return 1;
  };
  XML_SetUserData(state.parser, &state);
  XML_SetElementHandler(state.parser, start, end);
  XML_SetCharacterDataHandler(state.parser, add_text);
  XML_SetUnknownEncodingHandler(state.parser, any_code_page, nullptr);
  BlockReader file{path};
  for (std::string block = " "; !block.empty();) {
    block = file.next();
    if (XML_Parse(state.parser, block.data(), static_cast<int>(block.size()), block.empty() ? 1 : 0) == 0)
      throw error_of("it is cut short or damaged at line {}: get the whole file, or mend it",
                     XML_GetCurrentLineNumber(state.parser));
  }
}

/// Returns the file with the text of each element in the place of its bytes.
std::string edited(const std::string& path, std::vector<Element> edits) {
  const std::string bytes = bytes_of(path);
  std::ranges::stable_sort(edits, {}, &Element::start);
  std::string text;
  std::size_t done = 0;
  for (const Element& edit : edits) {
    if (edit.start >= done) text += bytes.substr(done, edit.start - done) + edit.text;
    done = std::max(done, edit.end);
  }
  return text + bytes.substr(done);
}

/// Returns the first word that is no number, or nothing.
std::string bad_number_in(const CPLStringList& words) {
  for (int i = 0; i < words.size(); ++i) {
    if (!std::isfinite(job::parse_real(words[i] + (words[i][0] == '+' ? 1 : 0)).value_or(NAN)))
      return words[i];
  }
  return {};
}

CPLStringList words_in(const std::string& text, const char* separators = " \t\r\n") {
  return CPLStringList{CSLTokenizeString2(text.c_str(), separators, 0)};
}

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

/// Loose placemarks get a Document, and a track's empty positions go. So does a geometry with a bad tuple,
/// which is a loss.
std::vector<Element> edits_of_kml(const std::string& path, std::string& loss) {
  std::vector<Element> edits;
  std::vector<Element> roots;
  std::string bad;
  scan(path, [&](std::span<const Element> open) {
    const auto& [name, start, end, text] = open.back();
    const std::string& parent = open[open.size() - 2].name;
    const bool is_fix = name == "coord" && parent == "Track";
    if (bad.empty() && (is_fix || name == "coordinates")) bad = bad_tuple_in(words_in(text), is_fix);
    if (loss.empty() && !bad.empty()) loss = fmt::format("the coordinates {:.40}", bad);
    if ((is_fix && words_in(text).empty()) || (parent == "Placemark" && !std::exchange(bad, "").empty()))
      edits.push_back({"", start, end});
    if (parent == "kml" && is_among(name, " Placemark Folder Document ")) roots.push_back({"", start, end});
  });
  if (roots.size() < 2) return edits;
  edits.push_back({"", roots.front().start, roots.front().start, "<Document>"});
  edits.push_back({"", roots.back().end, roots.back().end, "</Document>"});
  return edits;
}

bool is_geometry(const Element& element) {
  constexpr std::array endings{"Point",   "LineString", "Curve", "Polygon",
                               "Surface", "Tin",        "Solid", "Geometry"};
  for (const char* start : {"", "Multi", "Composite", "Orientable", "Polyhedral", "Triangulated"}) {
    if (element.name.starts_with(start) &&
        std::ranges::count(endings, element.name.substr(std::strlen(start))) > 0)
      return true;
  }
  return false;
}

/// Returns the position of the feature among the open elements of GML, or else that of the root.
std::size_t feature_among(std::span<const Element> open) {
  for (std::size_t i = 1; i < open.size(); ++i) {
    const std::string& parent = open[i - 1].name;
    if ((parent.ends_with("ember") || parent.ends_with("embers")) && !open[i].name.ends_with("Collection"))
      return i;
  }
  return 2;
}

}  // namespace

std::string mend_kml(const std::string& path, Dataset& dataset) {
  const std::string root = has_extension(path, {"kmz"}) ? fmt::format("/vsizip/{{{}}}/", path) : path;
  const CPLStringList entries{root != path ? VSIReadDirRecursive(root.c_str()) : CSLAddString(nullptr, "")};
  std::vector<std::pair<std::string, std::vector<Element>>> members;
  for (int i = 0; i < entries.size(); ++i) {
    if (has_extension(root + entries[i], {"kml"}) && !STARTS_WITH(entries[i], "__MACOSX"))
      members.emplace_back(entries[i], edits_of_kml(root + entries[i], dataset.loss));
  }
  std::string mended = path;
  if (std::ranges::all_of(members, [](const auto& member) { return member.second.empty(); })) return mended;
  for (const auto& [name, edits] : members)
    mended = dataset.copies.write(path, edited(root + name, edits), name);
  return mended;
}

std::string mend_xml(const std::string& path, const std::string& chosen, Dataset& dataset) {
  const std::string file =
      has_extension(path, {"gz"}) && !path.starts_with("/vsi") ? "/vsigzip/" + path : path;
  const auto is_chosen = [&](const Element& geometry) {
    return EQUAL(geometry.name.c_str(), chosen.c_str());
  };
  std::string bad;
  std::vector<Element>
      geometries;  // They are those of the current feature, each with the name of its property.
  std::map<std::string, std::vector<Element>>
      others;  // Each kind of feature has its geometries that are not chosen.
  std::set<std::string> choosers;
  scan(file, [&](std::span<const Element> open) {
    const auto& [name, start, end, text] = open.back();
    const std::span within = open.subspan(feature_among(open) + 1);
    const auto geometry = std::ranges::find_if(within, is_geometry);
    if (bad.empty() && is_among(name, " wpt trkpt rtept ")) bad = bad_number_in(words_in(text));
    if (bad.empty() && geometry != within.end() && is_among(name, " pos posList coordinates X Y "))
      bad = bad_number_in(words_in(text, " \t\r\n,;"));
    if (geometry != within.end() && geometry + 1 == within.end())
      geometries.push_back({open[open.size() - 2].name, start, end});
    if (!within.empty()) return;
    const std::ptrdiff_t count = std::ranges::count_if(geometries, is_chosen);
    if (count > 0) choosers.insert(name);
    if (!chosen.empty()) std::ranges::remove_copy_if(geometries, std::back_inserter(others[name]), is_chosen);
    for (std::size_t i = 0; count != 1 && geometries.size() > 1 && i < geometries.size(); ++i)
      dataset.geometry_doubts[name].insert(geometries[i].name);
    geometries.clear();
  });
  if (!bad.empty())
    throw error_of("it has '{:.40}' for a coordinate, which is not a plain number: mend it", bad);
  std::vector<Element> edits;
  for (const std::string& kind : choosers) std::ranges::move(others[kind], std::back_inserter(edits));
  dataset.has_chosen_geometry = !choosers.empty();
  return edits.empty() ? path
                       : dataset.copies.write(CPLResetExtension(path.c_str(), "gml"), edited(file, edits));
}

}  // namespace sepcircle::tool

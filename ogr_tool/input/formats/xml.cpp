/// GDAL's GML and GPX drivers read as much of a coordinate as looks like a number, and 0 if none does.
/// Without a schema, the first also keeps only one of a feature's geometries.
#include <expat.h>
#include <fmt/ranges.h>

#include <numeric>

#include "input/formats/formats.h"
#include "input/tables/column_name.h"
#include "job/number.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

constexpr std::string_view geometry_names =
    " Point LineString Curve CompositeCurve OrientableCurve Polygon Surface CompositeSurface "
    "PolyhedralSurface TriangulatedSurface Tin Solid MultiPoint MultiLineString MultiCurve MultiPolygon "
    "MultiSurface MultiSolid MultiGeometry ";

struct XmlScan {
  /// A geometry's element, by its bytes in the file.
  struct Span {
    std::string property;
    std::size_t start = 0;
    std::size_t end = 0;
  };

  void check_numbers(const char* numbers, const char* separators) {
    const CPLStringList words{CSLTokenizeString2(numbers, separators, 0)};
    for (int i = 0; i < words.size() && bad_number.empty(); ++i) {
      if (!job::parse_real(words[i] + (words[i][0] == '+' ? 1 : 0))) bad_number = words[i];
    }
  }

  void start(std::string_view name, const char** attributes) {
    const std::string parent = open.back();
    open.emplace_back(name.substr(name.find(':') + 1));
    text.clear();
    for (; *attributes != nullptr && is_among(open.back(), " wpt trkpt rtept "); attributes += 2) {
      if (is_among(attributes[0], " lat lon ")) check_numbers(attributes[1], " ");
    }
    if (feature_depth == 0 && (parent.ends_with("ember") || parent.ends_with("embers")) &&
        !open.back().ends_with("Collection"))
      feature_depth = open.size();
    if (geometry_depth > 0 || open.size() == feature_depth || !is_among(open.back(), geometry_names)) return;
    geometry_depth = open.size();
    spans.push_back({parent, static_cast<std::size_t>(XML_GetCurrentByteIndex(parser))});
  }

  void end() {
    if (geometry_depth > 0 && is_among(open.back(), " pos posList coordinates X Y "))
      check_numbers(text.c_str(), " \t\r\n,;");
    if (open.size() == geometry_depth) {
      spans.back().end =
          static_cast<std::size_t>(XML_GetCurrentByteIndex(parser) + XML_GetCurrentByteCount(parser));
      geometry_depth = 0;
    }
    if (open.size() == feature_depth) end_feature();
    if (feature_depth == 0) spans.clear();
    open.pop_back();
  }

  void end_feature() {
    const auto is_chosen = [&](const Span& span) { return EQUAL(span.property.c_str(), chosen.c_str()); };
    const std::ptrdiff_t count = std::ranges::count_if(spans, is_chosen);
    has_chosen = has_chosen || count > 0;
    if (count == 1) std::ranges::remove_copy_if(spans, std::back_inserter(unwanted), is_chosen);
    if (count != 1 && spans.size() > 1 && !choices.contains(open.back()))
      std::ranges::transform(spans, std::back_inserter(choices[open.back()]), &Span::property);
    feature_depth = 0;
  }

  XML_Parser parser;
  std::string chosen;
  std::vector<std::string> open{""};  // The elements that it is within.
  std::size_t feature_depth = 0;
  std::size_t geometry_depth = 0;
  std::string text{};
  std::vector<Span> spans{};  // They are those of the current feature.
  std::vector<Span> unwanted{};
  std::map<std::string, std::vector<std::string>>
      choices{};  // Each kind of feature that has several geometries names them.
  bool has_chosen = false;
  std::string bad_number{};
};

}  // namespace

std::string mend_xml(const std::string& path, const std::string& chosen, Dataset& dataset) {
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser{XML_ParserCreate(nullptr),
                                                                       XML_ParserFree};
  XmlScan scan{parser.get(), chosen};
  XML_SetUserData(parser.get(), &scan);
  XML_SetElementHandler(
      parser.get(),
      [](void* own, const char* name, const char** attributes) {
        static_cast<XmlScan*>(own)->start(name, attributes);
      },
      [](void* own, const char* /*name*/) { static_cast<XmlScan*>(own)->end(); });
  XML_SetCharacterDataHandler(parser.get(), [](void* own, const char* text, int size) {
    static_cast<XmlScan*>(own)->text.append(text, static_cast<std::size_t>(size));
  });
  // Only tags and numbers matter here, so any byte of a code page that Expat lacks may stand for a letter.
  XML_SetUnknownEncodingHandler(
      parser.get(),
      [](void* /*own*/, const char* /*name*/, XML_Encoding* page) {
        std::iota(page->map, page->map + 256, 0);
        std::fill(page->map + 128, page->map + 256, 0xE9);
        return 1;
      },
      nullptr);
  const std::string file =
      has_extension(path, {"gz"}) && !path.starts_with("/vsigzip/") ? "/vsigzip/" + path : path;
  BlockReader reader{file};
  for (std::string block = " "; !block.empty() && scan.bad_number.empty();) {
    block = reader.next();
    if (XML_Parse(parser.get(), block.data(), static_cast<int>(block.size()), block.empty() ? 1 : 0) !=
        XML_STATUS_OK)
      throw error_of("it is cut short or damaged at line {} ({}): get the whole file, or mend it",
                     XML_GetCurrentLineNumber(parser.get()), XML_ErrorString(XML_GetErrorCode(parser.get())));
  }
  if (!scan.bad_number.empty())
    throw error_of("it has '{:.40}' for a coordinate, which is not a plain number: mend it", scan.bad_number);
  for (const auto& [layer, names] : scan.choices)
    dataset.geometry_doubts[layer] = fmt::format("could be in '{}'", fmt::join(names, "', or in '"));
  dataset.has_chosen_geometry = scan.has_chosen;
  if (scan.unwanted.empty()) return path;
  std::string bytes = bytes_of(file);
  for (const auto& [property, start, end] : scan.unwanted)
    bytes.replace(start, end - start, end - start, ' ');
  return dataset.copies.write(CPLResetExtension(path.c_str(), "gml"), bytes);
}

}  // namespace sepcircle::tool

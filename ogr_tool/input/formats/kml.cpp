/// Mends what GDAL's KML drivers would misread without a word.
#include <cpl_minixml.h>

#include <cmath>
#include <utility>

#include "input/formats/formats.h"

namespace sepcircle::tool {
namespace {

bool is_element(const CPLXMLNode& node, std::initializer_list<std::string_view> names) {
  const std::string_view name = node.pszValue;
  return node.eType == CXT_Element && std::ranges::count(names, name.substr(name.find(':') + 1)) > 0;
}

/// Returns the first tuple that is not two or three numbers, or else whole triples. Spaces may stand round
/// commas.
std::optional<std::string> bad_tuple(const char* text, bool is_one_spaced_tuple) {
  const auto skip_spaces = [](const char* at) { return at + std::strspn(at, " \t\r\n"); };
  for (const char* at = skip_spaces(text); *at != '\0';) {
    const char* start = at;
    const auto bad = [&] {
      return std::string{start, static_cast<std::size_t>(at - start) + std::strcspn(at, " \t\r\n")};
    };
    int numbers = 0;
    for (bool goes_on = true; goes_on; ++numbers) {
      char* end = nullptr;
      if (!std::isfinite(CPLStrtod(at, &end)) || end == at) return bad();
      at = skip_spaces(end);
      const bool has_comma = *at == ',';
      if (!has_comma && at == end && *at != '\0') return bad();
      if (has_comma) at = skip_spaces(at + 1);
      goes_on = (has_comma || is_one_spaced_tuple) && *at != '\0';
    }
    if (numbers != 2 && numbers % 3 != 0) return std::string{CPLString{std::string{start, at}}.Trim()};
  }
  return std::nullopt;
}

/// KML allows one feature at the root, and the driver keeps the last.
bool gather_features(CPLXMLNode& root) {
  std::vector<CPLXMLNode*> children;
  for (CPLXMLNode* child = root.psChild; child != nullptr; child = child->psNext) children.push_back(child);
  const auto is_feature = [](const CPLXMLNode* node) {
    return is_element(*node, {"Placemark", "Folder", "Document"});
  };
  if (std::ranges::count_if(children, is_feature) < 2) return false;
  CPLXMLNode* document = CPLCreateXMLNode(nullptr, CXT_Element, "Document");
  CPLXMLNode** root_end = &root.psChild;
  CPLXMLNode** document_end = &document->psChild;
  for (CPLXMLNode* child : children) {
    CPLXMLNode**& end = child->eType == CXT_Attribute ? root_end : document_end;
    *end = child;
    end = &child->psNext;
  }
  *root_end = document;
  *document_end = nullptr;
  return true;
}

/// Loose placemarks get a Document, and a track's empty positions go. So does a geometry with a bad tuple,
/// which is a loss. `whole` is the placemark's geometry. Returns whether anything has changed.
bool mend_children(CPLXMLNode& parent, std::string& loss, CPLXMLNode* whole = nullptr) {
  bool is_changed = is_element(parent, {"kml"}) && gather_features(parent);
  for (CPLXMLNode* node = parent.psChild; node != nullptr; node = node->psNext) {
    const bool is_in_track = is_element(*node, {"coord"}) && is_element(parent, {"Track"});
    if (!is_in_track && !is_element(*node, {"coordinates"})) {
      is_changed = mend_children(*node, loss, is_element(parent, {"Placemark"}) ? node : whole) || is_changed;
      continue;
    }
    std::string text;
    for (const CPLXMLNode* part = node->psChild; part != nullptr; part = part->psNext) {
      if (part->eType == CXT_Text) (text += part->pszValue) += ' ';
    }
    if (const std::optional<std::string> bad = bad_tuple(text.c_str(), is_in_track)) {
      if (loss.empty()) loss = fmt::format("the coordinates {:.40}", *bad);
      if (whole != nullptr) whole->eType = CXT_Comment;
      return whole != nullptr;
    }
    if (is_in_track && text.find_first_not_of(" \t\r\n") == std::string::npos) {
      node->eType = CXT_Comment;
      is_changed = true;
    }
  }
  return is_changed;
}

bool mend_text(std::string& text, std::string& loss) {
  // A file that is not XML is left for the driver to refuse.
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  const CPLXMLTreeCloser tree{CPLParseXMLString(text.c_str() + std::min(text.find('<'), text.size()))};
  bool is_changed = false;
  for (CPLXMLNode* node = tree.get(); node != nullptr; node = node->psNext)
    is_changed = mend_children(*node, loss) || is_changed;
  if (!is_changed) return false;
  const std::unique_ptr<char, void (*)(void*)> written{CPLSerializeXMLTree(tree.get()), VSIFree};
  if (!written) throw std::runtime_error{"it does not fit in memory"};
  text = written.get();
  return true;
}

}  // namespace

std::string mend_kml(const std::string& path, Dataset& dataset) {
  std::vector<std::pair<std::string, std::string>> members;
  const std::string root = fmt::format("/vsizip/{{{}}}", path);
  const CPLStringList entries{has_extension(path, {"kmz"}) ? VSIReadDirRecursive(root.c_str()) : nullptr};
  for (int i = 0; i < entries.size(); ++i) {
    if (has_extension(entries[i], {"kml"}))
      members.emplace_back(entries[i], bytes_of(root + '/' + entries[i]));
  }
  if (has_extension(path, {"kml"})) members.emplace_back("", bytes_of(path));
  bool is_changed = false;
  for (auto& [name, text] : members) is_changed = mend_text(text, dataset.loss) || is_changed;
  std::string mended = path;
  for (const auto& [name, text] : members)
    mended = is_changed ? dataset.copies.write(path, text, name) : path;
  return mended;
}

}  // namespace sepcircle::tool

#include "input/kml.h"

#include <cpl_string.h>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "input/files.h"

namespace sepcircle::tool {
namespace {

/// The driver carries nothing from an element to its feature but geometry. So a bad element gets a position
/// that is far beyond the Earth: this, and this plus the fault's number.
constexpr double mark = 1e9;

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

}  // namespace

bool MendedKml::mend_children(CPLXMLNode& parent) {
  bool is_changed = is_element(parent, {"kml"}) && gather_features(parent);
  for (CPLXMLNode* node = parent.psChild; node != nullptr; node = node->psNext) {
    const bool is_in_track = is_element(*node, {"coord"}) && is_element(parent, {"Track"});
    if (!is_in_track && !is_element(*node, {"coordinates"})) {
      is_changed = mend_children(*node) || is_changed;
      continue;
    }
    std::string text;
    for (const CPLXMLNode* part = node->psChild; part != nullptr; part = part->psNext) {
      if (part->eType == CXT_Text) (text += part->pszValue) += ' ';
    }
    if (const std::optional<std::string> bad = bad_tuple(text.c_str(), is_in_track)) {
      const double number = mark + static_cast<double>(bad_coordinates_.size());
      bad_coordinates_.push_back(*bad);
      CPLDestroyXMLNode(std::exchange(node->psChild, nullptr));
      const std::string marked = is_in_track ? fmt::format("{} {} 0", mark, number)
                                             : fmt::format("{0},{1} {0},{1} {0},{1} {0},{1}", mark, number);
      CPLCreateXMLNode(node, CXT_Text, marked.c_str());
      is_changed = true;
    } else if (is_in_track && text.find_first_not_of(" \t\r\n") == std::string::npos) {
      CPLDestroyXMLNode(std::exchange(node->psChild, nullptr));
      node->eType = CXT_Comment;
      is_changed = true;
    }
  }
  return is_changed;
}

bool MendedKml::mend_text(std::string& text) {
  // A file that is not XML is left for the driver to refuse.
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  const CPLXMLTreeCloser tree{CPLParseXMLString(text.c_str() + std::min(text.find('<'), text.size()))};
  bool is_changed = false;
  for (CPLXMLNode* node = tree.get(); node != nullptr; node = node->psNext)
    is_changed = mend_children(*node) || is_changed;
  if (!is_changed) return false;
  const std::unique_ptr<char, void (*)(void*)> written{CPLSerializeXMLTree(tree.get()), VSIFree};
  if (!written) throw std::runtime_error{"it does not fit in memory"};
  text = written.get();
  return true;
}

std::string MendedKml::mend(const std::string& path) {
  std::string copy = name_for_copy(path);
  std::vector<std::pair<std::string, std::string>> documents;
  if (has_extension(path, {"kml"})) {
    documents.emplace_back(copy, bytes_of(path));
  } else {
    const std::string root = fmt::format("/vsizip/{{{}}}", path);
    const CPLStringList entries{VSIReadDirRecursive(root.c_str())};
    for (int i = 0; i < entries.size(); ++i) {
      if (has_extension(entries[i], {"kml"}))
        documents.emplace_back(fmt::format("/vsizip/{}/{}", copy, entries[i]),
                               bytes_of(root + '/' + entries[i]));
    }
  }
  bool is_changed = false;
  for (auto& [name, text] : documents) is_changed = mend_text(text) || is_changed;
  if (!is_changed) return path;
  for (const auto& [name, text] : documents) write_bytes(name, text);
  return copy;
}

std::string MendedKml::fault_of(const OGRGeometry& geometry) const {
  if (bad_coordinates_.empty()) return {};
  OGREnvelope box;
  geometry.getEnvelope(&box);
  const double number = box.MaxY - mark;
  if (box.MaxX != mark || !(number >= 0 && number < static_cast<double>(bad_coordinates_.size()))) return {};
  return fmt::format("has coordinates that cannot be read: {:.40}",
                     bad_coordinates_[static_cast<std::size_t>(number)]);
}

}  // namespace sepcircle::tool

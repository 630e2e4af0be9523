/// Drawings have arcs, which their drivers give as chords that circles would cross, and texts and sheets,
/// which are no part of the ground.
#include "adapters/drawn_arcs.h"
#include "input/formats/formats.h"

namespace sepcircle::tool {
namespace {

std::optional<ChordTurns> chord_turns_of(std::string_view driver) {
  if (driver == "DXF" || driver == "CAD" || driver == "DWG") return ChordTurns{0, CPLAtof(arc_step)};
  // The MapInfo and DGN drivers take no step. They share an arc out among as many whole steps as fit, of 2
  // and of 5 degrees, so three chords turn by up to a third more. A polygon of 180 sides, which turns by just
  // 2, is never MapInfo's drawing.
  if (driver == "MapInfo File") return ChordTurns{2.0001, 2 * 4.0 / 3};
  if (driver == "DGN") return ChordTurns{4.9999, 5 * 4.0 / 3};
  return std::nullopt;
}

/// GDAL gives a dimension as the plain lines of its block, and only their handle tells of it. That is the
/// first group of an entity.
std::set<std::string> dimensions_in(const std::string& dxf) {
  std::set<std::string> handles;
  const std::string text = bytes_of(dxf);
  for (std::size_t at = 0; (at = text.find("\nDIMENSION", at + 1)) != std::string::npos;) {
    const CPLStringList words{CSLTokenizeString2(text.substr(at, 50).c_str(), " \r\n", 0)};
    if (words.size() > 2 && EQUAL(words[1], "5")) handles.insert(words[2]);
  }
  return handles;
}

/// A text keeps its anchor, which can stand for what it names.
void mark_annotation(RawFeature& raw, const std::set<std::string>& dimensions) {
  const auto has = [&](const char* name, const char* text) {
    const int field = raw.feature.GetFieldIndex(name);
    return field >= 0 && std::strstr(raw.feature.GetFieldAsString(field), text) != nullptr;
  };
  const bool is_drafting =
      has("PaperSpace", "1") || has("SubClasses", "Dimension") || has("SubClasses", "Leader") ||
      (!dimensions.empty() && dimensions.contains(raw.feature.GetFieldAsString("EntityHandle")));
  const char* style = raw.feature.GetStyleString();
  raw.is_annotation = is_drafting || (style != nullptr && STARTS_WITH(style, "LABEL("));
  if (is_drafting) raw.geometry.reset();
}

}  // namespace

Reading drawing_reading(const Dataset& dataset) {
  const std::string_view driver = dataset.gdal->GetDriverName();
  const std::optional<ChordTurns> turns = chord_turns_of(driver);
  if (!turns) return {};
  const auto step = [turns = *turns, dimensions = driver == "DXF" && exists(dataset.path)
                                                      ? dimensions_in(dataset.path)
                                                      : std::set<std::string>{}](RawFeature& raw) {
    mark_annotation(raw, dimensions);
    if (raw.geometry) raw.geometry = with_arcs(std::move(raw.geometry), turns);
  };
  return {step, true, driver == "DXF" ? Reading::Drops::features : Reading::Drops::nothing};
}

}  // namespace sepcircle::tool

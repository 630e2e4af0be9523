/// Drawings have arcs, which their drivers give as chords that circles would cross, and texts and sheets,
/// which are no part of the ground.
#include "adapters/drawn_arcs.h"
#include "input/formats/formats.h"

namespace sepcircle::tool {
namespace {

std::optional<ChordTurns> chord_turns_of(std::string_view driver) {
  if (driver == "DXF" || driver == "CAD" || driver == "DWG") return ChordTurns{0, CPLAtof(arc_step)};
  // These two take no step. They share an arc out among as many whole steps as fit, of 2 and of 5 degrees, so
  // three chords turn by up to a third more. A polygon of 180 sides, which turns by just 2, is never
  // MapInfo's drawing.
  if (driver == "MapInfo File") return ChordTurns{2.0001, 2 * 4.0 / 3};
  if (driver == "DGN") return ChordTurns{4.9999, 5 * 4.0 / 3};
  return std::nullopt;
}

/// A text keeps its anchor, which can stand for what it names.
void mark_annotation(RawFeature& raw) {
  const auto has = [&](const char* name, const char* text) {
    const int field = raw.feature.GetFieldIndex(name);
    return field >= 0 && std::strstr(raw.feature.GetFieldAsString(field), text) != nullptr;
  };
  const bool is_drafting =
      has("PaperSpace", "1") || has("SubClasses", "Dimension") || has("SubClasses", "Leader");
  const char* style = raw.feature.GetStyleString();
  raw.is_annotation = is_drafting || (style != nullptr && STARTS_WITH(style, "LABEL("));
  if (is_drafting) raw.geometry.reset();
}

}  // namespace

Reading drawing_reading(std::string_view driver) {
  const std::optional<ChordTurns> turns = chord_turns_of(driver);
  if (!turns) return {};
  const auto step = [turns = *turns](RawFeature& raw) {
    mark_annotation(raw);
    if (raw.geometry) raw.geometry = with_arcs(std::move(raw.geometry), turns);
  };
  return {step, true, driver == "DXF" ? Reading::Drops::features : Reading::Drops::nothing};
}

}  // namespace sepcircle::tool

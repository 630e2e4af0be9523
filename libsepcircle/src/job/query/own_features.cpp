#include "job/query/own_features.h"

#include <bit>
#include <numeric>

#include "job/request/command.h"
#include "shapes/places.h"
#include "text/ascii.h"
#include "text/number.h"

namespace sepcircle::job {
namespace {

/// A way to another CRS and back moves a vertex by less, and no survey tells two things apart by so little.
constexpr double tolerance_in_metres = 0.001;

/// Formats pad text, spell truth and dates in their own ways, and keep as few digits of a fraction as a
/// float.
std::size_t hash_of_value(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  text = text.substr(0, text.find_last_not_of(' ') + 1);
  std::string word = lower_case(std::string{text});
  if (word == "true" || word == "false") word = word == "true" ? "1" : "0";
  if (const std::optional<double> number = parse_real(word); number && std::abs(*number) < 0x1p53)
    return bits_of(*number == std::floor(*number) ? *number : static_cast<float>(*number));
  std::ranges::replace(word, '/', '-');
  // A shapefile keeps the day of a time, and the whole letters in 254 bytes of a text.
  const bool is_time = word.size() > 13 && word[4] == '-' && word[7] == '-' && word[13] == ':';
  word.resize(is_time ? 10 : std::min<std::size_t>(word.size(), 250));
  return std::hash<std::string>{}(word);
}

std::size_t with_value(std::size_t hash, std::string_view text) {
  return mixed(hash + 1) ^ hash_of_value(text);
}

std::size_t id_of(const Record& record, Source::Kinship kinship) {
  if (kinship == Source::Kinship::by_place) return 0;

  return record.identity.value_or(static_cast<std::size_t>(record.fid));
}

}  // namespace

void choose_compared_attributes(Inputs& inputs) {
  if (!inputs.inside) return;
  std::map<std::string, std::size_t> of_inside;
  for (std::size_t i = 0; const std::string& name : inputs.inside->attribute_names)
    of_inside.emplace(lower_case(name), i++);
  std::vector<std::size_t>& reported = inputs.inside->compared;
  for (const auto& source : inputs.obstacles) {
    std::map<std::string, std::size_t> unmatched = of_inside;
    for (std::size_t i = 0; i < source->attribute_names.size(); ++i) {
      const auto namesake = unmatched.extract(lower_case(source->attribute_names[i]));
      if (!namesake || source->kinship != Source::Kinship::unknown) continue;
      const auto found = std::ranges::find(reported, namesake.mapped());
      source->compared.push_back(i);
      source->compared_with.push_back(static_cast<std::size_t>(found - reported.begin()));
      if (found == reported.end()) reported.push_back(namesake.mapped());
    }
  }
}

OwnFeatures::Index::Index(const std::vector<Entry>& entries)
    : entries_(entries.size()), starts_(entries.size() + 2) {
  for (const Entry& entry : entries) ++starts_[bucket_of(entry.place)];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (const Entry& entry : entries) entries_[--starts_[bucket_of(entry.place)]] = entry;
  for (std::size_t bucket = 0; bucket + 1 < starts_.size(); ++bucket)
    std::ranges::sort(std::span{entries_}.subspan(starts_[bucket], starts_[bucket + 1] - starts_[bucket]));
}

std::span<const OwnFeatures::Index::Entry> OwnFeatures::Index::find(const Fingerprint& place,
                                                                    std::size_t word) const {
  const std::size_t bucket = bucket_of(place);
  const auto entries = std::span{entries_}.subspan(starts_[bucket], starts_[bucket + 1] - starts_[bucket]);
  const auto key = [](const Entry& entry) { return std::pair{entry.place, entry.word}; };
  return {std::ranges::lower_bound(entries, std::pair{place, word}, {}, key),
          std::ranges::upper_bound(entries, std::pair{place, word}, {}, key)};
}

void OwnFeatures::begin_layer(const Request& request, const Inputs& inputs) {
  const Source& source = *inputs.obstacles.at(layers_.size());
  Layer& layer = layers_.emplace_back();
  layer.kinship = inputs.inside ? source.kinship : Source::Kinship::none;
  layer.fills_polygons = request.has_solids() || request.command->takes_polygons();
  layer.has_attributes = !source.compared.empty();
  if (source.own_crs && inputs.crs && layer.kinship != Source::Kinship::by_id)
    layer.tolerance = tolerance_in_metres / inputs.crs->metres_per_step();
}

void OwnFeatures::add(const Record& record, FeatureId position) {
  Layer& layer = layers_.back();
  if (layer.kinship == Source::Kinship::none) return;
  if (layer.members.empty()) layer.first = position;
  Member& member = layer.members.emplace_back(Member{.id = id_of(record, layer.kinship)});
  if (layer.kinship == Source::Kinship::by_id) {
    member.place = {mixed(member.id), 0};
    return;
  }
  member.values = std::accumulate(record.values.begin(), record.values.end(), std::size_t{0}, with_value);
  member.is_filled = layer.fills_polygons &&
                     !(record.curves ? record.curves->polygons.empty() : record.shape.polygons.empty());
  std::vector<Point> points = distinct_vertices(record);
  if (layer.tolerance == 0 || points.empty()) {
    member.place = place_of(points);
  } else {
    const Point rough = rough_place_of(points, layer.tolerance);
    member.place = square_at(rough.x, rough.y);
  }
  if (layer.tolerance > 0) layer.vertices.push_back(std::move(points));
}

void OwnFeatures::drop_last() {
  Layer& layer = layers_.back();
  if (!layer.members.empty()) layer.members.pop_back();
  if (!layer.vertices.empty()) layer.vertices.pop_back();
}

void OwnFeatures::finish_layer() {
  Layer& layer = layers_.back();
  const auto index_by = [&](std::size_t Member::*word) {
    std::vector<Index::Entry> entries;
    entries.reserve(layer.members.size());
    for (const Member& member : layer.members)
      entries.push_back({member.place, member.*word, entries.size()});
    return Index{entries};
  };
  layer.by_id = index_by(&Member::id);
  if (layer.has_attributes) layer.by_values = index_by(&Member::values);
}

std::optional<FeatureId> OwnFeatures::Layer::find(const Member& feature, std::span<const Point> own_vertices,
                                                  bool is_in_group, Claims& claims) const {
  const auto position_of = [&](const Index::Entry& entry) {
    return first + static_cast<FeatureId>(entry.member);
  };
  // Returns the obstacle whose turn it is, or else the next that will do.
  const auto take = [&](std::span<const Index::Entry> entries,
                        const auto& will_do) -> std::optional<FeatureId> {
    const std::size_t turn = entries.size() > 1 ? claims[position_of(entries.front())]++ : 0;
    for (std::size_t i = 0; i < entries.size(); ++i) {
      const Index::Entry& entry = entries[(turn + i) % entries.size()];
      if (!will_do(members[entry.member])) continue;
      if (tolerance == 0 || (are_near(own_vertices, vertices[entry.member], tolerance) &&
                             are_near(vertices[entry.member], own_vertices, tolerance)))
        return position_of(entry);
    }
    return std::nullopt;
  };
  const auto agrees = [&](const Member& member) { return member.values == feature.values; };
  const std::span with_id = by_id.find(feature.place, feature.id);
  const std::span with_values = by_values.find(feature.place, feature.values);
  // Any of several twins gives the same circle, but the feature should not be named as its own blocker.
  if (with_values.size() > 1 && with_id.size() == 1 && !is_in_group) {
    if (const auto found = take(with_id, agrees)) return found;
  }
  if (const auto found = take(with_values, agrees)) return found;
  return take(with_id, [&](const Member& member) { return !member.is_filled || agrees(member); });
}

std::vector<FeatureId> OwnFeatures::find(const Record& record, const Inputs& inputs, bool is_in_group,
                                         Claims& claims) const {
  std::vector<FeatureId> positions;
  if (layers_.empty()) return positions;
  const std::vector<Point> points = distinct_vertices(record);
  const Fingerprint place = place_of(points);
  for (std::size_t number = 0; number < layers_.size(); ++number) {
    const Layer& layer = layers_[number];
    const bool goes_by_id = layer.kinship == Source::Kinship::by_id;
    if (layer.members.empty() || (points.empty() && !goes_by_id)) continue;
    Member feature{place, id_of(record, layer.kinship)};
    if (goes_by_id) feature.place = {mixed(feature.id), 0};
    for (const std::size_t value : inputs.obstacles[number]->compared_with)
      feature.values = with_value(feature.values, record.values.at(value));
    std::optional<FeatureId> found;
    if (layer.tolerance == 0) {
      found = layer.find(feature, points, is_in_group, claims);
    } else {
      const Point rough = rough_place_of(points, layer.tolerance);
      for (const auto [x, y] : std::array<Point, 4>{{{-0.5, -0.5}, {0.5, -0.5}, {-0.5, 0.5}, {0.5, 0.5}}}) {
        feature.place = square_at(rough.x + x, rough.y + y);
        if (!found) found = layer.find(feature, points, is_in_group, claims);
      }
    }
    if (found) positions.push_back(*found);
  }
  return positions;
}

}  // namespace sepcircle::job

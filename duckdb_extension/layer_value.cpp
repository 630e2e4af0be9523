#include "layer_value.h"

#include <cstring>
#include <stdexcept>
#include <tuple>

namespace sepcircle::sql {
namespace {

/// No WKB starts so. The digit is the version of the layout.
constexpr std::string_view magic = "sepcircle_layer1";
constexpr std::size_t header_size = magic.size() + sizeof(Fingerprint);

void check_sound(bool is_sound) {
  if (!is_sound)
    throw std::invalid_argument{"a layer's bytes are damaged: make it again with sepcircle_layer"};
}

template <class Plain>
void put(const Plain& value, std::string& bytes) {
  bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

void put_text(std::string_view text, std::string& bytes) {
  put<std::uint64_t>(text.size(), bytes);
  bytes += text;
}

std::string_view take_bytes(std::uint64_t count, std::string_view& bytes) {
  check_sound(count <= bytes.size());
  const std::string_view taken = bytes.substr(0, count);
  bytes.remove_prefix(count);
  return taken;
}

template <class Plain>
Plain take(std::string_view& bytes) {
  Plain value{};
  std::memcpy(&value, take_bytes(sizeof value, bytes).data(), sizeof value);
  return value;
}

std::string take_text(std::string_view& bytes) {
  return std::string{take_bytes(take<std::uint64_t>(bytes), bytes)};
}

}  // namespace

std::optional<Fingerprint> LayerValue::fingerprint_in(std::string_view bytes) {
  if (!bytes.starts_with(magic)) return std::nullopt;
  bytes.remove_prefix(magic.size());
  return take<Fingerprint>(bytes);
}

LayerValue LayerValue::from_bytes(std::string_view bytes) {
  const std::optional<Fingerprint> stated = fingerprint_in(bytes);
  check_sound(stated && *stated == fingerprint_of(std::string{bytes.substr(header_size)}));
  bytes.remove_prefix(header_size);
  LayerValue layer{take_text(bytes), take<char>(bytes) != 0};
  while (!bytes.empty()) {
    Feature& feature = layer.features.emplace_back(Feature{take<std::int64_t>(bytes), take_text(bytes)});
    if (take<char>(bytes) != 0) feature.clearance = take<double>(bytes);
  }
  return layer;
}

std::string LayerValue::bytes() const {
  std::vector<const Feature*> sorted;
  for (const Feature& feature : features) sorted.push_back(&feature);
  std::ranges::sort(sorted, {}, [](const Feature* own) {
    return std::tuple{own->id, std::string_view{own->wkb}, own->clearance.has_value(),
                      bits_of(own->clearance.value_or(0))};
  });
  std::string body;
  put_text(crs, body);
  put<char>(has_clearances ? 1 : 0, body);
  for (const Feature* feature : sorted) {
    put(feature->id, body);
    put_text(feature->wkb, body);
    put<char>(feature->clearance ? 1 : 0, body);
    if (feature->clearance) put(*feature->clearance, body);
  }
  std::string header{magic};
  put(fingerprint_of(body), header);
  return header + body;
}

}  // namespace sepcircle::sql

#include <stdexcept>

#include "fuzz/targets.h"
#include "layer_value.h"
#include "shapes/wkb.h"

namespace sepcircle::test {

std::string fuzz_layers(std::span<const std::uint8_t> bytes) {
  const std::string body{bytes.begin(), bytes.end()};
  const Fingerprint fingerprint = fingerprint_of(body);
  std::string sealed = "sepcircle_layer1";
  sealed.append(reinterpret_cast<const char*>(fingerprint.data()), sizeof fingerprint).append(body);
  for (const std::string& given : {body, sealed}) {
    try {
      const sql::LayerValue layer = sql::LayerValue::from_bytes(given);
      for (const sql::LayerValue::Feature& feature : layer.features) {
        GivenShape shape;
        read_wkb(feature.wkb, shape);
      }
      if (layer.bytes().size() != given.size()) return "some bytes were not read";
    } catch (const std::invalid_argument&) {  // NOLINT(bugprone-empty-catch)
    }
  }
  return {};
}

}  // namespace sepcircle::test

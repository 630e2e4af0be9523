#include "job/own_features.h"

#include <algorithm>

namespace sepcircle::job {

Fingerprint fingerprint_of(std::string bytes) {
  const std::size_t forwards = std::hash<std::string>{}(bytes);
  std::ranges::reverse(bytes);
  return {forwards, std::hash<std::string>{}(bytes)};
}

void OwnFeatures::add(const Fingerprint& fingerprint, std::size_t layer, FeatureId fid, FeatureId position) {
  entries_.push_back({fingerprint, position, fid, layer});
}

void OwnFeatures::finish() { std::ranges::sort(entries_); }

void OwnFeatures::find(const Fingerprint& fingerprint, std::optional<FeatureId> fid, Claims& claims,
                       std::vector<FeatureId>& positions) const {
  const auto end = std::ranges::upper_bound(entries_, fingerprint, {}, &Entry::fingerprint);
  for (auto first = std::ranges::lower_bound(entries_, fingerprint, {}, &Entry::fingerprint); first != end;) {
    const auto last = std::ranges::upper_bound(first, end, first->layer, {}, &Entry::layer);
    auto self = first;
    if (const auto count = static_cast<std::size_t>(last - first); count > 1) {
      self +=
          static_cast<std::ptrdiff_t>(claims[static_cast<std::size_t>(first - entries_.begin())]++ % count);
      // Any of them gives the same circle, but the feature should not be named as its own blocker.
      const auto named = !fid || self->fid == *fid ? self : std::ranges::find(first, last, *fid, &Entry::fid);
      if (named != last) self = named;
    }
    positions.push_back(self->position);
    first = last;
  }
}

}  // namespace sepcircle::job

#include "globe/search/sieve/elements.h"

#include <bit>
#include <utility>

namespace sepcircle::globe {
namespace {

class ElementList {
 public:
  ElementList(const Earth& earth, std::size_t geodesics)
      : earth_{earth}, slots_(std::bit_ceil(4 * geodesics), none) {
    elements_.reserve(3 * geodesics);
    links_.reserve(3 * geodesics);
  }

  void add(const Geodesic& geodesic) {
    const std::array ends{vertex_at(geodesic.a.position, geodesic), vertex_at(geodesic.b.position, geodesic)};
    if (ends[0] == ends[1]) return;
    const auto [low, high] = std::minmax(ends[0], ends[1]);
    for (std::uint32_t edge = links_[high]; edge != none; edge = links_[edge]) {
      if (!elements_[edge].ends_at(low)) continue;
      elements_[edge].clearance = std::max(elements_[edge].clearance, geodesic.clearance);
      return;
    }
    links_.push_back(std::exchange(links_[high], static_cast<std::uint32_t>(elements_.size())));
    elements_.push_back(edge_of(geodesic, ends));
  }

  std::vector<Element> finish() {
    for (const Element& edge : elements_) {
      for (std::size_t end = 0; edge.is_edge() && end < 2; ++end) limit_end(edge, end);
    }
    return std::move(elements_);
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  std::uint32_t vertex_at(const Vector3& position, const Geodesic& geodesic) {
    if (last_ == none || elements_[last_].origin != position) {
      std::uint32_t& slot = slot_for(position);
      if (slot == none) {
        slot = static_cast<std::uint32_t>(elements_.size());
        elements_.push_back({.origin = position, .ends = {slot, slot}, .geodesic = &geodesic});
        links_.push_back(none);
      }
      last_ = slot;
    }
    elements_[last_].clearance = std::max(elements_[last_].clearance, geodesic.clearance);
    return last_;
  }

  std::uint32_t& slot_for(const Vector3& position) {
    std::uint64_t hash = 0;
    // Adding zero makes the two zeros one.
    for (const double part : {position.x, position.y, position.z})
      hash = (std::rotl(hash, 23) + std::bit_cast<std::uint64_t>(part + 0.0)) * 0x9E3779B97F4A7C15U;
    for (std::size_t at = hash >> 32U;; ++at) {
      std::uint32_t& slot = slots_[at & (slots_.size() - 1)];
      if (slot == none || elements_[slot].origin == position) return slot;
    }
  }

  [[nodiscard]] Element edge_of(const Geodesic& geodesic, const std::array<std::uint32_t, 2>& ends) const {
    const Vector3 step = geodesic.b.position - geodesic.a.position;
    const Vector3 up_a = earth_.up_at(geodesic.a.position);
    const Vector3 up_b = earth_.up_at(geodesic.b.position);
    const Vector3 left = unit(cross(up_a + up_b, step));
    const Vector3 leaving_b = cross(up_b, left);
    const double chord = length(step);
    return {.origin = geodesic.a.position,
            .ahead = {cross(left, up_a), leaving_b},
            .shift = -dot(step, leaving_b),
            .length = earth_.max_distance(chord),
            .direction_error = earth_.roundoff() / chord,
            .clearance = geodesic.clearance,
            .left = left,
            .ends = ends,
            .geodesic = &geodesic};
  }

  /// A vertex is the nearest point only from behind its edges. Any two of them will do.
  void limit_end(const Element& edge, std::size_t end) {
    Element& vertex = elements_[edge.ends.at(end)];
    if (edge.clearance < vertex.clearance || !edge.is_line()) return;
    const Vector3 behind = edge.ahead.at(end) * -1;
    auto& [first, second] = vertex.ahead;
    if (vertex.length > 0 && dot(behind, first) >= dot(second, first)) return;
    if (vertex.length == 0) first = behind;
    second = behind;
    vertex.length = std::max(vertex.length, edge.length);
    vertex.direction_error = std::max(vertex.direction_error, edge.direction_error);
  }

  const Earth& earth_;
  std::vector<Element> elements_;
  std::vector<std::uint32_t> links_;  // Each vertex starts a chain of its edges to earlier vertices.
  std::vector<std::uint32_t> slots_;  // A hash table of vertices, which is at most half full.
  std::uint32_t last_ = none;
};

}  // namespace

Geodesic Element::as_geodesic() const {
  if (is_edge()) return {geodesic->a, geodesic->b, geodesic->feature, clearance};
  return Geodesic::point(geodesic->a.position == origin ? geodesic->a : geodesic->b, clearance);
}

std::vector<Element> elements_of(const Earth& earth, const GeodesicTree& tree,
                                 std::span<const std::uint32_t> ids) {
  ElementList list{earth, ids.size()};
  for (const std::uint32_t id : ids) list.add(tree[id]);
  return list.finish();
}

}  // namespace sepcircle::globe

/// Local maxima on the globe, each once, however many patches find it.
#pragma once

#include <map>

#include "globe/search/contacts.h"

namespace sepcircle::globe {

/// Says which circles to list where equal ones can slide between two walls: each closed end, or one for the
/// whole slide.
enum class Slide : std::uint8_t { give_ends, give_one };

/// Circles that are this close, in metres, are one to the accuracy that is promised.
inline constexpr double same_maximum = 1e-3;

/// Between two nearly parallel walls, a maximum's centre is known only to the size of the patch that found
/// it. Two such finds count as one if they are within this many times the sum of those sizes. Patches that
/// overlap would call for 1, and the rest allows for patches that lie between them. The value is tested and
/// not derived: too small a one lists a circle twice, and too large a one merges two circles of the same
/// radius.
inline constexpr double merge_factor = 4;

class MaximaList {
 public:
  MaximaList(const Earth& earth, std::size_t count, Slide slide)
      : earth_{earth}, count_{count}, slide_{slide} {}

  /// `center_error` is how far its centre could move before its radius changed by the rounding error.
  void add(JudgedCircle judged, double center_error) {
    const Vector3 position = earth_.locate(judged.circle.center).position;
    const double tolerance = earth_.in_proportion(same_maximum);
    const auto last = maxima_.upper_bound(judged.circle.radius + tolerance);
    for (auto known = maxima_.lower_bound(judged.circle.radius - tolerance); known != last; ++known) {
      const Entry& other = known->second;
      const bool slides = judged.slide && judged.slide == other.judged.slide;
      const bool are_ends = std::min(judged.circle.contacts.size(), other.judged.circle.contacts.size()) > 2;
      // Any further apart, and a wall could stand between them.
      const double merge_distance =
          std::min(merge_factor * (center_error + other.center_error), judged.circle.radius);
      const bool is_near = length(position - other.position) <= tolerance + merge_distance;
      if (!is_near && (!slides || (are_ends && slide_ == Slide::give_ends))) continue;
      const bool has_more = judged.circle.contacts.size() > other.judged.circle.contacts.size();
      if (!has_more || (!is_near && slide_ == Slide::give_one)) return;
      maxima_.erase(known);
      break;
    }
    const double radius = judged.circle.radius;
    maxima_.emplace(radius, Entry{std::move(judged), position, center_error});
    if (maxima_.size() > count_) maxima_.erase(maxima_.begin());
  }

  void absorb(const MaximaList& other) {
    for (const auto& [radius, entry] : other.maxima_) add(entry.judged, entry.center_error);
  }

  /// Returns the radius below which a circle is not wanted.
  [[nodiscard]] double lower_bound() const {
    return maxima_.size() < count_ ? earth_.min_radius() : maxima_.begin()->first;
  }

  [[nodiscard]] std::vector<Circle> circles() const {
    std::vector<Circle> all;
    for (const auto& [radius, entry] : maxima_) all.push_back(entry.judged.circle);
    std::ranges::sort(all, {}, rank_key);
    return all;
  }

 private:
  struct Entry {
    JudgedCircle judged;
    Vector3 position;
    double center_error = 0;
  };

  const Earth& earth_;
  std::size_t count_;
  Slide slide_;
  std::multimap<double, Entry> maxima_;  // The key is the radius.
};

}  // namespace sepcircle::globe

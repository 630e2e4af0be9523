#include "pack/independent_set.h"

#include "geometry/packed_tree.h"
#include "work/stop.h"

namespace sepcircle::pack {
namespace {

/// Weights are whole numbers, so that their sums do not drift. This one is the largest circle's. The
/// blockers of a circle lie apart within three such radii, so an int holds their weight.
constexpr double full_weight = 0x1p20;

}  // namespace

CircleChoice::CircleChoice(std::span<const SizedCenter> start, std::span<const SizedCenter> samples,
                           std::span<const double> radii, double gap)
    : circles_{start.begin(), start.end()}, starts_{0} {
  circles_.insert(circles_.end(), samples.begin(), samples.end());
  const auto box_of = [&](std::size_t i) {
    return Box{circles_[i].center, circles_[i].center}.grown(radii[circles_[i].size] + gap / 2);
  };
  const PackedTree tree{circles_.size(), box_of};
  for (std::size_t i = 0; i < circles_.size(); ++i) {
    check_stop();
    const double radius = radii[circles_[i].size];
    weights_.push_back(static_cast<int>(std::ceil(full_weight * (radius / radii[0]) * (radius / radii[0]))));
    tree.search(box_of(i), [&](std::uint32_t slot) {
      const std::uint32_t other = tree.item_at(slot);
      const Point step = circles_[other].center - circles_[i].center;
      const double pitch = radius + radii[circles_[other].size] + gap;
      if (other != i && std::max<std::size_t>(other, i) >= start.size() && dot(step, step) < pitch * pitch)
        neighbours_.push_back(static_cast<Index>(other));
    });
    starts_.push_back(neighbours_.size());
  }
  blocked_.resize(circles_.size());
  is_chosen_.resize(circles_.size());
  for (std::size_t i = 0; i < start.size(); ++i) choose(i);
}

/// The search takes any circle that weighs as much as those that block it. So it wanders among equally good
/// choices, until one of them leaves room for more.
bool CircleChoice::improve(std::size_t work, Random& random) {
  const std::int64_t before = weight_;
  for (work_ = 0; work_ < work; work_ += 2 * circles_.size()) {
    check_stop();
    for (std::size_t look = 0; look < circles_.size(); ++look) {
      const std::size_t circle = random.below(circles_.size());
      if (blocked_[circle] <= weights_[circle] && is_chosen_[circle] == 0) choose(circle);
    }
  }
  return weight_ > before;
}

std::vector<SizedCenter> CircleChoice::best() const {
  std::vector<SizedCenter> chosen;
  for (std::size_t i = 0; i < circles_.size(); ++i) {
    if (is_chosen_[i] != 0) chosen.push_back(circles_[i]);
  }
  return chosen;
}

void CircleChoice::choose(std::size_t circle) {
  for (const Index other : neighbours_of(circle)) {
    if (blocked_[circle] == 0) break;
    if (is_chosen_[other] != 0) set(other, false);
  }
  set(circle, true);
}

void CircleChoice::set(std::size_t circle, bool is_chosen) {
  const int change = is_chosen ? weights_[circle] : -weights_[circle];
  is_chosen_[circle] = is_chosen ? 1 : 0;
  weight_ += change;
  for (const Index other : neighbours_of(circle)) blocked_[other] += change;
  work_ += neighbours_of(circle).size();
}

}  // namespace sepcircle::pack

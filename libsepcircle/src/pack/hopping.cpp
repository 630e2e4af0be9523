/// The sizes of the moves were chosen by trial. They decide only how many circles are found.
#include "pack/hopping.h"

#include "work/stop.h"

namespace sepcircle::pack {
namespace {

/// Adds a circle in the roomiest of some places beside the others.
void add_in_hole(Cluster& cluster, Arrangement& arrangement, Dice& dice) {
  Point hole = arrangement.homes.front() - dice.in_disk(1);
  double least = infinity;
  for (std::size_t tries = 2 * arrangement.centers.size() + 8; tries > 0; --tries) {
    const Point& from = arrangement.homes[dice.below(arrangement.homes.size())];
    const Point place = from - dice.on_circle(dice.between(1.1, 2));
    const double energy = cluster.energy_at(arrangement, place, from, least);
    if (energy < least) std::tie(least, hole) = std::pair{energy, place};
  }
  arrangement.centers.push_back(hole);
  arrangement.homes.push_back(least < infinity ? hole : Point{arrangement.homes.front()});
}

/// The one that overlaps most, of a few.
std::size_t squeezed_circle(Cluster& cluster, const Arrangement& arrangement, Dice& dice) {
  std::pair<double, std::size_t> worst{-1, 0};
  for (std::size_t tries = arrangement.centers.size() / 3 + 1; tries > 0; --tries) {
    const std::size_t i = dice.below(arrangement.centers.size());
    worst =
        std::max(worst, {cluster.energy_at(arrangement, arrangement.centers[i], arrangement.homes[i]), i});
  }
  return worst.second;
}

void disturb(Cluster& cluster, Arrangement& arrangement, Dice& dice) {
  if (dice.between(0, 1) < 0.7) {
    const double reach = dice.between(0.5, 1.3);
    for (Point& center : arrangement.centers) center = center - dice.in_disk(reach);
    return;
  }
  const auto moved = static_cast<std::ptrdiff_t>(squeezed_circle(cluster, arrangement, dice));
  // It leaves only afterwards, or its own place would be the hole.
  add_in_hole(cluster, arrangement, dice);
  arrangement.centers.erase(arrangement.centers.begin() + moved);
  arrangement.homes.erase(arrangement.homes.begin() + moved);
}

}  // namespace

std::optional<std::vector<Point>> fit_one_more(Cluster& cluster, const std::vector<Point>& centers,
                                               const Effort& effort, Dice& dice,
                                               const FreshStart& fresh_start) {
  const std::size_t end = cluster.work() + effort.work;
  const auto start = [&](bool is_fresh) {
    Arrangement begun = Arrangement::of(is_fresh ? fresh_start(centers.size() + 1) : std::vector<Point>{});
    if (begun.centers.size() <= centers.size()) add_in_hole(cluster, begun = Arrangement::of(centers), dice);
    cluster.relax(begun);
    return begun;
  };
  for (std::size_t round = 0; cluster.work() < end; ++round) {
    Arrangement best = start(fresh_start && round > 0);
    for (int rivals = round > 0 && fresh_start ? 3 : 0; rivals > 0 && !best.fits && cluster.work() < end;
         --rivals) {
      if (Arrangement rival = start(true); rival.fits || rival.energy < best.energy) best = std::move(rival);
    }
    for (std::size_t in_vain = 0; !best.fits && in_vain < effort.patience && cluster.work() < end;
         ++in_vain) {
      check_stop();
      Arrangement trial = best;
      disturb(cluster, trial, dice);
      cluster.relax(trial);
      if (trial.energy < 0.95 * best.energy) in_vain = 0;
      if (trial.fits || trial.energy < best.energy) best = std::move(trial);
    }
    if (best.fits) return std::move(best.centers);
  }
  return std::nullopt;
}

}  // namespace sepcircle::pack

/// The sizes of the moves were chosen by trial. They decide only how many circles are found.
#include "pack/hopping.h"

#include "work/stop.h"

namespace sepcircle::pack {
namespace {

/// Tries some spots beside the other circles, and adds a circle at the one where it overlaps least.
void add_in_hole(Cluster& cluster, Arrangement& arrangement, Random& random) {
  Point hole = arrangement.homes.front() - random.in_disk(1);
  double smallest = infinity;
  for (std::size_t tries = 2 * arrangement.centers.size() + 8; tries > 0; --tries) {
    const Point& from = arrangement.homes[random.below(arrangement.homes.size())];
    const Point location = from - random.on_circle(random.between(1.1, 2));
    const double energy = cluster.energy_at(arrangement, location, from, smallest);
    if (energy < smallest) std::tie(smallest, hole) = std::pair{energy, location};
  }
  arrangement.centers.push_back(hole);
  arrangement.homes.push_back(smallest < infinity ? hole : Point{arrangement.homes.front()});
}

/// Returns the circle that overlaps most, out of a few chosen at random.
std::size_t squeezed_circle(Cluster& cluster, const Arrangement& arrangement, Random& random) {
  std::pair<double, std::size_t> worst{-1, 0};
  for (std::size_t tries = arrangement.centers.size() / 3 + 1; tries > 0; --tries) {
    const std::size_t i = random.below(arrangement.centers.size());
    worst =
        std::max(worst, {cluster.energy_at(arrangement, arrangement.centers[i], arrangement.homes[i]), i});
  }
  return worst.second;
}

void disturb(Cluster& cluster, Arrangement& arrangement, Random& random) {
  if (random.between(0, 1) < 0.7) {
    const double reach = random.between(0.5, 1.3);
    for (Point& center : arrangement.centers) center = center - random.in_disk(reach);
    return;
  }
  const auto moved = static_cast<std::ptrdiff_t>(squeezed_circle(cluster, arrangement, random));
  // The squeezed circle is removed only afterwards, or its own place would be the hole.
  add_in_hole(cluster, arrangement, random);
  arrangement.centers.erase(arrangement.centers.begin() + moved);
  arrangement.homes.erase(arrangement.homes.begin() + moved);
}

}  // namespace

std::optional<std::vector<Point>> fit_one_more(Cluster& cluster, const std::vector<Point>& centers,
                                               const Effort& effort, Random& random,
                                               const FreshStart& fresh_start) {
  const std::size_t end = cluster.work() + effort.work;
  const auto start = [&](bool is_fresh) {
    Arrangement begun = Arrangement::of(is_fresh ? fresh_start(centers.size() + 1) : std::vector<Point>{});
    if (begun.centers.size() <= centers.size())
      add_in_hole(cluster, begun = Arrangement::of(centers), random);
    cluster.relax(begun);
    return begun;
  };
  for (std::size_t round = 0; cluster.work() < end; ++round) {
    Arrangement best = start(fresh_start && round > 0);
    for (int candidates = round > 0 && fresh_start ? 3 : 0;
         candidates > 0 && !best.fits && cluster.work() < end; --candidates) {
      if (Arrangement candidate = start(true); candidate.fits || candidate.energy < best.energy)
        best = std::move(candidate);
    }
    for (std::size_t in_vain = 0; !best.fits && in_vain < effort.patience && cluster.work() < end;
         ++in_vain) {
      check_stop();
      Arrangement trial = best;
      disturb(cluster, trial, random);
      cluster.relax(trial);
      if (trial.energy < 0.95 * best.energy) in_vain = 0;
      if (trial.fits || trial.energy < best.energy) best = std::move(trial);
    }
    if (best.fits) return std::move(best.centers);
  }
  return std::nullopt;
}

}  // namespace sepcircle::pack

#include "pack/cluster.h"

#include <nlopt.h>

#include <cstring>
#include <memory>

namespace sepcircle::pack {
namespace {

struct Push {
  double overlap = 0;
  Point way{};  // The unit vector that points out of the wall.
  bool has_crossed = false;
};

/// A centre that has crossed the wall on its way from home is pushed back, not out on the far side.
Push push_of(const Segment& wall, double reach, const Point& center, const Point& home) {
  const Point a = wall.a - center;
  const Point b = wall.b - center;
  const Point back = home - center;
  const bool has_crossed =
      cross(a, b) * cross(a - back, b - back) < 0 && cross(back, a) * cross(back, b) <= 0;
  const Point foot = nearest_to_zero(a, b);
  if (!has_crossed && dot(foot, foot) >= reach * reach) return {};
  const double distance = (std::sqrt(dot(foot, foot)) + underflow_bound) * (has_crossed ? -1 : 1);
  return {reach - distance, {-foot.x / distance, -foot.y / distance}, has_crossed};
}

/// This many walls share a box. It decides only the speed.
constexpr std::size_t run_length = 32;

/// Returns a box that meets the clearance of each wall that pushes a centre, or is within half a unit of
/// that.
Box way_of(const Point& center, const Point& home) { return Box::around(Segment{center, home, 0, 1}); }

}  // namespace

Cluster::Cluster(std::vector<Segment> walls, double allowance)
    : walls_{std::move(walls)}, runs_((walls_.size() + run_length - 1) / run_length), allowance_{allowance} {
  for (std::size_t k = 0; k < walls_.size(); ++k) runs_[k / run_length].add(Box::around(walls_[k]));
}

std::size_t Cluster::next_near(std::size_t wall, const Box& box) const {
  while (wall % run_length == 0 && wall < walls_.size() && !runs_[wall / run_length].meets(box))
    wall += run_length;
  return std::min(wall, walls_.size());
}

/// One run of NLopt's L-BFGS. It keeps the best centres itself, whatever NLopt says of its line search.
class Cluster::Descent {
 public:
  Descent(Cluster& cluster, Arrangement& arrangement)
      : cluster_{cluster},
        best_{arrangement},
        centers_{arrangement.centers},
        slopes_(centers_.size()),
        optimiser_{nlopt_create(NLOPT_LD_LBFGS, static_cast<unsigned>(2 * centers_.size())), nlopt_destroy} {
    if (!optimiser_) throw std::bad_alloc{};
  }

  void run() {
    best_.energy = infinity;
    best_.fits = false;
    nlopt_set_min_objective(optimiser_.get(), evaluate, this);
    // The next three settings decide only how the effort is spent.
    nlopt_set_vector_storage(optimiser_.get(), 4);
    nlopt_set_ftol_rel(optimiser_.get(), 2e-3);
    nlopt_set_maxeval(optimiser_.get(), 1000);
    std::vector<double> values(2 * centers_.size());
    std::memcpy(values.data(), centers_.data(), values.size() * sizeof(double));
    double energy = 0;
    if (nlopt_optimize(optimiser_.get(), values.data(), &energy) == NLOPT_OUT_OF_MEMORY || has_failed_)
      throw std::bad_alloc{};
    std::vector<bool> is_out(centers_.size());
    centers_ = best_.centers;
    list_neighbours_if_stale();
    for (const auto& [i, wall] : wall_pairs_)
      is_out[i] = is_out[i] || push_of(cluster_.walls_[wall], 0, centers_[i], best_.homes[i]).has_crossed;
    for (std::size_t i = 0; i < centers_.size(); ++i) {
      if (!is_out[i]) best_.homes[i] = centers_[i];
    }
  }

 private:
  /// Neighbours are listed this much further out than is needed, and again once a centre has moved by half of
  /// it.
  static constexpr double skin = 1;

  static double evaluate(unsigned count, const double* values, double* slopes, void* data) noexcept {
    Descent& descent = *static_cast<Descent*>(data);
    std::memcpy(static_cast<void*>(descent.centers_.data()), values, count * sizeof(double));
    double energy = 0;
    try {
      energy = descent.measure();
    } catch (const std::bad_alloc&) {  // An exception must not pass through NLopt's C code.
      descent.has_failed_ = true;
    }
    if (descent.best_.fits || descent.has_failed_) nlopt_force_stop(descent.optimiser_.get());
    if (slopes != nullptr) std::memcpy(slopes, descent.slopes_.data(), count * sizeof(double));
    return energy;
  }

  void list_neighbours_if_stale() {
    const auto is_near = [](const Point& now, const Point& then) {
      return dot(now - then, now - then) < skin * skin / 4;
    };
    if (std::ranges::equal(centers_, listed_at_, is_near)) return;
    listed_at_ = centers_;
    pairs_.clear();
    wall_pairs_.clear();
    for (std::uint32_t i = 0; i < centers_.size(); ++i) {
      const Point& center = centers_[i];
      for (std::uint32_t j = 0; j < i; ++j) {
        if (dot(center - centers_[j], center - centers_[j]) < (2 + skin) * (2 + skin))
          pairs_.emplace_back(i, j);
      }
      const Box way = way_of(center, best_.homes[i]);
      for (std::size_t k = cluster_.next_near(0, way); k < cluster_.walls_.size();
           k = cluster_.next_near(k + 1, way)) {
        const Segment& wall = cluster_.walls_[k];
        if (push_of(wall, wall.clearance + skin / 2, center, best_.homes[i]).overlap > 0)
          wall_pairs_.emplace_back(i, static_cast<std::uint32_t>(k));
      }
    }
    cluster_.work_ += centers_.size() * (centers_.size() / 4 + cluster_.walls_.size());
  }

  double measure() {
    list_neighbours_if_stale();
    std::ranges::fill(slopes_, Point{});
    double energy = 0;
    double worst = 0;
    const double apart = 2 + cluster_.allowance_;
    for (const auto& [i, j] : pairs_) {
      const Point step = centers_[i] - centers_[j];
      const double distance = std::sqrt(dot(step, step)) + underflow_bound;
      const double overlap = std::max(apart - distance, 0.0);
      const Point slope{overlap / distance * step.x, overlap / distance * step.y};
      slopes_[i] = slopes_[i] - slope;
      slopes_[j] = {slopes_[j].x + slope.x, slopes_[j].y + slope.y};
      energy += overlap * overlap;
      worst = std::max(worst, overlap);
    }
    for (const auto& [i, k] : wall_pairs_) {
      const Segment& wall = cluster_.walls_[k];
      const Push push = push_of(wall, wall.clearance + cluster_.allowance_, centers_[i], best_.homes[i]);
      slopes_[i] = slopes_[i] - Point{push.overlap * push.way.x, push.overlap * push.way.y};
      energy += push.overlap * push.overlap;
      worst = std::max(worst, push.overlap);
    }
    // The optimiser's own sums cost about as much as ten distances for each centre.
    cluster_.work_ += pairs_.size() + wall_pairs_.size() + 10 * centers_.size();
    const bool fits = worst < cluster_.allowance_ / 2;
    if (!best_.fits && (fits || energy < best_.energy)) {
      best_.centers = centers_;
      best_.energy = energy;
      best_.fits = fits;
    }
    return energy / 2;
  }

  Cluster& cluster_;
  Arrangement& best_;
  std::vector<Point> centers_;
  std::vector<Point> slopes_;
  std::vector<Point> listed_at_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> wall_pairs_;
  std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> optimiser_;
  bool has_failed_ = false;
};

void Cluster::relax(Arrangement& arrangement) { Descent{*this, arrangement}.run(); }

double Cluster::energy_at(const Arrangement& arrangement, const Point& center, const Point& home,
                          double greatest) {
  double energy = 0;
  for (const Point& other : arrangement.centers) {
    const double squared = dot(other - center, other - center);
    if (squared < 4 && &other != &center) energy += (2 - std::sqrt(squared)) * (2 - std::sqrt(squared));
  }
  work_ += arrangement.centers.size() / 2;
  const Box way = way_of(center, home);
  std::size_t k = 0;
  for (; energy < greatest; ++k) {
    k = next_near(k, way);
    if (k == walls_.size()) break;
    const Push push = push_of(walls_[k], walls_[k].clearance, center, home);
    energy += push.has_crossed ? infinity : push.overlap * push.overlap;
  }
  work_ += k;
  return energy;
}

}  // namespace sepcircle::pack

/// A square is quartered until the elements that may touch its circles cannot support one, or only by sets of
/// three that have been solved. The plain numbers in this file decide only the speed.
#include "globe/search/sieve/sieve.h"

#include <deque>
#include <map>
#include <set>

#include "globe/search/sieve/equidistant.h"
#include "globe/search/sieve/squares.h"
#include "globe/search/sieve/supports.h"
#include "work/parallel.h"
#include "work/progress.h"
#include "work/stop.h"

namespace sepcircle::globe {
namespace {

/// The sites that may touch a circle which is centred in a square.
struct CandidateSites {
  std::vector<DistanceBounds> obstacles{};
  std::vector<DistanceBounds> vertices{};  // Vertices of the inside.
  DistanceBounds nearest{};                // The nearest obstacle whose `convex_term` is known.
  double min_radius = infinity;            // A lower bound on the clearance radius at the middle.
  double reach = 0;
  bool is_admitted = false;
};

void narrow_obstacles(const DistanceBounder& bounder, const CandidateSites& outer, CandidateSites& sites) {
  sites.obstacles.clear();
  sites.nearest = {};
  sites.min_radius = infinity;
  for (const DistanceBounds& before : outer.obstacles) {
    const std::optional<DistanceBounds> bounds = bounder.at(*before.element);
    if (!bounds || bounder.is_nearer(sites.nearest, *bounds)) continue;
    sites.obstacles.push_back(*bounds);
    sites.min_radius = std::min(sites.min_radius, bounds->radius - bounds->error);
    if (bounds->convex_term < infinity && bounds->radius < sites.nearest.radius) sites.nearest = *bounds;
  }
  // The nearest in another direction rules out most of what this one does not.
  DistanceBounds second;
  std::erase_if(sites.obstacles, [&](const DistanceBounds& bounds) {
    if (bounder.is_nearer(sites.nearest, bounds)) return true;
    if (bounds.convex_term < infinity && bounds.radius < second.radius &&
        dot(bounds.direction, sites.nearest.direction) < 0.5)
      second = bounds;
    return false;
  });
  if (second.element != nullptr)
    std::erase_if(sites.obstacles,
                  [&](const DistanceBounds& bounds) { return bounder.is_nearer(second, bounds); });
}

/// Keeps the inside vertices that may be on a circle. Returns false if no circle in the square holds the
/// inside.
bool narrow_vertices(const DistanceBounder& bounder, const CandidateSites& outer, CandidateSites& sites) {
  sites.vertices.clear();
  for (const DistanceBounds& before : outer.vertices) {
    const DistanceBounds vertex = bounder.at(*before.element).value_or(DistanceBounds{});
    const auto cuts_off = [&](const DistanceBounds& bounds) { return bounder.is_nearer(bounds, vertex); };
    const auto is_beyond = [&](const DistanceBounds& bounds) { return bounder.is_nearer(vertex, bounds); };
    if (std::ranges::any_of(sites.obstacles, cuts_off)) return false;
    if (!std::ranges::all_of(sites.obstacles, is_beyond)) sites.vertices.push_back(vertex);
  }
  return true;
}

class Sieve {
 public:
  Sieve(const Problem& problem, MaximaSearch& search)
      : problem_{problem}, earth_{problem.earth}, search_{search} {}

  /// Gives each local maximum of the root square to the search, or returns a patch that holds it.
  std::vector<Patch> run(const RootSquare& root) {
    const CenterDisk disk = root.square.disk(earth_);
    if (root.reach > DistanceBounder::max_reach * earth_.polar_radius()) {
      leave(disk);
      return std::move(left_);
    }
    const std::vector<Element> obstacles = elements_of(earth_, problem_.tree, geodesics_near(problem_, root));
    std::vector<Element> vertices;
    vertices.reserve(problem_.inside.size());
    for (const Geodesic& vertex : problem_.inside)
      vertices.push_back({.origin = vertex.a.position, .clearance = vertex.clearance, .geodesic = &vertex});

    reach_ = root.reach;
    CandidateSites all{.reach = root.reach, .is_admitted = !problem_.admits};
    all.obstacles.reserve(obstacles.size());
    for (const Element& element : obstacles) all.obstacles.push_back({&element});
    for (const Element& element : vertices) all.vertices.push_back({&element});
    visit(root.square, all, 0, SIZE_MAX);
    for (const auto& [walls, between] : slides_) {
      if (!ended_slides_.contains(walls)) leave(between);
    }
    return std::move(left_);
  }

 private:
  using Walls = std::pair<const Element*, const Element*>;
  using Elements = std::array<const Element*, 3>;

  /// If the count of steps passes `deadline`, the square that set it is left whole to the search.
  void visit(const Square& square, const CandidateSites& outer, std::size_t depth, std::size_t deadline) {
    if (steps_++ % 256 == 0) check_stop();
    if (depth == levels_.size()) levels_.emplace_back();
    CandidateSites& sites = levels_[depth];
    const CenterDisk disk = square.disk(earth_);
    if (problem_.solids != nullptr && !outer.is_admitted && outer.obstacles.size() > 32 &&
        problem_.solids->covers(earth_.under(disk.middle), disk.radius))
      return;
    if (!narrow(disk, outer, sites) || !may_hold_maximum(disk, sites) || settle(disk, sites)) return;
    if (disk.radius < 4 * std::max(sites.nearest.error, earth_.roundoff())) return leave(disk);

    // Along a ridge that the bounds cannot rule out, the squares double at each level. The search's thin
    // patches suit it better, so the sieve gives up after this many steps.
    const std::size_t own_deadline = steps_ + 400 + 200 * (sites.obstacles.size() + sites.vertices.size());
    const std::size_t left_before = left_.size();
    deadline = std::min(deadline, own_deadline);
    for (std::size_t left = 4; const Square& quarter : square.quarters()) {
      const ProgressScope progress{one_of(left--)};
      if (steps_ <= deadline) visit(quarter, sites, depth + 1, deadline);
    }
    if (steps_ <= own_deadline) return;
    left_.resize(left_before);
    leave(disk);
  }

  void leave(const CenterDisk& disk) {
    std::ranges::copy(patches_over(earth_, earth_.under(disk.middle), disk.radius),
                      std::back_inserter(left_));
  }

  /// Returns false if no circle that is wanted is centred in the disk.
  bool narrow(const CenterDisk& disk, const CandidateSites& outer, CandidateSites& sites) const {
    const DistanceBounder bounder{earth_, disk, outer.reach};
    narrow_obstacles(bounder, outer, sites);
    const double max_radius = sites.nearest.radius + sites.nearest.error + disk.radius;
    sites.reach = std::min(outer.reach, max_radius + problem_.tree.max_clearance() + disk.radius);
    sites.is_admitted = outer.is_admitted;
    return max_radius >= search_.lower_bound() && sites.min_radius - disk.radius <= problem_.max_radius &&
           narrow_vertices(bounder, outer, sites);
  }

  bool may_hold_maximum(const CenterDisk& disk, CandidateSites& sites) const {
    if (!may_support(sites.obstacles, sites.vertices)) return false;
    if (sites.vertices.empty() && lie_on_monotone_chain(earth_, sites.obstacles, sites.reach)) return false;
    if (sites.is_admitted || sites.min_radius <= disk.radius) return true;
    sites.is_admitted = problem_.admits(earth_.under(disk.middle));
    return sites.is_admitted;
  }

  /// Returns whether every centre in the disk that could be a maximum's has been taken, or is between walls.
  bool settle(const CenterDisk& disk, const CandidateSites& sites) {
    constexpr std::size_t few = 8;  // The number of triples grows with the cube of this.
    const std::vector<DistanceBounds>& obstacles = sites.obstacles;
    if (obstacles.size() > few || sites.vertices.size() > few) return false;
    pending_.clear();
    const auto is_decided = [&](const Triple& triple) { return rule_out_or_note(disk, triple); };
    if (!all_supports(obstacles, sites.vertices, is_decided)) return false;

    boost::container::small_vector<Walls, 2> walls;
    for (auto a = obstacles.begin(); a != obstacles.end(); ++a) {
      for (auto b = a + 1; b != obstacles.end(); ++b) {
        if (!may_be_walls(*a, *b)) continue;
        // An edge crosses this square, and a smaller square may well show that they are no walls.
        if (a->is_crossed || b->is_crossed) return false;
        walls.emplace_back(a->element, b->element);
      }
    }
    if (!std::ranges::all_of(pending_, [&](const Elements& elements) { return solve(disk, elements); }))
      return false;
    for (const Walls& pair : walls) slides_.emplace_back(pair, disk);
    return true;
  }

  /// Rules out a triple of sites in this square, or notes it for Newton's method. Returns false if the square
  /// is still too large for either.
  bool rule_out_or_note(const CenterDisk& disk, const Triple& triple) {
    const auto [a, b, c] = triple;
    double max_error = 0;
    for (const DistanceBounds* bounds : triple) {
      if (bounds->is_crossed || 64 * disk.radius > bounds->distance) return false;
      max_error = std::max(max_error, 2 * bounds->error + bounds->bend);
    }
    const Meeting meeting =
        meeting_of({a->radius, b->radius, c->radius}, {a->direction, b->direction, c->direction});
    if (meeting.width == 0) return false;
    // A step s from where the tangents meet parts two of them by s times the width, or more.
    const double offset = length(meeting.offset);
    if (offset > disk.radius + 2 * max_error / meeting.width) return true;

    const auto stay_apart = [&](const DistanceBounds* one, const DistanceBounds* other) {
      return length(one->direction - other->direction) > 6 * (one->turn + other->turn);
    };
    pending_.push_back({a->element, b->element, c->element});
    return (offset < 2 * disk.radius || disk.radius < 8 * max_error) && stay_apart(a, b) &&
           stay_apart(b, c) && stay_apart(c, a);
  }

  /// Finds the circle that touches three sites, and gives it to the search. Returns false unless it is the
  /// only one in the disk. Three sites seldom have a second circle so near, and that case ends up with the
  /// search.
  bool solve(const CenterDisk& disk, const Elements& elements) {
    const auto [entry, is_new] = solved_.try_emplace(elements);
    std::optional<Equidistant>& found = entry->second;
    if (is_new) {
      found = find_equidistant(
          earth_, {elements[0]->as_geodesic(), elements[1]->as_geodesic(), elements[2]->as_geodesic()},
          earth_.under(disk.middle));
      if (found && search_.try_center(found->center.degrees, {found->error, found->turn}))
        note_slide_end(*found, elements);
    }
    return found &&
           earth_.max_distance(length(found->center.position - disk.middle)) + disk.radius <= found->reach;
  }

  /// Notes each pair of `elements` that may be the walls of a slide ending at the circle `found`. That circle
  /// represents the whole slide, so the disks along the slide need no further search.
  void note_slide_end(const Equidistant& found, const Elements& elements) {
    const DistanceBounder bounder{earth_, {found.center.position, found.error}, reach_};
    for (const auto& [a, b] :
         {Walls{elements[0], elements[1]}, {elements[0], elements[2]}, {elements[1], elements[2]}}) {
      const std::optional<DistanceBounds> one = bounder.at(*a);
      const std::optional<DistanceBounds> other = bounder.at(*b);
      if (one && other && may_be_walls(*one, *other)) ended_slides_.emplace(a, b);
    }
  }

  const Problem& problem_;
  const Earth& earth_;
  double reach_ = 0;
  MaximaSearch& search_;
  std::deque<CandidateSites> levels_;  // There is one for each depth, so that their memory is used again.
  std::vector<Elements> pending_;
  std::map<Elements, std::optional<Equidistant>> solved_;
  std::vector<std::pair<Walls, CenterDisk>> slides_;
  std::set<Walls> ended_slides_;
  std::vector<Patch> left_;
  std::size_t steps_ = 0;
};

}  // namespace

std::vector<Circle> find_maxima(const Problem& problem, std::span<const Patch> patches, std::size_t count,
                                Slide slide) {
  if (!problem.pins.empty() || problem.tree.size() < 3)
    return MaximaSearch{problem, patches, count, slide}.run().circles();
  const std::vector<RootSquare> roots = root_squares_over(problem, patches);
  // If every maximum is wanted there is no lower bound to share, so each root square is a search of its own.
  const std::size_t chunk = count == SIZE_MAX ? 1 : roots.size();
  std::vector<std::optional<MaximaList>> lists(count == SIZE_MAX ? std::max<std::size_t>(roots.size(), 1)
                                                                 : 1);
  parallel_for(lists.size(), [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) {
      const ProgressScope progress{one_of(last - i)};
      // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): it remembers its last nearest obstacle.
      const Problem own = problem;
      MaximaSearch search{own, {}, count, slide, i == 0};
      for (const RootSquare& root : std::span{roots}.subspan(i, std::min(chunk, roots.size()))) {
        if (root.bound < search.lower_bound()) break;
        // Half is kept for what follows, as the search may stop after any root.
        const ProgressScope part{0.5};
        for (const Patch& patch : Sieve{own, search}.run(root)) search.add(patch);
      }
      lists[i].emplace(search.run());
    }
  });
  for (std::size_t i = 1; i < lists.size(); ++i) lists.front()->absorb(*lists[i]);
  return lists.front()->circles();
}

}  // namespace sepcircle::globe

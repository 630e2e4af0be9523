/// A square is quartered until the elements that may touch its circles cannot hold one, or only by sets of
/// three that have been solved. The plain numbers in this file decide only the speed.
#include "globe/search/sieve/sieve.h"

#include <deque>
#include <map>
#include <set>

#include "globe/search/sieve/equidistant.h"
#include "globe/search/sieve/squares.h"
#include "globe/search/sieve/supports.h"
#include "work/parallel.h"
#include "work/stop.h"

namespace sepcircle::globe {
namespace {

/// What may touch the circles of a square.
struct Rivals {
  std::vector<Glance> obstacles{};
  std::vector<Glance> vertices{};  // Of the inside.
  Glance nearest{};                // Of the obstacles whose rise is known.
  double least_room = infinity;    // At the middle.
  double reach = 0;
  bool is_admitted = false;
};

void narrow_obstacles(const Glancer& glancer, const Rivals& outer, Rivals& rivals) {
  rivals.obstacles.clear();
  rivals.nearest = {};
  rivals.least_room = infinity;
  for (const Glance& before : outer.obstacles) {
    const std::optional<Glance> seen = glancer.at(*before.element);
    if (!seen || glancer.is_nearer(rivals.nearest, *seen)) continue;
    rivals.obstacles.push_back(*seen);
    rivals.least_room = std::min(rivals.least_room, seen->room - seen->error);
    if (seen->rise < infinity && seen->room < rivals.nearest.room) rivals.nearest = *seen;
  }
  // The nearest in another direction rules out most of what this one does not.
  Glance second;
  std::erase_if(rivals.obstacles, [&](const Glance& seen) {
    if (glancer.is_nearer(rivals.nearest, seen)) return true;
    if (seen.rise < infinity && seen.room < second.room &&
        dot(seen.direction, rivals.nearest.direction) < 0.5)
      second = seen;
    return false;
  });
  if (second.element != nullptr)
    std::erase_if(rivals.obstacles, [&](const Glance& seen) { return glancer.is_nearer(second, seen); });
}

/// False if no circle holds them all.
bool narrow_vertices(const Glancer& glancer, const Rivals& outer, Rivals& rivals) {
  rivals.vertices.clear();
  for (const Glance& before : outer.vertices) {
    const Glance vertex = glancer.at(*before.element).value_or(Glance{});
    const auto cuts_off = [&](const Glance& seen) { return glancer.is_nearer(seen, vertex); };
    const auto is_beyond = [&](const Glance& seen) { return glancer.is_nearer(vertex, seen); };
    if (std::ranges::any_of(rivals.obstacles, cuts_off)) return false;
    if (!std::ranges::all_of(rivals.obstacles, is_beyond)) rivals.vertices.push_back(vertex);
  }
  return true;
}

class Sieve {
 public:
  Sieve(const Problem& problem, MaximaSearch& search)
      : problem_{problem}, earth_{problem.earth}, search_{search} {}

  /// Gives each local maximum of the parcel to the search, or returns a patch that holds it.
  std::vector<Patch> run(const Parcel& parcel) {
    const CenterDisk disk = parcel.square.disk(earth_);
    if (parcel.reach > Glancer::most_reach * earth_.polar_radius()) {
      leave(disk);
      return std::move(left_);
    }
    const std::vector<Element> obstacles = elements_of(earth_, problem_.tree, arcs_near(problem_, parcel));
    std::vector<Element> vertices;
    vertices.reserve(problem_.inside.size());
    for (const Arc& vertex : problem_.inside)
      vertices.push_back({.origin = vertex.a.position, .clearance = vertex.clearance, .arc = &vertex});

    reach_ = parcel.reach;
    Rivals all{.reach = parcel.reach, .is_admitted = !problem_.admits};
    all.obstacles.reserve(obstacles.size());
    for (const Element& element : obstacles) all.obstacles.push_back({&element});
    for (const Element& element : vertices) all.vertices.push_back({&element});
    visit(parcel.square, all, 0, SIZE_MAX);
    for (const auto& [walls, between] : slides_) {
      if (!ended_slides_.contains(walls)) leave(between);
    }
    return std::move(left_);
  }

 private:
  using Walls = std::pair<const Element*, const Element*>;
  using Elements = std::array<const Element*, 3>;

  /// After the step `deadline`, a square round this one is left whole.
  void visit(const Square& square, const Rivals& outer, std::size_t depth, std::size_t deadline) {
    if (steps_++ % 256 == 0) check_stop();
    if (depth == levels_.size()) levels_.emplace_back();
    Rivals& rivals = levels_[depth];
    const CenterDisk disk = square.disk(earth_);
    if (!narrow(disk, outer, rivals) || !may_hold_maximum(disk, rivals) || settle(disk, rivals)) return;
    if (disk.radius < 4 * std::max(rivals.nearest.error, earth_.noise())) return leave(disk);

    // Along a ridge that stays in doubt, the squares double at each level. The search's patches fit it.
    const std::size_t own_deadline = steps_ + 400 + 200 * (rivals.obstacles.size() + rivals.vertices.size());
    const std::size_t left_before = left_.size();
    deadline = std::min(deadline, own_deadline);
    for (const Square& quarter : square.quarters()) {
      if (steps_ <= deadline) visit(quarter, rivals, depth + 1, deadline);
    }
    if (steps_ <= own_deadline) return;
    left_.resize(left_before);
    leave(disk);
  }

  void leave(const CenterDisk& disk) {
    std::ranges::copy(patches_over(earth_, earth_.under(disk.middle), disk.radius),
                      std::back_inserter(left_));
  }

  /// False if no circle that is wanted is centred in the disk.
  bool narrow(const CenterDisk& disk, const Rivals& outer, Rivals& rivals) const {
    const Glancer glancer{earth_, disk, outer.reach};
    narrow_obstacles(glancer, outer, rivals);
    const double most_room = rivals.nearest.room + rivals.nearest.error + disk.radius;
    rivals.reach = std::min(outer.reach, most_room + problem_.tree.most_clearance() + disk.radius);
    rivals.is_admitted = outer.is_admitted;
    return most_room >= search_.floor() && rivals.least_room - disk.radius <= problem_.ceiling &&
           narrow_vertices(glancer, outer, rivals);
  }

  bool may_hold_maximum(const CenterDisk& disk, Rivals& rivals) const {
    if (!may_hold(rivals.obstacles, rivals.vertices)) return false;
    if (rivals.is_admitted || rivals.least_room <= disk.radius) return true;
    rivals.is_admitted = problem_.admits(earth_.under(disk.middle));
    return rivals.is_admitted;
  }

  /// Whether every centre in the disk that could be a maximum's has been taken, or is between walls.
  bool settle(const CenterDisk& disk, const Rivals& rivals) {
    constexpr std::size_t few = 8;  // The sets of three grow with the cube of this.
    const std::vector<Glance>& obstacles = rivals.obstacles;
    if (obstacles.size() > few || rivals.vertices.size() > few) return false;
    ripe_.clear();
    const auto is_ripe = [&](const Triple& triple) { return rule_out_or_note(disk, triple); };
    if (!all_holders(obstacles, rivals.vertices, is_ripe)) return false;

    boost::container::small_vector<Walls, 2> walls;
    for (auto a = obstacles.begin(); a != obstacles.end(); ++a) {
      for (auto b = a + 1; b != obstacles.end(); ++b) {
        if (!may_be_walls(*a, *b)) continue;
        // A smaller square may well tell them apart.
        if (a->is_crossed || b->is_crossed) return false;
        walls.emplace_back(a->element, b->element);
      }
    }
    if (!std::ranges::all_of(ripe_, [&](const Elements& elements) { return solve(disk, elements); }))
      return false;
    for (const Walls& pair : walls) slides_.emplace_back(pair, disk);
    return true;
  }

  /// False if it is too early for either.
  bool rule_out_or_note(const CenterDisk& disk, const Triple& triple) {
    const auto [a, b, c] = triple;
    double doubt = 0;
    for (const Glance* seen : triple) {
      if (seen->is_crossed || 64 * disk.radius > seen->distance) return false;
      doubt = std::max(doubt, 2 * seen->error + seen->bend);
    }
    const Meeting meeting =
        meeting_of({a->room, b->room, c->room}, {a->direction, b->direction, c->direction});
    if (meeting.width == 0) return false;
    // A step s from where the tangents meet parts two of them by s times the width, or more.
    const double offset = length(meeting.offset);
    if (offset > disk.radius + 2 * doubt / meeting.width) return true;

    const auto stay_apart = [&](const Glance* one, const Glance* other) {
      return length(one->direction - other->direction) > 6 * (one->turn + other->turn);
    };
    ripe_.push_back({a->element, b->element, c->element});
    return (offset < 2 * disk.radius || disk.radius < 8 * doubt) && stay_apart(a, b) && stay_apart(b, c) &&
           stay_apart(c, a);
  }

  /// Three sites can leave equal room at a second place. That is rare, and ends up with the search.
  bool solve(const CenterDisk& disk, const Elements& elements) {
    const auto [entry, is_new] = solved_.try_emplace(elements);
    std::optional<Equidistant>& found = entry->second;
    if (is_new) {
      found = find_equidistant(earth_, {elements[0]->as_arc(), elements[1]->as_arc(), elements[2]->as_arc()},
                               earth_.under(disk.middle));
      if (found && search_.try_center(found->center.degrees, {found->error, found->turn}))
        note_slide_end(*found, elements);
    }
    return found &&
           earth_.most_distance(length(found->center.position - disk.middle)) + disk.radius <= found->reach;
  }

  /// Where a slide has a closed end, that stands for it.
  void note_slide_end(const Equidistant& found, const Elements& elements) {
    const Glancer glancer{earth_, {found.center.position, found.error}, reach_};
    for (const auto& [a, b] :
         {Walls{elements[0], elements[1]}, {elements[0], elements[2]}, {elements[1], elements[2]}}) {
      const std::optional<Glance> one = glancer.at(*a);
      const std::optional<Glance> other = glancer.at(*b);
      if (one && other && may_be_walls(*one, *other)) ended_slides_.emplace(a, b);
    }
  }

  const Problem& problem_;
  const Earth& earth_;
  double reach_ = 0;
  MaximaSearch& search_;
  std::deque<Rivals> levels_;  // By depth, to keep their memory.
  std::vector<Elements> ripe_;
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
  const std::vector<Parcel> parcels = parcels_over(problem, patches);
  // If every maximum is wanted there is no lower bound to share, so each parcel is a search of its own.
  const std::size_t chunk = count == SIZE_MAX ? 1 : parcels.size();
  std::vector<std::optional<MaximaList>> lists(count == SIZE_MAX ? std::max<std::size_t>(parcels.size(), 1)
                                                                 : 1);
  parallel_for(lists.size(), [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) {
      // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): it remembers its last nearest obstacle.
      const Problem own = problem;
      MaximaSearch search{own, {}, count, slide, i == 0};
      for (const Parcel& parcel : std::span{parcels}.subspan(i, std::min(chunk, parcels.size()))) {
        if (parcel.bound < search.floor()) break;
        for (const Patch& patch : Sieve{own, search}.run(parcel)) search.add(patch);
      }
      lists[i].emplace(search.run());
    }
  });
  for (std::size_t i = 1; i < lists.size(); ++i) lists.front()->absorb(*lists[i]);
  return lists.front()->circles();
}

}  // namespace sepcircle::globe

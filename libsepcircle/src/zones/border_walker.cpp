/// A zone's outline is made of the edges that have another owner across them, of a ray wherever the owner
/// changes along the banks, and of a fringe wherever the edges lie beyond the limit.
#include "zones/border_walker.h"

#include <numbers>

#include "geometry/convex_hull.h"
#include "sepcircle/sepcircle.h"

namespace sepcircle::zones {
namespace {

using Part = Bank::Part;

Point unit_step(const Point& step) { return moved_by({}, step, 1 / length_of(step)); }

std::array<double, 5> order_of(const Site& site) {
  const Point& to = site.is_line() ? *site.to : *site.from;
  return {site.from->x, site.from->y, site.is_line() ? 1.0 : 0.0, to.x, to.y};
}

/// The place where a fringe starts or ends.
struct FringeEnd {
  Bank bank;
  double position = 0;  ///< A fraction of a side, or an angle clockwise from the middle of a corner.
  Place place;
};

class BorderWalker final : public Walker {
 public:
  BorderWalker(const Sheet& sheet, const Banks& banks, const BorderOptions& options, std::size_t first,
               std::size_t end)
      : Walker{{&banks.walls()}, end - first},
        sheet_{sheet},
        banks_{banks},
        first_side_{static_cast<Index>(2 * first)},
        is_met_(2 * (end - first)),
        pen_{sheet, options, borders_},
        finder_{sheet, banks, pen_.drawing()} {
    nodes_.reserve(2 * (end - first));
  }

  Borders run() try {
    FloodHooks hooks{.on_edge = [](const Vertex&, std::uint32_t, const Vertex&) {},
                     .is_wanted = [this](SiteRef site) { return is_own(banks_.side_of(site)); }};
    for (Index side = first_side_; side - first_side_ < is_met_.size(); ++side) {
      if (!is_own(side) || is_met_[side - first_side_]) continue;
      near_ = banks_.owner_of({side});
      const Site line = banks_.line_of(side);
      hooks.passed_over = banks_.is_dot(side) ? Site{} : line.reversed();
      flood(banks_.is_dot(side) ? Seed::at(*line.from) : Seed{line.from, line.to, 0.5}, hooks);
      if (!is_met_[side - first_side_]) throw std::runtime_error{"the walk missed one of its sides"};
    }
    draw_fringes();
    return std::move(borders_);
  } catch (const Cancelled&) {
    throw;
  } catch (const std::runtime_error& error) {
    throw FailureAt{near_, error.what()};
  }

 private:
  /// One end of an edge.
  struct End {
    const Vertex& vertex;
    std::uint32_t arc;
    Index node;

    /// Returns the touches of the sites on the right and on the left, as the edge is seen from here.
    [[nodiscard]] const Touch& right() const { return vertex.touches[arc]; }
    [[nodiscard]] const Touch& left() const { return vertex.end_of(arc); }
  };

  [[nodiscard]] bool is_own(Index side) const {
    return side - first_side_ < is_met_.size() && banks_.owner_of({side}) != none;
  }

  [[nodiscard]] bool admits(const Disk& /*disk*/) const override { return true; }

  Index meet(const Vertex& vertex) override {
    if (vertex.disk.is_half_plane()) throw std::runtime_error{"the frame is not closed"};
    nodes_.push_back(finder_.at(vertex));
    return static_cast<Index>(nodes_.size() - 1);
  }

  /// The edge is always taken with the lesser site on its right, so that every walk draws it alike.
  void pass(const Leg& leg) override {
    std::array refs{leg.start.touches[leg.arc].after, leg.start.end_of(leg.arc).before};
    if (!is_own(banks_.side_of(refs[0])) && !is_own(banks_.side_of(refs[1]))) return;
    const End walked_from{leg.start, leg.arc, leg.from};
    const End walked_to{leg.end, leg.back, leg.to};
    const bool backwards = order_of(banks_.walls().site(refs[1])) < order_of(banks_.walls().site(refs[0]));
    if (backwards) std::swap(refs[0], refs[1]);
    const End& start = backwards ? walked_to : walked_from;
    const End& end = backwards ? walked_from : walked_to;
    const std::array flanks{flank_of(refs[0], start, end), flank_of(refs[1], end, start)};
    const auto narrows = [](const End& own) {
      return !own.vertex.touches.empty() && own.right().arc == FreeArcKind::shorter;
    };
    const Stations stations =
        finder_.between(nodes_[start.node], nodes_[end.node], flanks, narrows(start) && narrows(end));
    const bool has_owner_on_right = banks_.owner_of({flanks[0].first.side}) != none;
    if (is_own(flanks[has_owner_on_right ? 0 : 1].first.side)) draw_border(stations, flanks, backwards);
    follow_flank(flanks[0], 0, stations, start, end);
    follow_flank(flanks[1], 1, stations, end, start);
  }

  Flank flank_of(SiteRef ref, const End& start, const End& end) {
    Flank flank{banks_.walls().site(ref), ref.slot(), {banks_.side_of(ref), Part::corner}};
    flank.last = flank.first;
    // The cuts of a dot matter only to its fringe.
    if (!ref.is_line() && flank.first.side != none && banks_.is_dot(flank.first.side) &&
        nodes_[start.node].level <= 0 && nodes_[end.node].level <= 0)
      return flank;
    flank.first = finder_.bank_at(ref, start.vertex.disk);
    flank.last = finder_.bank_at(ref, end.vertex.disk, &flank.is_cut_at_end);
    if (flank.first != flank.last) {
      flank.cuts = 1;
    } else if (!ref.is_line() && banks_.is_dot(flank.first.side)) {
      const int turn = sign_of([&]<class T>(NumberType<T>) {
        return cross(start.vertex.disk.center_from<T>(*flank.site.from),
                     end.vertex.disk.center_from<T>(*flank.site.from));
      });
      flank.cuts = turn > 0 ? 2 : 0;
    }
    return flank;
  }

  void draw_border(const Stations& stations, const std::array<Flank, 2>& flanks, bool backwards) {
    std::array owners{banks_.owner_of(flanks[0].first), banks_.owner_of(flanks[1].last)};
    for (std::size_t first = 0, last = 0; last < stations.size(); ++last) {
      const Station& station = stations[last];
      const std::array next{station.ends_cut[0] ? banks_.owner_of(flanks[0].last) : owners[0],
                            station.ends_cut[1] ? banks_.owner_of(flanks[1].first) : owners[1]};
      if (last + 1 < stations.size() && next == owners && station.level <= 0 && stations[last + 1].level <= 0)
        continue;
      if (last > first && owners[0] != owners[1])
        pen_.add_bisector({&stations[first], last - first + 1}, flanks, owners[1], owners[0], backwards);
      owners = next;
      first = last + 1 < stations.size() && std::max(station.level, stations[last + 1].level) > 0 ? last + 1
                                                                                                  : last;
    }
  }

  /// `hand` is 0 for the flank on the right of the stations, and 1 for the other, which passes them
  /// backwards.
  void follow_flank(const Flank& flank, std::size_t hand, const Stations& stations, const End& start,
                    const End& end) {
    if (!is_own(flank.first.side)) return;
    near_ = banks_.owner_of(flank.first);
    if (!is_met_[flank.first.side - first_side_]) note_met(flank.first.side);
    const auto station_at = [&](std::size_t i) -> const Station& {
      return stations[hand == 0 ? i : stations.size() - 1 - i];
    };
    Bank bank = flank.first;
    if (const auto before = other_bank(start, true, bank)) enter(*before, bank, station_at(0));
    for (std::size_t i = 1; i < stations.size(); ++i) {
      const auto& [from, to] = std::tie(station_at(i - 1), station_at(i));
      if (from.level == 0 && to.level > 0)
        fringe_starts_.push_back({bank, position_of(bank, from), from.place});
      if (from.level > 0 && to.level == 0) fringe_ends_.push_back({bank, position_of(bank, to), to.place});
      if (!to.ends_cut.at(hand)) continue;
      leave(bank, bank.other_half(), to);
      enter(bank, bank.other_half(), to);
      bank = bank.other_half();
    }
    const Station& last = station_at(stations.size() - 1);
    if (const auto after = last.level > 0 ? other_bank(end, false, bank) : std::nullopt)
      leave(bank, *after, last);
  }

  void note_met(Index side) {
    is_met_[side - first_side_] = true;
    if (++met_ % 1024 == 0) advance_progress(1024 * one_of(is_met_.size() + 1024 - met_));
  }

  /// Returns the bank that comes before a flank's start or after its end, unless that is its own.
  [[nodiscard]] std::optional<Bank> other_bank(const End& end, bool is_start, const Bank& own) const {
    if (end.vertex.touches.empty()) return std::nullopt;
    const SiteRef site = is_start ? end.right().before : end.left().after;
    if (banks_.side_of(site) == own.side && site.is_line() == (own.part == Part::side)) return std::nullopt;
    return finder_.bank_at(site, end.vertex.disk);
  }

  [[nodiscard]] Point middle_of(Index side) const {
    const auto [x, y] = banks_.middle_of_corner<Interval>(side);
    return unit_step({x.estimate(), y.estimate()});
  }

  [[nodiscard]] Point normal_of(Index side) const {
    const Site line = banks_.line_of(side);
    return unit_step({line.from->y - line.to->y, line.to->x - line.from->x});
  }

  /// Returns the direction of the ray between two banks, from the end of the first one's side.
  [[nodiscard]] Point ray_between(const Bank& before, const Bank& after) const {
    if (before.part == Part::side || after.part == Part::side)
      return normal_of(before.part == Part::side ? before.side : after.side);
    return before.part == Part::corner ? middle_of(before.side) : Point{} - middle_of(before.side);
  }

  [[nodiscard]] const Point& corner_of(const Bank& bank) const { return *banks_.line_of(bank.side).to; }

  [[nodiscard]] double angle_in(const Bank& bank, const Point& direction) const {
    const Point middle = middle_of(bank.side);
    const double angle = std::atan2(cross(direction, middle), dot(direction, middle));
    // At a dot's second cut, rounding could give either sign.
    if (std::abs(angle) < 0.75 * std::numbers::pi) return angle;
    return bank.part == Part::corner ? -std::abs(angle) : std::abs(angle);
  }

  [[nodiscard]] double position_of(const Bank& bank, const Station& station) const {
    if (bank.part != Part::side) return angle_in(bank, station.circle.center - corner_of(bank));
    const Site line = banks_.line_of(bank.side);
    const Point along = *line.to - *line.from;
    return std::clamp(dot(station.circle.center - *line.from, along) / dot(along, along), 0.0, 1.0);
  }

  /// The next two functions note that one bank gives way to another, on the ray to a station.
  void leave(const Bank& before, const Bank& after, const Station& station) {
    if (station.level <= 0) return;
    const Point direction = ray_between(before, after);
    fringe_ends_.push_back({before, before.part == Part::side ? 1 : angle_in(before, direction),
                            sheet_.place_from(corner_of(before), direction, sheet_.limit)});
  }

  void enter(const Bank& before, const Bank& after, const Station& station) {
    const auto [left, right] = std::pair{banks_.owner_of(before), banks_.owner_of(after)};
    if (station.level <= 0 && left == right) return;
    const Point direction = ray_between(before, after);
    const Place end =
        station.level > 0 ? sheet_.place_from(corner_of(before), direction, sheet_.limit) : station.place;
    if (station.level > 0)
      fringe_starts_.push_back({after, after.part == Part::side ? 0 : angle_in(after, direction), end});
    if (left != right) pen_.add_ray(corner_of(before), direction, end, left, right);
  }

  /// Along each bank, starts and ends take turns. Rounding could upset their order, but not their numbers.
  void draw_fringes() {
    // In the order in which the walls were given, most fringes go on from the one before.
    const auto key_of = [&](const FringeEnd& own) {
      const std::int64_t number = banks_.walls().number(own.bank.side / 2);
      return std::tuple{own.bank.side % 2, own.bank.side % 2 == 0 ? number : -number, own.bank.part,
                        own.position};
    };
    std::ranges::sort(fringe_starts_, {}, key_of);
    std::ranges::sort(fringe_ends_, {}, key_of);
    if (!std::ranges::equal(fringe_starts_, fringe_ends_, {}, &FringeEnd::bank, &FringeEnd::bank))
      throw std::runtime_error{"the fringe of its zone does not close"};
    for (std::size_t i = 0; i < fringe_starts_.size(); ++i) draw_fringe(fringe_starts_[i], fringe_ends_[i]);
  }

  void draw_fringe(const FringeEnd& start, const FringeEnd& end) {
    const Bank& bank = start.bank;
    const bool is_side = bank.part == Part::side;
    const Site line = banks_.line_of(bank.side);
    const Point way = is_side ? normal_of(bank.side) : middle_of(bank.side);
    const auto place_at = [&](double fraction) {
      const double position = start.position + fraction * (end.position - start.position);
      if (is_side)
        return sheet_.place_from(moved_by(*line.from, *line.to - *line.from, position), way, sheet_.limit);
      const Point direction =
          moved_by(moved_by({}, way, std::cos(position)), {way.y, -way.x}, std::sin(position));
      return sheet_.place_from(*line.to, direction, sheet_.limit);
    };
    pen_.add_fringe(start.place, place_at, end.place, is_side, banks_.owner_of(bank));
  }

  const Sheet& sheet_;
  const Banks& banks_;
  Index first_side_;
  std::vector<bool> is_met_;  // For each side from the first, it says whether the walk has come past.
  std::size_t met_ = 0;
  Label near_ = none;  // The feature that the walk came past last.
  Borders borders_;
  BorderPen pen_;
  StationFinder finder_;
  std::vector<Station> nodes_;
  std::vector<FringeEnd> fringe_starts_;
  std::vector<FringeEnd> fringe_ends_;
};

}  // namespace

Borders walk_borders(const Sheet& sheet, const Banks& banks, const BorderOptions& options, std::size_t first,
                     std::size_t end) {
  return BorderWalker{sheet, banks, options, first, end}.run();
}

}  // namespace sepcircle::zones

/// The places along one edge of the diagram where a border or a fringe can start or end.
#pragma once

#include <boost/container/small_vector.hpp>

#include "diagram/curve_drawing.h"
#include "walk/vertex.h"
#include "zones/banks.h"

namespace sepcircle::zones {

struct Station {
  EmptyCircle circle;
  Place place;
  int level = -1;  ///< The sign of the radius less the sheet's limit.
  /// Whether the cut in the corner on the right, and in that on the left, ends here.
  std::array<bool, 2> ends_cut{};
};

/// The radius only rises or only falls from one station to the next, and does not pass the limit.
using Stations = boost::container::small_vector<Station, 6>;

/// One of the two sites of an edge, as it is passed with the site on the right.
struct Flank {
  Site site;
  std::uint32_t slot = 0;
  Bank first;  ///< The banks at the start and at the end.
  Bank last{};
  int cuts = 0;                ///< How many cuts end on the edge. A parabola can take in both of a dot's.
  bool is_cut_at_end = false;  ///< Whether the last of those ends exactly at the edge's end.
};

/// No station depends on the direction of the walk, or on a feature that is further off than the limit
/// reaches.
class StationFinder {
 public:
  StationFinder(const Sheet& sheet, const Banks& banks, const CurveDrawing& drawing)
      : sheet_{sheet}, banks_{banks}, drawing_{drawing} {}

  [[nodiscard]] Station at(const Vertex& vertex) const;
  /// Returns the bank of a site in which a disk's centre lies. A cut counts with the half that follows it.
  [[nodiscard]] Bank bank_at(SiteRef site, const Disk& disk, bool* is_on_cut = nullptr) const;

  /// Returns the stations of an edge from its start to its end. `has_waist` says that it narrows from both.
  [[nodiscard]] Stations between(Station start, Station end, const std::array<Flank, 2>& flanks,
                                 bool has_waist) const;

 private:
  using Flanks = std::array<Flank, 2>;

  [[nodiscard]] Station station_of(const EmptyCircle& circle, std::span<const std::uint32_t> slots) const;
  [[nodiscard]] Station end_of_cut(const Bank& before, const Flank& flank, const Flank& other) const;
  [[nodiscard]] std::optional<Station> true_waist(const Station& start, const Station& end,
                                                  const Flanks& flanks) const;
  [[nodiscard]] Station at_limit(const Station& from, const Station& to, const Flanks& flanks) const;

  const Sheet& sheet_;
  const Banks& banks_;
  const CurveDrawing& drawing_;
};

}  // namespace sepcircle::zones

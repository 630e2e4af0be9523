/// The lines of a feature's axes, with their widths and sections.
#pragma once

#include "axis/line_maker.h"

namespace sepcircle::axis {

class CenterlineCollector {
 public:
  CenterlineCollector(const LineOptions& wanted, std::optional<double> min_branch, bool wants_profiles)
      : wanted_{wanted}, min_branch_{min_branch}, wants_profiles_{wants_profiles} {}

  void add(const Axis& axis);
  /// Returns the lines from the longest down, with their nodes numbered in that order.
  std::vector<ProfiledLine> finish();

 private:
  void add_chains(const Axis& axis, const EdgeSet& kept);
  void add_smooth_chains(const Axis& axis, const EdgeSet& kept);
  void offer_label(const Axis& axis);
  void try_route(const Axis& axis);

  const LineOptions& wanted_;
  std::optional<double> min_branch_;
  bool wants_profiles_;
  std::vector<ProfiledLine> lines_;
  std::size_t nodes_ = 0;  // The number of nodes in all the axes so far.
  double sections_ = 0;
};

}  // namespace sepcircle::axis

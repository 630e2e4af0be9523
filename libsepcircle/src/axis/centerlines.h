/// The lines of an axis, with their widths and sections.
#pragma once

#include "axis/axis.h"
#include "sepcircle/axis.h"

namespace sepcircle::axis {

class CenterlineCollector {
 public:
  CenterlineCollector(const LineOptions& wanted, std::optional<double> min_branch)
      : wanted_{wanted}, min_branch_{min_branch} {}

  void add(const Axis& axis);
  /// Returns the lines from the longest down, with their nodes numbered in that order.
  std::vector<Centerline> finish();

 private:
  const LineOptions& wanted_;
  std::optional<double> min_branch_;
  std::vector<Centerline> lines_;
  std::size_t nodes_ = 0;  // The number of nodes in all the axes so far.
  std::size_t sections_ = 0;
};

}  // namespace sepcircle::axis

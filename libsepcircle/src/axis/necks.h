/// The places where an axis is narrowest.
#pragma once

#include "axis/axis.h"
#include "axis/narrow_parts.h"
#include "sepcircle/axis.h"

namespace sepcircle::axis {

/// Finds the local minima of the width along the networks of a feature's axes.
class NeckCollector {
 public:
  /// `parts` gets the ground that is narrower than `below`, unless it is null.
  NeckCollector(double below, std::optional<double> min_branch, std::vector<NarrowPart>* parts)
      : below_{below}, min_branch_{min_branch}, parts_{parts} {}

  void add(const Axis& axis);
  /// Returns the minima that are under `below`. A feature with no minimum at all gives its widest place.
  Necks finish();

 private:
  double below_;
  std::optional<double> min_branch_;
  std::vector<NarrowPart>* parts_;
  std::vector<Neck> necks_;
  bool has_minimum_ = false;
  Neck widest_;
};

/// Appends the diameters that join two walls and are shorter than `below`, if `is_wanted` takes their
/// centres.
void add_passages(const Axis& axis, double below, const std::function<bool(const Point&)>& is_wanted,
                  std::vector<Neck>& necks);

/// Returns the necks from the narrowest up, with their status.
Necks ranked(std::vector<Neck> necks);

}  // namespace sepcircle::axis

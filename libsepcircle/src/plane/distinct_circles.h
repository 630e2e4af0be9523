/// Tells circles that are written once from those that are distinct.
#pragma once

#include <map>

#include "sepcircle/types.h"

namespace sepcircle {

class DistinctCircles {
 public:
  /// Two circles are one if their centres and radii agree within `multiple` times the accuracy that is
  /// promised: 1e-9 of the radius plus four units in the last place of the centre.
  explicit DistinctCircles(double multiple = 1) : multiple_{multiple} {}

  /// Returns false, and adds nothing, if the circle is one with a circle added before.
  bool add(const Circle& circle);

 private:
  struct Entry {
    Point center;
    double radius = 0;
  };

  double multiple_;
  // The key is a slanted coordinate, so that no row or column of circles has one key.
  std::multimap<double, Entry> entries_;
};

}  // namespace sepcircle

/// Exact answers, and their rounding for callers.
#pragma once

#include <list>
#include <vector>

#include "plane/inside.h"
#include "walk/local_maximum.h"

namespace sepcircle {

struct Answer {
  Disk disk;
  Sites obstacles{};  ///< There is one site for each point of contact.
  Sites inside{};
  Configuration configuration = Configuration::none;

  static Answer at(const SegmentSet& set, const Vertex& vertex, Sites inside = {},
                   Configuration configuration = Configuration::none);
};

/// Answers are large and there may be millions, so they are never moved.
using Answers = std::list<Answer>;

/// Returns the point where a rounded circle touches a site.
Point contact_point(const Circle& circle, const Site& site);

/// Rounds one answer, and finds its contacts' sources among `obstacles`.
Circle to_circle(const Answer& answer, const ObstacleView& obstacles);

/// Rounds and ranks answers, writing once those that agree to the accuracy promised.
std::vector<Circle> to_circles(const Answers& answers, const ObstacleView& obstacles);

/// Sorts by rounded values all but the first `ranked`, and drops repeats: circles that agree within 1e-9 of
/// the radius.
void rank_and_merge(std::vector<Circle>& circles, std::size_t ranked = 0);

}  // namespace sepcircle

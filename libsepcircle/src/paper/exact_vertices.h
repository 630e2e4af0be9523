/// The exact vertices of a cell.
#pragma once

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include <vector>

#include "paper/exact_cell.h"

namespace sepcircle {

struct ExactCell::ExactVertices {
  std::vector<CGAL::Epeck::Point_2> points;
};

}  // namespace sepcircle

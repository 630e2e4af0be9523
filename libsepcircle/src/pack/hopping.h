/// Tries to fit one more circle, by basin hopping: it disturbs the circles, lets them relax, and keeps what
/// overlaps less.
#pragma once

#include <functional>
#include <optional>

#include "pack/cluster.h"
#include "pack/random.h"

namespace sepcircle::pack {

struct Effort {
  std::size_t work = 0;      ///< The limit on the work, counted as `Cluster::work` is.
  std::size_t patience = 0;  ///< The number of fruitless hops after which the search starts afresh.
};

/// Gives that many centres, which may overlap; or none.
using FreshStart = std::function<std::vector<Point>(std::size_t count)>;

/// Centres that fit, one more than those given, of which there must be some.
std::optional<std::vector<Point>> fit_one_more(Cluster& cluster, const std::vector<Point>& centers,
                                               const Effort& effort, Random& random,
                                               const FreshStart& fresh_start = {});

}  // namespace sepcircle::pack

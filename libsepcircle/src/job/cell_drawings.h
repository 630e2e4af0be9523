/// The geometry of each cell, made once for all the features that share it. Safe to call from many threads.
#pragma once

#include <map>
#include <mutex>

#include "job/rows.h"

namespace sepcircle::job {

class CellDrawings {
 public:
  RowGeometry of(const std::shared_ptr<const Cell>& cell, const Frame& frame, const Overlay& overlay);

 private:
  struct Drawing {
    std::mutex mutex;
    std::optional<MultiPolygon> polygons;
  };

  std::mutex mutex_;
  std::map<std::weak_ptr<const Cell>, Drawing, std::owner_less<>> drawings_;
  std::size_t kept_ = 0;  // After the last clearing out.
};

}  // namespace sepcircle::job

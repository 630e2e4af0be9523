/// Numbers the distinct cells, in the order that they are met.
#pragma once

#include <map>
#include <memory>

#include "job/own_features.h"
#include "sepcircle/cell.h"

namespace sepcircle::job {

class CellNumbers {
 public:
  /// The cell's number, from 1, and whether it is new. Cells are the same if all their pieces are.
  std::pair<std::int64_t, bool> number(const std::shared_ptr<const Cell>& cell);

 private:
  std::map<Fingerprint, std::int64_t> by_pieces_;
  // Many features share one object, which may be as large as the layer.
  std::map<std::weak_ptr<const Cell>, std::int64_t, std::owner_less<>> by_object_;
};

}  // namespace sepcircle::job

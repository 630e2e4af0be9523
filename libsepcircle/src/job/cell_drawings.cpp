#include "job/cell_drawings.h"

namespace sepcircle::job {

RowGeometry CellDrawings::of(const std::shared_ptr<const Cell>& cell, const Frame& frame,
                             const Overlay& overlay) {
  if (!frame.earth) return std::move(polygons_of(*cell, frame).front());  // As quick as a copy.
  std::unique_lock all{mutex_};
  if (drawings_.size() > 2 * kept_) {
    std::erase_if(drawings_, [](const auto& entry) { return entry.first.expired(); });
    kept_ = drawings_.size();
  }
  Drawing& drawing = drawings_[cell];
  all.unlock();
  const std::scoped_lock own{drawing.mutex};
  if (!drawing.polygons)
    drawing.polygons = overlay.mend ? overlay.mend(polygons_of(*cell, frame)) : polygons_of(*cell, frame);
  return *drawing.polygons;
}

}  // namespace sepcircle::job

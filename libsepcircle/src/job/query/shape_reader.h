/// Takes the shapes of one layer's records as their authors meant them, and refuses where that is in doubt.
#pragma once

#include "job/query/frame.h"
#include "maps/carrier.h"
#include "maps/projected_seams.h"
#include "measure/stray_positions.h"

namespace sepcircle::job {

class ShapeReader {
 public:
  ShapeReader(const Request& request, const Frame& frame, const Inputs& inputs, Source& source, Warn warn);

  /// Returns the layer's next record, in the job's frame.
  std::optional<Record> next();
  /// Brings records that were not read by `next` into the job's frame.
  void carry(std::span<Record> records);
  /// Takes the record's shape; nothing, with its `fault` set, if that is unusable. Its `curves` are drawn
  /// and taken from it. If the caller `keeps_curves`, they are drawn coarsely and left there, unless they are
  /// the faces of a surface or lie on a seam. Of a ring's two bounds, a solid keeps only the outer.
  std::optional<Shape> shape_of(Record& record, bool keeps_curves = false, bool is_solid = false);
  /// Judges the layer as a whole, after its last record.
  void finish();

  ProjectedSeams seams;

 private:
  void draw_curves(Record& record, bool keeps_curves);
  void read_carried();
  void note_doubts(const Shape& shape, FeatureId fid);

  const Frame& frame_;
  Source& source_;
  std::optional<Carrier> carrier_;
  std::deque<Record> carried_;
  bool has_ended_ = false;
  bool reads_degrees_;
  Warn warn_;
  bool doubts_strays_;
  bool wants_chords_;
  bool has_warned_of_width_ = false;
  StrayPositions strays_;
};

}  // namespace sepcircle::job

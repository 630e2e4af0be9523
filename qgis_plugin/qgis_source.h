/// A Processing feature source, as a job reads it.
#pragma once

#include <qgscoordinatetransform.h>
#include <qgsprocessingcontext.h>

#include <deque>

#include "job/query/source.h"

namespace sepcircle::plugin {

/// Returns nothing if there is none, or a placeholder. QGIS calls a CRS invalid if it lacks its code, but
/// keeps its WKT.
std::optional<Crs> describe_crs(const QgsCoordinateReferenceSystem& crs);

Transform transform_by(const QgsCoordinateTransform& transform);

QgsAttributeList positions_in(const QVariant& list);

/// A source whose records' attributes are QgsAttributes.
class QgisSource final : public job::Source {
 public:
  /// `layer` is a Layer of sepcircle/common/inputs/layers.py, which must outlive the source.
  QgisSource(const QVariantMap& layer, job::Warn warn);

  [[nodiscard]] QgsCoordinateReferenceSystem crs() const { return crs_; }
  void reproject_to(const QgsCoordinateReferenceSystem& target, const QgsProcessingContext& context) {
    own_crs = {describe_crs(crs_).value(),
               transform_by(QgsCoordinateTransform{crs_, target, context.transformContext()})};
  }

  [[nodiscard]] std::string name() const override { return name_.toStdString(); }
  [[nodiscard]] bool claims_degrees() const override { return crs_.isGeographic(); }
  [[nodiscard]] std::string location() const override { return location_; }
  std::optional<std::size_t> size() override;
  std::optional<Box> bounds() override { return bounds_; }
  void rewind() override { pass_.reset(); }
  std::optional<job::Record> next() override;

 private:
  struct Pass {
    QgsFeatureIterator features;
    std::deque<QgsFeature> fetched{};
    qlonglong rows = 0;
    bool has_ended = false;
  };

  void fetch(Pass& pass) const;

  QgsProcessingFeatureSource* source_;
  QgsFeatureRequest request_;
  QVariant reading_;
  job::Warn warn_;
  QString name_;
  QgsCoordinateReferenceSystem crs_;
  std::optional<Box> bounds_;
  std::optional<Pass> pass_;
  QgsAttributeList identifying_;
  std::string location_;
  int key_;
  int priority_;
  bool aborts_on_invalid_;
  bool has_copied_fields_;
};

}  // namespace sepcircle::plugin

/// A Processing feature source, as a job reads it.
#pragma once

#include <qgscoordinatetransform.h>
#include <qgsprocessingcontext.h>

#include "job/source.h"

namespace sepcircle::plugin {

/// Nothing for an invalid CRS.
std::optional<job::Crs> describe_crs(const QgsCoordinateReferenceSystem& crs);

/// Its records' attributes are QgsAttributes.
class QgisSource final : public job::Source {
 public:
  /// Throws if just one of the source and the target has a CRS.
  QgisSource(std::unique_ptr<QgsProcessingFeatureSource> source, const QgsCoordinateReferenceSystem& target,
             const QgsProcessingContext& context);

  [[nodiscard]] QgsFields fields() const { return source_->fields(); }
  [[nodiscard]] int key() const { return key_; }
  /// False if there is no such field.
  bool set_key(const std::string& field);
  bool set_priority(const std::string& field);
  void keep_attributes() { keeps_attributes_ = true; }
  /// Gives each record a fingerprint of its geometry and these fields.
  void take_fingerprints(const QStringList& names);
  void set_location(const QString& location) { location_ = location.toStdString(); }

  [[nodiscard]] std::string name() const override { return source_->sourceName().toStdString(); }
  [[nodiscard]] bool claims_degrees() const override { return source_->sourceCrs().isGeographic(); }
  [[nodiscard]] std::string location() const override { return location_; }
  std::optional<std::size_t> size() override;
  void rewind() override { features_.reset(); }
  std::optional<job::Record> next() override;

 private:
  void read_geometry(const QByteArray& wkb, job::Record& record) const;

  std::unique_ptr<QgsProcessingFeatureSource> source_;
  std::optional<QgsCoordinateTransform> transform_;
  std::optional<QgsFeatureIterator> features_;
  std::optional<QgsAttributeList> fingerprinted_;
  std::string location_;
  int key_ = -1;
  int priority_ = -1;
  bool keeps_attributes_ = false;
};

}  // namespace sepcircle::plugin

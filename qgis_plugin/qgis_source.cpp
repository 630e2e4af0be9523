#include "qgis_source.h"

#include <qgsexception.h>

#include "qgis_sink.h"

namespace sepcircle::plugin {
namespace {

Geometry to_ogr_geometry(const QgsGeometry& geometry) {
  const QByteArray wkb = geometry.asWkb();
  OGRGeometry* result = nullptr;
  OGRGeometryFactory::createFromWkb(wkb.constData(), nullptr, &result, static_cast<std::size_t>(wkb.size()));
  return Geometry{result};
}

}  // namespace

std::optional<OGRSpatialReference> to_ogr_crs(const QgsCoordinateReferenceSystem& crs) {
  if (!crs.isValid() || crs.description().startsWith("Undefined")) return std::nullopt;
  OGRSpatialReference result;
  if (result.importFromWkt(
          crs.toWkt(QgsCoordinateReferenceSystem::WKT_PREFERRED_GDAL).toUtf8().constData()) != OGRERR_NONE) {
    throw std::runtime_error{"GDAL cannot read the layer's CRS"};
  }
  result.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  return result;
}

QgisSource::QgisSource(std::unique_ptr<QgsProcessingFeatureSource> source,
                       const QgsCoordinateReferenceSystem& target, const QgsProcessingContext& context)
    : source_{std::move(source)} {
  const QgsCoordinateReferenceSystem own = source_->sourceCrs();
  if (own.isValid() != target.isValid()) {
    throw QgsProcessingException{
        QCoreApplication::translate("sepcircle",
                                    "Just one of %1 and the first layer has a CRS: set the other's in its "
                                    "layer properties")
            .arg(source_->sourceName())};
  }
  if (own != target) transform_.emplace(own, target, context.transformContext());
}

bool QgisSource::set_key(const std::string& field) {
  return (key_ = fields().lookupField(QString::fromStdString(field))) >= 0;
}

void QgisSource::take_fingerprints(const QStringList& names) {
  fingerprinted_.emplace();
  for (const QString& name : names) *fingerprinted_ << fields().indexOf(name);
}

std::optional<std::size_t> QgisSource::size() {
  const auto count = source_->featureCount();
  return count < 0 ? std::nullopt : std::optional{static_cast<std::size_t>(count)};
}

void QgisSource::read_geometry(QgsGeometry geometry, job::Record& record) const {
  try {
    if (transform_) {
      if (const Geometry curved =
              geometry.constGet()->hasCurvedSegments() ? to_ogr_geometry(geometry) : nullptr) {
        geometry = to_qgis_geometry(*linear_form(*curved));
      }
      geometry.transform(*transform_);
    }
    record.geometry = to_ogr_geometry(geometry);
    if (!record.geometry) record.fault = "cannot be read";
  } catch (const QgsCsException&) {
    record.fault = "cannot be reprojected";
  } catch (const std::length_error& error) {
    record.fault = error.what();
  }
}

std::optional<job::Record> QgisSource::next() {
  if (!features_) {
    QgsFeatureRequest request;
    QgsAttributeList needed = fingerprinted_.value_or(QgsAttributeList{});
    if (key_ >= 0 && !needed.contains(key_)) needed << key_;
    if (!keeps_attributes_) request.setSubsetOfAttributes(needed);
    features_ = source_->getFeatures(request);
  }
  QgsFeature feature;
  if (!features_->nextFeature(feature)) return std::nullopt;
  job::Record record{feature.id()};
  if (fingerprinted_) {
    std::string bytes = feature.geometry().asWkb().toStdString();
    for (const int field : *fingerprinted_)
      (bytes += '\0') += feature.attribute(field).toString().toStdString();
    record.fingerprint = job::fingerprint_of(std::move(bytes));
  }
  if (feature.hasGeometry()) read_geometry(feature.geometry(), record);
  if (key_ >= 0 && !feature.attribute(key_).isNull())
    record.key = feature.attribute(key_).toString().toStdString();
  if (keeps_attributes_) record.attributes = feature.attributes();
  return record;
}

}  // namespace sepcircle::plugin

#include "qgis_source.h"

#include <qgsexception.h>

#include "adapters/ogr_crs.h"
#include "job/parallels.h"
#include "job/wkb.h"
#include "qgis_versions.h"

namespace sepcircle::plugin {

void reproject(std::span<Point> points, const QgsCoordinateTransform& transform) {
  std::vector<double> x;
  std::vector<double> y;
  std::vector<double> z(points.size());
  for (const Point& point : points) {
    x.push_back(point.x);
    y.push_back(point.y);
  }
  if (!points.empty())
    transform.transformCoords(static_cast<int>(points.size()), x.data(), y.data(), z.data());
  for (std::size_t i = 0; i < points.size(); ++i) points[i] = {x[i], y[i]};
}

QgsAttributeList positions_in(const QVariant& list) {
  QgsAttributeList positions;
  for (const QVariant& position : list.toList()) positions << position.toInt();
  return positions;
}

std::optional<job::Crs> describe_crs(const QgsCoordinateReferenceSystem& crs) {
  const QByteArray wkt = crs.toWkt(wkt_for_gdal).toUtf8();
  if (wkt.isEmpty()) return std::nullopt;
  OGRSpatialReference result;
  if (result.importFromWkt(wkt.constData()) != OGRERR_NONE) {
    throw std::runtime_error{"GDAL cannot read the layer's CRS"};
  }
  result.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  return sepcircle::describe_crs(&result);
}

QgisSource::QgisSource(const QVariantMap& layer, const QgsProcessingContext& context)
    // NOLINTNEXTLINE(performance-no-int-to-ptr): Python hands over its address.
    : source_{reinterpret_cast<QgsProcessingFeatureSource*>(layer["source"].toULongLong())},
      crs_{layer["crs"].value<QgsCoordinateReferenceSystem>()},
      copied_(positions_in(layer["copied"]) + positions_in(layer["listed"])),
      location_{layer["location"].toString().toStdString()},
      key_{layer["key"].toInt()},
      priority_{layer["priority"].toInt()},
      aborts_on_invalid_{layer["aborts_on_invalid"].toBool()} {
  if (layer.contains("identifying")) fingerprinted_ = positions_in(layer["identifying"]);
  if (layer.contains("clearance")) clearance = layer["clearance"].toString().toStdString();
  if (layer.contains("filter"))
    request_.setFilterExpression(layer["filter"].toString())
        .setExpressionContext(context.expressionContext());
}

std::optional<std::size_t> QgisSource::size() {
  const auto count = source_->featureCount();
  return count < 0 ? std::nullopt : std::optional{static_cast<std::size_t>(count)};
}

void QgisSource::read_geometry(const QByteArray& wkb, job::Record& record) const {
  try {
    record.shape = job::shape_from_wkb({wkb.constData(), static_cast<std::size_t>(wkb.size())},
                                       transform_ ? nullptr : &record.curves);
    if (!transform_) return;
    if (claims_degrees()) job::follow_parallels(record.shape);
    job::for_each_run(record.shape, [&](std::span<Point> run) { reproject(run, *transform_); });
  } catch (const QgsCsException&) {
    record.fault = "cannot be reprojected";
    record.is_out_of_range = true;
  } catch (const std::logic_error& error) {
    record.fault = error.what();
  }
}

std::optional<job::Record> QgisSource::next() {
  if (!features_) {
    QgsFeatureRequest request = request_;
    QgsAttributeList needed =
        copied_ + fingerprinted_.value_or(QgsAttributeList{}) + QgsAttributeList{key_, priority_};
    needed.removeAll(-1);
    std::sort(needed.begin(), needed.end());
    needed.erase(std::unique(needed.begin(), needed.end()), needed.end());
    request.setSubsetOfAttributes(needed);
    features_ = source_->getFeatures(request);
  }
  QgsFeature feature;
  if (!features_->nextFeature(feature)) return std::nullopt;
  if (aborts_on_invalid_ && !feature.geometry().isEmpty() && !feature.geometry().isGeosValid()) {
    throw QgsProcessingException{
        QCoreApplication::translate(
            "sepcircle",
            "Feature %1 of %2 has invalid geometry: fix it, or change the setting for invalid features")
            .arg(QString::number(feature.id()), source_->sourceName())};
  }
  job::Record record{feature.id()};
  if (fingerprinted_) {
    std::string bytes = feature.geometry().asWkb().toStdString();
    for (const int field : *fingerprinted_)
      (bytes += '\0') += feature.attribute(field).toString().toStdString();
    record.fingerprint = job::fingerprint_of(std::move(bytes));
  }
  if (feature.hasGeometry()) read_geometry(feature.geometry().asWkb(), record);
  record.has_heights = QgsWkbTypes::hasZ(feature.geometry().wkbType());
  if (key_ >= 0 && !feature.attribute(key_).isNull())
    record.key = feature.attribute(key_).toString().toStdString();
  if (priority_ >= 0 && !feature.attribute(priority_).isNull())
    record.priority = feature.attribute(priority_).toString().toStdString();
  if (!copied_.isEmpty()) record.attributes = feature.attributes();
  return record;
}

}  // namespace sepcircle::plugin

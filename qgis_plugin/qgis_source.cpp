#include "qgis_source.h"

#include <qgsexception.h>

#include "adapters/ogr_crs.h"
#include "bridge.h"
#include "qgis_versions.h"
#include "shapes/wkb.h"
#include "work/stop.h"

namespace sepcircle::plugin {

Transform transform_by(const QgsCoordinateTransform& transform) {
  const auto apply = [transform](std::span<Point> points) {
    std::vector<double> x(points.size());
    std::vector<double> y(points.size());
    std::vector<double> z(points.size());
    std::ranges::transform(points, x.begin(), &Point::x);
    std::ranges::transform(points, y.begin(), &Point::y);
    try {
      transform.transformCoords(static_cast<int>(points.size()), x.data(), y.data(), z.data());
    } catch (const QgsCsException&) {
      return false;
    }
    for (std::size_t i = 0; i < points.size(); ++i) points[i] = {x[i], y[i]};
    return true;
  };
  return [apply](std::span<Point> points) {
    if (points.empty() || apply(points)) return;
    for (Point& point : points) {
      if (!apply({&point, 1})) point = {infinity, infinity};
    }
  };
}

QgsAttributeList positions_in(const QVariant& list) {
  QgsAttributeList positions;
  for (const QVariant& position : list.toList()) positions << position.toInt();
  return positions;
}

std::optional<Crs> describe_crs(const QgsCoordinateReferenceSystem& crs) {
  const QByteArray wkt = crs.toWkt(wkt_for_gdal).toUtf8();
  if (wkt.isEmpty()) return std::nullopt;
  OGRSpatialReference result;
  if (result.importFromWkt(wkt.constData()) != OGRERR_NONE) {
    throw std::runtime_error{"GDAL cannot read the layer's CRS"};
  }
  result.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  return sepcircle::describe_crs(&result);
}

QgisSource::QgisSource(const QVariantMap& layer, job::Warn warn)
    : source_{borrowed<QgsProcessingFeatureSource>(layer["source"])},
      request_{*borrowed<QgsFeatureRequest>(layer["request"])},
      reading_{layer["reading"]},
      warn_{std::move(warn)},
      name_{layer["name"].toString()},
      crs_{layer["crs"].value<QgsCoordinateReferenceSystem>()},
      identifying_{positions_in(layer["identifying"])},
      location_{layer["location"].toString().toStdString()},
      key_{layer["key"].toInt()},
      priority_{layer["priority"].toInt()},
      aborts_on_invalid_{layer["aborts_on_invalid"].toBool()},
      has_copied_fields_{!layer["copied"].toList().isEmpty() || !layer["listed"].toList().isEmpty()} {
  for (const int field : identifying_)
    attribute_names.push_back(source_->fields().at(field).name().toStdString());
  if (const QVariantList sides = layer["bounds"].toList(); sides.size() == 4)
    bounds_ = {{sides[0].toDouble(), sides[1].toDouble()}, {sides[2].toDouble(), sides[3].toDouble()}};
  if (layer.contains("clearance")) clearance = layer["clearance"].toString().toStdString();
}

std::optional<std::size_t> QgisSource::size() {
  const auto count = source_->featureCount();
  return count < 0 ? std::nullopt : std::optional{static_cast<std::size_t>(count)};
}

/// Python listens for failures only while features are fetched, as outputs are written in between.
void QgisSource::fetch(Pass& pass) const {
  const QVariantMap listener = ask_python("start_listening", {{"reading", reading_}});
  try {
    for (QgsFeature feature; !pass.has_ended && pass.fetched.size() < batch_size();) {
      check_stop();
      pass.has_ended = !pass.features.nextFeature(feature);
      if (!pass.has_ended) pass.fetched.push_back(feature);
    }
  } catch (...) {
    ask_python("stop_listening", listener);
    throw;
  }
  ask_python("stop_listening", listener);
  pass.rows += std::ssize(pass.fetched);
  if (!pass.has_ended) return;
  const QString warning =
      ask_python("finish_reading", {{"reading", reading_}, {"rows", pass.rows}})["message"].toString();
  if (!warning.isEmpty()) warn_(warning.toStdString());
}

std::optional<job::Record> QgisSource::next() {
  if (!pass_) pass_ = Pass{source_->getFeatures(request_)};
  if (pass_->fetched.empty() && !pass_->has_ended) fetch(*pass_);
  if (pass_->fetched.empty()) return std::nullopt;
  const QgsFeature feature = pass_->fetched.front();
  pass_->fetched.pop_front();
  if (aborts_on_invalid_ && !feature.geometry().isEmpty() && !feature.geometry().isGeosValid()) {
    throw QgsProcessingException{
        QCoreApplication::translate(
            "sepcircle",
            "Feature %1 of %2 has invalid geometry: fix it, or change the setting for invalid features")
            .arg(QString::number(feature.id()), name_)};
  }
  job::Record record{feature.id()};
  for (const std::size_t attribute : compared) {
    const QVariant value = feature.attribute(identifying_.at(static_cast<int>(attribute)));
    record.values.push_back(value.isNull() ? "" : value.toString().toStdString());
  }
  if (feature.hasGeometry()) {
    const QByteArray wkb = feature.geometry().asWkb();
    read_wkb({wkb.constData(), static_cast<std::size_t>(wkb.size())}, record);
  }
  if (key_ >= 0 && !feature.attribute(key_).isNull())
    record.key = feature.attribute(key_).toString().toStdString();
  if (priority_ >= 0 && !feature.attribute(priority_).isNull())
    record.priority = feature.attribute(priority_).toString().toStdString();
  if (has_copied_fields_) record.attributes = feature.attributes();
  return record;
}

}  // namespace sepcircle::plugin

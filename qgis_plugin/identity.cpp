#include "identity.h"

#include <qgsdatasourceuri.h>
#include <qgsprocessingparameters.h>
#include <qgsproviderregistry.h>

#include <QFileInfo>

namespace sepcircle::plugin {
namespace {

Provenance provenance_from(const QgsMapLayer& layer, const QVariantMap& parts) {
  const std::string path = (parts.value("vsiPrefix").toString() + parts.value("path").toString() +
                            parts.value("vsiSuffix").toString())
                               .toStdString();
  if (layer.providerType() == "delimitedtext") return {{path}, {{path, ""}}};
  if (layer.providerType() != "ogr" || path.empty()) return {};
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  const GDALDatasetUniquePtr dataset{GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR)};
  if (!dataset) return {};
  const QString name = parts.value("layerName").toString();
  OGRLayer* own = name.isEmpty() ? dataset->GetLayer(parts.value("layerId").toInt())
                                 : dataset->GetLayerByName(name.toUtf8().constData());
  return own != nullptr ? provenance_of(path, *dataset, *own) : Provenance{};
}

bool takes_a_file_of(std::filesystem::path output, const Provenance& input) {
  if (input.reads_file(output)) return true;
  return EQUAL(output.extension().c_str(), ".shp") &&
         std::ranges::any_of(std::array{"dbf", "shx", "prj", "cpg"}, [&](const char* extension) {
           return input.reads_file(output.replace_extension(extension));
         });
}

}  // namespace

Identity identity_of(QVariant value, QgsProcessingContext& context) {
  if (value.canConvert<QgsProcessingFeatureSourceDefinition>()) {
    value = value.value<QgsProcessingFeatureSourceDefinition>().source.value(context.expressionContext());
  }
  if (value.canConvert<QgsProcessingOutputLayerDefinition>())
    value = value.value<QgsProcessingOutputLayerDefinition>().sink.staticValue();
  if (value.canConvert<QgsProperty>()) value = value.value<QgsProperty>().value(context.expressionContext());
  auto* layer = qobject_cast<QgsMapLayer*>(value.value<QObject*>());
  if (layer == nullptr)
    layer = QgsProcessingUtils::mapLayerFromString(value.toString(), context, true,
                                                   QgsProcessingUtils::LayerHint::Vector);
  if (layer == nullptr) return {};
  if (layer->providerType() == "memory") return {layer->id(), {}};
  QVariantMap parts = QgsProviderRegistry::instance()->decodeUri(layer->providerType(), layer->source());
  Provenance provenance = provenance_from(*layer, parts);
  for (const char* filter : {"subset", "sql"}) parts.remove(filter);
  if (parts.contains("path")) parts["path"] = QFileInfo{parts["path"].toString()}.canonicalFilePath();
  return {parts.isEmpty() ? QVariant{layer->source()} : QVariant{parts}, std::move(provenance)};
}

QString destination_of(const QVariant& value, QgsProcessingContext& context) {
  if (!value.canConvert<QgsProcessingOutputLayerDefinition>()) return value.toString();
  return value.value<QgsProcessingOutputLayerDefinition>().sink.valueAsString(context.expressionContext());
}

bool replaces(const QString& destination, const Identity& identity) {
  const QVariantMap parts = identity.uri.toMap();
  const auto is_its_file = [&](const QString& path) {
    return !parts["path"].toString().isEmpty() &&
           QFileInfo{path}.canonicalFilePath() == parts["path"].toString();
  };
  const qsizetype colon = destination.indexOf(':');
  if (!destination.startsWith("ogr:") && !destination.startsWith("postgres:") &&
      !destination.startsWith("postgis:"))
    return is_its_file(destination) || takes_a_file_of(destination.toStdString(), identity.provenance);
  // These replace one table. A layer that was opened with no name may be any of its file's.
  const QgsDataSourceUri uri{destination.mid(static_cast<int>(colon) + 1)};
  if (identity.provenance.reads_table({uri.database().toStdString(), uri.table().toStdString()})) return true;
  const QString table = parts.value("layerName", parts["table"]).toString();
  const bool is_same_table = table.isEmpty() || table.compare(uri.table(), Qt::CaseInsensitive) == 0;
  const bool is_same_database = parts.contains("dbname") && parts["dbname"] == uri.database() &&
                                parts["host"].toString() == uri.host() &&
                                parts["schema"].toString() == uri.schema();
  return is_same_table && (is_its_file(uri.database()) || is_same_database);
}

}  // namespace sepcircle::plugin

#include "qgis_sink.h"

#include <gdal.h>
#include <qgsexception.h>
#include <qgsprocessingparameters.h>
#include <qgsvectorfilewriter.h>
#include <qgsvectorlayer.h>

#include <QDomDocument>
#include <QFileInfo>

#include "job/wkb.h"
#include "presentation.h"

namespace sepcircle::plugin {
namespace {

class Styler final : public QgsProcessingLayerPostProcessorInterface {
 public:
  explicit Styler(QString style) : style_{std::move(style)} {}

  void postProcessLayer(QgsMapLayer* layer, QgsProcessingContext& /*context*/,
                        QgsProcessingFeedback* /*feedback*/) override {
    QFile file{presentation().folder + "/styles/" + style_ + ".qml"};
    QDomDocument document;
    QString error;
    if (file.open(QIODevice::ReadOnly) && document.setContent(&file))
      layer->importNamedStyle(document, error, QgsMapLayer::Symbology);
    layer->triggerRepaint();
  }

 private:
  QString style_;
};

QVariant to_variant(const job::Value& value) {
  if (const auto* whole = std::get_if<std::int64_t>(&value)) return static_cast<qlonglong>(*whole);
  if (const auto* real = std::get_if<double>(&value)) return *real;
  if (const auto* text = std::get_if<std::string_view>(&value))
    return QString::fromUtf8(text->data(), static_cast<int>(text->size()));
  return {};
}

QgsGeometry to_qgis_geometry(const job::RowGeometry& geometry) {
  std::string wkb;
  job::append_wkb(geometry, wkb);
  QgsGeometry result;
  result.fromWkb(QByteArray::fromStdString(wkb));
  return result;
}

}  // namespace

bool holds_curves(const QString& destination) {
  const QString format = QgsVectorFileWriter::driverForExtension(QFileInfo{destination}.suffix());
  GDALDriverH driver = format.isEmpty() ? nullptr : GDALGetDriverByName(format.toUtf8().constData());
  return driver == nullptr || GDALGetMetadataItem(driver, GDAL_DCAP_CURVE_GEOMETRIES, nullptr) != nullptr;
}

void style_when_loaded(const QString& layer_id, const QString& style, QgsProcessingContext& context) {
  if (context.willLoadLayerOnCompletion(layer_id))
    context.layerToLoadOnCompletionDetails(layer_id).setPostProcessor(new Styler{style});
}

QgisSink::QgisSink(const job::Table& table, const QgsFields& source_fields, std::vector<int> copied)
    : geometry_type_{static_cast<WkbType>(table.geometry_type)}, copied_{std::move(copied)} {
  // A GeoPackage would take a copied fid for its own key, which several rows of one feature cannot share.
  std::vector<std::string> taken{"fid", "geom"};
  for (const job::Field& field : table.fields) {
    fields_.append(QgsField{field.name, field_types.at(static_cast<std::size_t>(field.type))});
    taken.emplace_back(field.name);
  }
  std::vector<std::string> names;
  for (const int index : copied_) names.push_back(source_fields.at(index).name().toStdString());
  names = job::copied_names(names, taken);
  for (std::size_t i = 0; i < names.size(); ++i) {
    QgsField field = source_fields.at(copied_[i]);
    field.setName(QString::fromStdString(names[i]));
    field.setConstraints({});
    fields_.append(field);
  }
}

void QgisSink::attach(QgsFeatureSink* sink, const QString& complaint) {
  sink_.reset(sink);
  if (!sink_) throw QgsProcessingException{complaint};
}

void QgisSink::add(const job::Row& row, const std::any& attributes) {
  QgsAttributes values;
  values.reserve(fields_.count());
  for (const job::Value& value : row.values) values.append(to_variant(value));
  for (const int index : copied_) values.append(std::any_cast<const QgsAttributes&>(attributes).value(index));
  QgsFeature feature;
  feature.setAttributes(values);
  if (row.geometry) feature.setGeometry(to_qgis_geometry(*row.geometry));
  waiting_.append(feature);
}

void QgisSink::flush() {
  if (!sink_->addFeatures(waiting_, QgsFeatureSink::FastInsert)) {
    throw QgsProcessingException{
        QCoreApplication::translate("sepcircle", "Cannot write the output: %1").arg(sink_->lastError())};
  }
  waiting_.clear();
}

}  // namespace sepcircle::plugin

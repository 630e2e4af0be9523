#include "qgis_sink.h"

#include <qgsexception.h>
#include <qgsprocessingparameters.h>
#include <qgsvectorlayer.h>

#include <QDomDocument>
#include <QFile>

#include "bridge.h"
#include "job/wkb.h"
#include "presentation.h"
#include "work/stop.h"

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

void style_when_loaded(const QString& layer_id, const QString& style, QgsProcessingContext& context) {
  if (context.willLoadLayerOnCompletion(layer_id))
    context.layerToLoadOnCompletionDetails(layer_id).setPostProcessor(new Styler{style});
}

QgisSink::QgisSink(QVariantMap output, const job::Table& table, const QgsFields& source_fields,
                   QgsAttributeList copied)
    : output_{std::move(output)},
      geometry_type_{static_cast<WkbType>(output_["needs_geometry_type"].toBool() ? table.geometry_type
                                                                                  : job::GeometryType::any)},
      copied_{std::move(copied)} {
  std::vector<std::string> taken;
  for (const QString& name : output_["reserved_names"].toStringList()) taken.push_back(name.toStdString());
  for (const job::Field& field : table.fields) {
    fields_.append(QgsField{field.name, field_types.at(static_cast<std::size_t>(field.type))});
    taken.emplace_back(field.name);
  }
  std::vector<std::string> names;
  for (const int index : copied_) names.push_back(source_fields.at(index).name().toStdString());
  names = job::copied_names(names, taken);
  for (std::size_t i = 0; i < names.size(); ++i) {
    QgsField field = source_fields.at(copied_[static_cast<int>(i)]);
    field.setName(QString::fromStdString(names[i]));
    field.setConstraints({});
    fields_.append(field);
  }
  ask_python("check_field_count", {{"output", output_}, {"count", fields_.count()}});
}

void QgisSink::attach(QgsFeatureSink* sink, const QString& id, const QString& complaint) {
  sink_.reset(sink);
  if (!sink_) throw QgsProcessingException{complaint};
  id_ = id;
}

void QgisSink::add(const job::Row& row, const std::any& attributes) {
  QgsAttributes values;
  values.reserve(fields_.count());
  for (const job::Value& value : row.values) values.append(to_variant(value));
  for (const int index : copied_) values.append(std::any_cast<const QgsAttributes&>(attributes).value(index));
  QgsFeature feature{fields_};  // A sink that appends looks them up by name.
  feature.setAttributes(values);
  if (row.geometry) feature.setGeometry(to_qgis_geometry(*row.geometry));
  waiting_.append(feature);
  ++rows_;
  has_bare_rows_ = has_bare_rows_ || !row.geometry;
  // One feature may have millions of rows.
  if (waiting_.size() == 4096) flush();
}

void QgisSink::flush() {
  check_stop();
  if (!sink_->addFeatures(waiting_, QgsFeatureSink::FastInsert))
    ask_python("fail",
               {{"output", output_}, {"cause", sink_->lastError()}, {"has_bare_rows", has_bare_rows_}});
  waiting_.clear();
}

void QgisSink::finish() {
  flush();
  sink_.reset();
  ask_python("finish",
             {{"output", output_}, {"id", id_}, {"rows", rows_}, {"has_bare_rows", has_bare_rows_}});
}

void QgisSink::discard() {
  sink_.reset();
  if (!id_.isEmpty()) ask_python("discard", {{"output", output_}, {"id", id_}});
}

}  // namespace sepcircle::plugin

#include "qgis_sink.h"

#include "bridge.h"
#include "qgis_versions.h"
#include "shapes/wkb.h"
#include "work/stop.h"

namespace sepcircle::plugin {
namespace {

QgsGeometry to_qgis_geometry(const RowGeometry& geometry) {
  std::string wkb;
  append_wkb(geometry, wkb);
  QgsGeometry result;
  result.fromWkb(QByteArray::fromStdString(wkb));
  return result;
}

}  // namespace

QVariant to_variant(const job::Value& value) {
  if (const auto* whole = std::get_if<std::int64_t>(&value)) return static_cast<qlonglong>(*whole);
  if (const auto* real = std::get_if<double>(&value)) return *real;
  if (const auto* text = std::get_if<std::string_view>(&value))
    return QString::fromUtf8(text->data(), static_cast<int>(text->size()));
  return {};
}

QgisSink::QgisSink(QVariant output, const job::Table& table, QgsAttributeList copied,
                   QgsProcessingContext& context)
    : output_{std::move(output)}, copied_{std::move(copied)} {
  for (const job::Field& field : table.fields)
    fields_.append(QgsField{field.name, field_types.at(static_cast<std::size_t>(field.type))});
  const QVariantMap opened = ask_python("open", {{"output", output_},
                                                 {"fields", QVariant::fromValue(fields_)},
                                                 {"geometry_type", static_cast<int>(table.geometry_type)},
                                                 {"context", lent(context)}});
  fields_ = opened["fields"].value<QgsFields>();
  sink_ = borrowed<QgsFeatureSink>(opened["sink"]);
}

void QgisSink::add(const job::Row& row, const std::any& attributes) {
  QgsAttributes values;
  values.reserve(fields_.count());
  for (const job::Value& value : row.values) values.append(to_variant(value));
  for (const int index : copied_) values.append(std::any_cast<const QgsAttributes&>(attributes).value(index));
  QgsFeature feature{fields_};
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
  sink_ = nullptr;
  ask_python("close", {{"output", output_}, {"rows", rows_}, {"has_bare_rows", has_bare_rows_}});
}

}  // namespace sepcircle::plugin

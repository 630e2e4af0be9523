#include "qgis_sink.h"

#include <qgsexception.h>

#include "bridge.h"
#include "job/wkb.h"
#include "work/stop.h"

namespace sepcircle::plugin {
namespace {

QgsGeometry to_qgis_geometry(const job::RowGeometry& geometry) {
  std::string wkb;
  job::append_wkb(geometry, wkb);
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

QgisSink::QgisSink(QVariantMap output, const job::Table& table, const QgsFields& source_fields,
                   QgsAttributeList copied)
    : output_{std::move(output)},
      geometry_type_{static_cast<WkbType>(output_["needs_geometry_type"].toBool() ? table.geometry_type
                                                                                  : job::GeometryType::any)},
      copied_{std::move(copied)} {
  for (const job::Field& field : table.fields)
    fields_.append(QgsField{field.name, field_types.at(static_cast<std::size_t>(field.type))});
  QStringList names;
  for (const int index : copied_) names << source_fields.at(index).name();
  names =
      ask_python("name_fields", {{"output", output_}, {"own", fields_.names()}, {"copied", names}})["names"]
          .toStringList();
  for (int i = 0; i < names.size(); ++i) {
    QgsField field = source_fields.at(copied_[i]);
    field.setName(names[i]);
    field.setConstraints({});
    fields_.append(field);
  }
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

/// A Processing feature sink, as a job's rows fill it.
#pragma once

#include <qgsfeaturesink.h>
#include <qgsfields.h>

#include "job/table.h"
#include "qgis_versions.h"

namespace sepcircle::plugin {

QVariant to_variant(const job::Value& value);

class QgisSink {
 public:
  /// `output` is an Output of sepcircle/common/output.py.
  QgisSink(QVariantMap output, const job::Table& table, const QgsFields& source_fields,
           QgsAttributeList copied);

  [[nodiscard]] const QgsFields& fields() const { return fields_; }
  [[nodiscard]] WkbType geometry_type() const { return geometry_type_; }

  /// Takes the sink, or throws `complaint` if there is none.
  void attach(QgsFeatureSink* sink, const QString& id, const QString& complaint);
  void add(const job::Row& row, const std::any& attributes);
  void flush();
  /// Closes the sink, and throws unless every row has arrived.
  void finish();
  /// Closes the sink, and removes the file that it made.
  void discard();

 private:
  QVariantMap output_;
  QgsFields fields_;
  WkbType geometry_type_;
  QgsAttributeList copied_;
  std::unique_ptr<QgsFeatureSink> sink_;
  QString id_;
  QgsFeatureList waiting_;
  qlonglong rows_ = 0;
  bool has_bare_rows_ = false;
};

}  // namespace sepcircle::plugin

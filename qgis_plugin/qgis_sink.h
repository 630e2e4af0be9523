/// A Processing feature sink, as a job's rows fill it.
#pragma once

#include <qgsfeaturesink.h>
#include <qgsfields.h>
#include <qgsprocessingcontext.h>

#include "job/request/table.h"

namespace sepcircle::plugin {

QVariant to_variant(const job::Value& value);

class QgisSink {
 public:
  /// Opens an Output of sepcircle/common/outputs/output.py, which owns the sink.
  QgisSink(QVariant output, const job::Table& table, QgsAttributeList copied, QgsProcessingContext& context);

  void add(const job::Row& row, const std::any& attributes);
  void flush();
  /// Closes the sink, and throws unless every row has arrived.
  void finish();

 private:
  QVariant output_;
  QgsAttributeList copied_;
  QgsFields fields_;
  QgsFeatureSink* sink_ = nullptr;
  QgsFeatureList waiting_;
  qlonglong rows_ = 0;
  bool has_bare_rows_ = false;
};

}  // namespace sepcircle::plugin

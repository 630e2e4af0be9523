/// A Processing feature sink, as a job's rows fill it, and the look of its layer.
#pragma once

#include <qgsfeaturesink.h>
#include <qgsprocessingcontext.h>

#include "job/rows.h"
#include "qgis_versions.h"

namespace sepcircle::plugin {

/// Whether the sink that this parameter value names keeps curves. QGIS would make chords of them otherwise,
/// and chords may cut the inside.
bool holds_curves(const QString& destination);

/// Gives the layer one of the plugin's styles, if it is to be added to the project.
void style_when_loaded(const QString& layer_id, const QString& style, QgsProcessingContext& context);

class QgisSink {
 public:
  QgisSink(const job::Table& table, const QgsFields& source_fields, std::vector<int> copied);

  [[nodiscard]] const QgsFields& fields() const { return fields_; }
  [[nodiscard]] WkbType geometry_type() const { return geometry_type_; }

  /// Takes the sink, or throws `complaint` if there is none.
  void attach(QgsFeatureSink* sink, const QString& complaint);
  void add(const job::Row& row, const std::any& attributes);
  void flush();

 private:
  QgsFields fields_;
  WkbType geometry_type_;
  std::vector<int> copied_;
  std::unique_ptr<QgsFeatureSink> sink_;
  QgsFeatureList waiting_;
};

}  // namespace sepcircle::plugin

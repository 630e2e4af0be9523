/// One Processing algorithm for each command. The plugin's Python defines its words and parameters.
#pragma once

// Before Qt, whose `emit` macro would break oneTBB.
#include "job/run/run.h"

#include <qgsprocessingalgorithm.h>

#include <QIcon>

#include "feedback.h"
#include "qgis_sink.h"

namespace sepcircle::plugin {

class Algorithm final : public QgsProcessingAlgorithm {
 public:
  /// `definition` is the answer of `define` in sepcircle/bridge.py.
  Algorithm(const job::Command& command, QVariantMap definition)
      : definition_(std::move(definition)), request_{&command} {}

  [[nodiscard]] QString name() const override { return request_.command->name; }
  [[nodiscard]] QString displayName() const override { return definition_["title"].toString(); }
  [[nodiscard]] QString shortDescription() const override { return definition_["summary"].toString(); }
  [[nodiscard]] QString shortHelpString() const override { return definition_["help"].toString(); }
  [[nodiscard]] QStringList tags() const override { return definition_["tags"].toStringList(); }
  [[nodiscard]] QIcon icon() const override { return QIcon{definition_["icon"].toString()}; }
  bool checkParameterValues(const QVariantMap& parameters, QgsProcessingContext& context,
                            QString* message) const override;

 protected:
  [[nodiscard]] QgsProcessingAlgorithm* createInstance() const override {
    return new Algorithm{*request_.command, definition_};
  }
  void initAlgorithm(const QVariantMap& configuration) override;
  bool prepareAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                        QgsProcessingFeedback* feedback) override;
  QVariantMap processAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                               QgsProcessingFeedback* feedback) override;

 private:
  [[nodiscard]] QVariantMap call_for(const QVariantMap& parameters, QgsProcessingContext& context,
                                     QVariantMap more = {}) const;
  void take_layers(const QVariantList& layers, const QgsProcessingContext& context);
  void take_output_crs(const QgsCoordinateReferenceSystem& target, const QgsProcessingContext& context);
  [[nodiscard]] QString reworded(const std::string& message) const;
  QVariantMap solve(QgsProcessingContext& context, QgsProcessingFeedback& listener,
                    const std::stop_token& stop);
  QVariantMap write_outputs(job::Run& job, QgsProcessingContext& context, Feedback& feedback);

  QVariantMap definition_;
  std::exception_ptr refusal_;  // Kept for the run, as a script is not told why preparing failed.
  QVariantMap plan_;  // The answer of `plan` in sepcircle/bridge.py. It owns what the inputs read from.
  job::Request request_;
  job::Inputs inputs_;
  job::Warn warn_;  // The callback is set while the job runs.
  QgsCoordinateReferenceSystem crs_;
  QgsAttributeList copied_;
  QgsAttributeList listed_;
};

}  // namespace sepcircle::plugin

/// One Processing algorithm for each command. Its parameters come from the table of options.
#pragma once

// Before Qt, whose `emit` macro would break oneTBB.
#include "job/job.h"

#include <qgsprocessingalgorithm.h>

#include <QCoreApplication>

#include "presentation.h"
#include "qgis_sink.h"

namespace sepcircle::plugin {

class Algorithm final : public QgsProcessingAlgorithm {
  Q_DECLARE_TR_FUNCTIONS(sepcircle)

 public:
  explicit Algorithm(const job::CommandSpec& spec) : spec_{spec} {}

  [[nodiscard]] QString name() const override { return QString::fromUtf8(spec_.name); }
  [[nodiscard]] QString displayName() const override { return tr(spec_.title); }
  [[nodiscard]] QString shortDescription() const override { return tr(spec_.summary); }
  [[nodiscard]] QString shortHelpString() const override {
    return shortDescription() + ".\n" + presentation().help.value(name()).toString();
  }
  [[nodiscard]] QStringList tags() const override { return presentation().tags; }
  [[nodiscard]] QIcon icon() const override { return QIcon{presentation().icon_path()}; }
  bool checkParameterValues(const QVariantMap& parameters, QgsProcessingContext& context,
                            QString* message) const override;

 protected:
  [[nodiscard]] QgsProcessingAlgorithm* createInstance() const override { return new Algorithm{spec_}; }
  void initAlgorithm(const QVariantMap& configuration) override;
  bool prepareAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                        QgsProcessingFeedback* feedback) override;
  QVariantMap processAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                               QgsProcessingFeedback* feedback) override;

 private:
  [[nodiscard]] static QgsProcessingParameterDefinition* parameter_for(const job::OptionSpec& option);
  [[nodiscard]] QVariantMap call_for(const QVariantMap& parameters, QgsProcessingContext& context) const;
  void take_plan(const QVariantMap& plan, const QgsProcessingContext& context);
  void take_layers(const QVariantList& layers, const QgsProcessingContext& context);
  QVariantMap write_outputs(job::Job& job, const QVariantMap& parameters, QgsProcessingContext& context,
                            QgsProcessingFeedback& feedback);

  const job::CommandSpec& spec_;
  std::exception_ptr refusal_;  // Kept for the run, as a script is not told why preparing failed.
  job::Request request_;
  job::Inputs inputs_;
  QgsCoordinateReferenceSystem crs_;
  QgsFields inside_fields_;
  QgsAttributeList copied_;
  QVariantMap outputs_;  // By parameter.
};

}  // namespace sepcircle::plugin

/// One Processing algorithm for each command. Its parameters come from the table of options.
#pragma once

// Before Qt, whose `emit` macro would break oneTBB.
#include "job/job.h"

#include <qgsprocessingalgorithm.h>

#include <QCoreApplication>

#include "identity.h"
#include "presentation.h"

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
  [[nodiscard]] QgsProcessingParameterDefinition* parameter_for(const job::OptionSpec& option) const;
  void read_option(const job::OptionSpec& option, const QVariantMap& parameters,
                   QgsProcessingContext& context);
  InputIdentities open_sources(const QVariantMap& parameters, QgsProcessingContext& context);
  QVariantMap write_rows(job::Job& job, const QVariantMap& parameters, QgsProcessingContext& context,
                         QgsProcessingFeedback& feedback);

  const job::CommandSpec& spec_;
  job::Request request_;
  job::Inputs inputs_;
  QgsCoordinateReferenceSystem crs_;
  QgsFields inside_fields_;
  std::vector<int> copied_;
};

}  // namespace sepcircle::plugin

/// The Processing provider, and the C function by which the plugin adds it.
#include "algorithm.h"

#include <qgsapplication.h>
#include <qgsprocessingprovider.h>
#include <qgsprocessingregistry.h>

#include <QJsonDocument>

#include "bridge.h"

namespace sepcircle::plugin {
namespace {

class Provider final : public QgsProcessingProvider {
 public:
  [[nodiscard]] QString id() const override { return "sepcircle"; }
  [[nodiscard]] QString name() const override { return "sepcircle"; }
  [[nodiscard]] QString longName() const override {
    return QCoreApplication::translate("sepcircle", "sepcircle: exact circles");
  }
  [[nodiscard]] QString versionInfo() const override { return SEPCIRCLE_VERSION; }
  [[nodiscard]] QIcon icon() const override { return QIcon{svgIconPath()}; }
  [[nodiscard]] QString svgIconPath() const override { return presentation().icon_path(); }
  [[nodiscard]] bool supportsNonFileBasedOutput() const override { return true; }

 protected:
  void loadAlgorithms() override {
    for (const job::CommandSpec& spec : job::commands()) addAlgorithm(new Algorithm{spec});
  }
};

}  // namespace
}  // namespace sepcircle::plugin

extern "C" SEPCIRCLE_API bool sepcircle_add_provider(const char* presentation_in_json, QObject* bridge) {
  sepcircle::plugin::set_bridge(bridge);
  const QVariantMap given = QJsonDocument::fromJson(presentation_in_json).toVariant().toMap();
  sepcircle::plugin::presentation() = {given["folder"].toString(), given["help"].toMap(),
                                       given["tags"].toStringList(), given["distance_metadata"].toMap(),
                                       given["unit_note"].toString()};
  return QgsApplication::processingRegistry()->addProvider(new sepcircle::plugin::Provider);
}

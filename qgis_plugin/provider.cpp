/// The Processing provider, and the C functions by which the Python plugin adds and removes it.
#include "algorithm.h"

#include <qgsapplication.h>
#include <qgsprocessingprovider.h>
#include <qgsprocessingregistry.h>

#include <QIcon>

namespace sepcircle::plugin {
namespace {

QString& icon_path() {
  static QString path;
  return path;
}

class Provider final : public QgsProcessingProvider {
 public:
  [[nodiscard]] QString id() const override { return "sepcircle"; }
  [[nodiscard]] QString name() const override { return "sepcircle"; }
  [[nodiscard]] QString longName() const override {
    return QCoreApplication::translate("sepcircle", "sepcircle: exact circles");
  }
  [[nodiscard]] QString versionInfo() const override { return SEPCIRCLE_VERSION; }
  [[nodiscard]] QIcon icon() const override { return plugin_icon(); }
  [[nodiscard]] QString svgIconPath() const override { return icon_path(); }
  [[nodiscard]] bool supportsNonFileBasedOutput() const override { return true; }

 protected:
  void loadAlgorithms() override {
    for (const job::CommandSpec& spec : job::commands()) addAlgorithm(new Algorithm{spec});
  }
};

}  // namespace

QIcon plugin_icon() { return QIcon{icon_path()}; }

}  // namespace sepcircle::plugin

extern "C" {

/// The QGIS that this was compiled for, as 32216 for 3.22.16.
SEPCIRCLE_API int sepcircle_qgis_version() { return _QGIS_VERSION_INT; }

SEPCIRCLE_API bool sepcircle_add_provider(const char* icon_path) {
  sepcircle::plugin::icon_path() = QString::fromUtf8(icon_path);
  QgsProcessingRegistry& registry = *QgsApplication::processingRegistry();
  return registry.providerById("sepcircle") != nullptr ||
         registry.addProvider(new sepcircle::plugin::Provider);
}

SEPCIRCLE_API void sepcircle_remove_provider() {
  QgsApplication::processingRegistry()->removeProvider("sepcircle");
}
}

/// The Processing provider, and the C functions by which the plugin adds it.
#include "algorithm.h"

#include <qgsapplication.h>
#include <qgsprocessingprovider.h>
#include <qgsprocessingregistry.h>

#include <QCoreApplication>

#include "api/self_check.h"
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
  [[nodiscard]] QString svgIconPath() const override { return icon_path_; }
  [[nodiscard]] bool supportsNonFileBasedOutput() const override { return true; }

 protected:
  void loadAlgorithms() override {
    for (const job::Command* command : job::commands()) {
      const QVariantMap definition = ask_python("define", {{"command", command->name}});
      icon_path_ = definition["icon"].toString();
      addAlgorithm(new Algorithm{*command, definition});
    }
  }

 private:
  QString icon_path_;
};

}  // namespace
}  // namespace sepcircle::plugin

/// The provider's library has its own copy of the core. Returns what its self-check finds, or null.
extern "C" SEPCIRCLE_API const char* sepcircle_provider_fault() try {
  sepcircle::self_check();
  return nullptr;
} catch (const std::exception& error) {
  static std::string fault;
  fault = error.what();
  return fault.c_str();
}

extern "C" SEPCIRCLE_API bool sepcircle_add_provider(QObject* bridge) {
  sepcircle::plugin::set_bridge(bridge);
  return QgsApplication::processingRegistry()->addProvider(new sepcircle::plugin::Provider);
}

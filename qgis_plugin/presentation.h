/// What the plugin's Python hands over, so that both providers show the same.
#pragma once

#include <QIcon>
#include <QVariantMap>

namespace sepcircle::plugin {

struct Presentation {
  QString folder;
  QVariantMap help;  ///< By command; what follows its summary.
  QStringList tags;
  QVariantMap distance_metadata;
  QString unit_note;  ///< Follows the label of a distance.

  [[nodiscard]] QString icon_path() const { return folder + "/icon.svg"; }
};

inline Presentation& presentation() {
  static Presentation given;
  return given;
}

}  // namespace sepcircle::plugin

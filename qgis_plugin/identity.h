/// Tells when two parameters name the same data.
#pragma once

#include <qgsprocessingcontext.h>

#include "adapters/provenance.h"

namespace sepcircle::plugin {

struct Identity {
  QVariant uri;           ///< Its parts, less any filter. Invalid if it is no layer.
  Provenance provenance;  ///< For a layer that is read from files.

  [[nodiscard]] bool is_same_layer(const Identity& other) const {
    return uri.isValid() && (uri == other.uri || provenance.shares_table_with(other.provenance));
  }
  [[nodiscard]] QString path() const { return uri.toMap().value("path").toString(); }
};

using InputIdentities = std::vector<Identity>;

Identity identity_of(QVariant value, QgsProcessingContext& context);

/// A sink parameter's file name or connection string.
QString destination_of(const QVariant& value, QgsProcessingContext& context);

/// Whether opening a sink at `destination` would empty the layer with that identity.
bool replaces(const QString& destination, const Identity& identity);

}  // namespace sepcircle::plugin

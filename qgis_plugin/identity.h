/// Tells when two parameters name the same data.
#pragma once

#include <qgsprocessingcontext.h>

namespace sepcircle::plugin {

/// The same for a layer whatever its filter or selection, and however it was opened.
QVariant identity_of(QVariant value, QgsProcessingContext& context);

/// A sink parameter's file name or connection string.
QString destination_of(const QVariant& value, QgsProcessingContext& context);

/// Whether opening a sink at `destination` would empty the layer with that identity.
bool replaces(const QString& destination, const QVariant& identity);

}  // namespace sepcircle::plugin

/// Asks the plugin's Python what both providers decide: which parameters there are, how to read them and the
/// layers, what may be written, and whether all of it arrived. Its other half is sepcircle/bridge.py.
#pragma once

#include <QObject>
#include <QVariantMap>

namespace sepcircle::plugin {

/// The object must last as long as any algorithm.
void set_bridge(QObject* bridge);

/// Any thread may call it. Throws QgsProcessingException with Python's complaint.
QVariantMap ask_python(const QString& question, const QVariantMap& given);

/// An object of QGIS's crosses the bridge as its address, and stays its owner's.
template <class Object>
QVariant lent(Object& object) {
  return reinterpret_cast<qulonglong>(&object);
}

template <class Object>
Object* borrowed(const QVariant& address) {
  return reinterpret_cast<Object*>(address.toULongLong());  // NOLINT(performance-no-int-to-ptr)
}

}  // namespace sepcircle::plugin

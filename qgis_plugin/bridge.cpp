#include "bridge.h"

#include <qgsexception.h>

#include <QPointer>

namespace sepcircle::plugin {
namespace {

QPointer<QObject> python_bridge;

}  // namespace

void set_bridge(QObject* bridge) { python_bridge = bridge; }

QVariantMap ask_python(const QString& question, const QVariantMap& given) {
  QVariantMap reply;
  QMetaObject::invokeMethod(python_bridge, "ask", Qt::DirectConnection, Q_RETURN_ARG(QVariantMap, reply),
                            Q_ARG(QString, question), Q_ARG(QVariantMap, given));
  if (!reply.contains("answer"))
    throw QgsProcessingException{reply.value("error", "the plugin sepcircle has been unloaded").toString()};
  return reply["answer"].toMap();
}

}  // namespace sepcircle::plugin

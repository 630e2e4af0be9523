#include "algorithm.h"

#include <qgsprocessingfeedback.h>
#include <qgsprocessingoutputs.h>

#include <algorithm>
#include <deque>
#include <utility>

#include "adapters/ogr_geometry.h"
#include "bridge.h"
#include "qgis_source.h"
#include "work/stop.h"
#include "work/ticker.h"

namespace sepcircle::plugin {
namespace {

/// The job's messages name the command's flags, which a user of QGIS knows by their labels.
QString reworded(const std::string& message) {
  return ask_python("reword", {{"message", QString::fromStdString(message)}})["message"].toString();
}

}  // namespace

void Algorithm::initAlgorithm(const QVariantMap& /*configuration*/) {
  for (const QVariant& parameter : definition_["parameters"].toList())
    addParameter(QgsProcessingParameters::parameterFromVariantMap(parameter.toMap()));
  for (const QVariant& number : definition_["numbers"].toList())
    addOutput(
        new QgsProcessingOutputNumber{number.toMap()["key"].toString(), number.toMap()["label"].toString()});
}

QVariantMap Algorithm::call_for(const QVariantMap& parameters, QgsProcessingContext& context,
                                QVariantMap more) const {
  more.insert(
      {{"command", name()}, {"parameters", parameters}, {"context", reinterpret_cast<qulonglong>(&context)}});
  return more;
}

bool Algorithm::checkParameterValues(const QVariantMap& parameters, QgsProcessingContext& context,
                                     QString* message) const {
  if (!QgsProcessingAlgorithm::checkParameterValues(parameters, context, message)) return false;
  try {
    ask_python("check_destinations", call_for(parameters, context));
    return true;
  } catch (const QgsProcessingException& error) {
    if (message != nullptr) *message = error.what();
    return false;
  }
}

void Algorithm::take_layers(const QVariantList& layers, const QgsProcessingContext& context) {
  for (const QVariant& given : layers) {
    const QVariantMap layer = given.toMap();
    auto source = std::make_unique<QgisSource>(layer, context);
    if (&given == &layers.front()) {
      crs_ = source->crs();
      inside_fields_ = source->fields();
      copied_ = positions_in(layer["copied"]);
      listed_ = positions_in(layer["listed"]);
    }
    if (layer["is_reprojected"].toBool()) source->reproject_to(crs_, context);
    const QString role = layer["role"].toString();
    (role == "inside"          ? inputs_.inside
     : role == "within"        ? inputs_.within
     : role == "center-within" ? inputs_.center_within
                               : inputs_.obstacles.emplace_back()) = std::move(source);
  }
  inputs_.crs = describe_crs(crs_);
  inputs_.overlay = ogr_overlay();
}

void Algorithm::take_output_crs(const QgsCoordinateReferenceSystem& target,
                                const QgsProcessingContext& context) {
  const QgsCoordinateTransform transform{std::exchange(crs_, target), target, context.transformContext()};
  inputs_.output_crs = {describe_crs(target).value(), [transform](std::span<Point> points) {
                          for (Point& point : points) {
                            try {
                              reproject({&point, 1}, transform);
                            } catch (const QgsCsException&) {
                              point = {infinity, infinity};
                            }
                          }
                        }};
}

bool Algorithm::prepareAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                                 QgsProcessingFeedback* /*feedback*/) {
  try {
    const QVariantMap plan = ask_python("plan", call_for(parameters, context));
    take_layers(plan["layers"].toList(), context);
    if (plan.contains("output_crs"))
      take_output_crs(plan["output_crs"].value<QgsCoordinateReferenceSystem>(), context);
    outputs_ = plan["outputs"].toMap();
    const QVariantMap texts = plan["options"].toMap();
    for (const job::Option& option : request_.command->all_options())
      if (texts.contains(option.name)) request_.set(option, texts[option.name].toString().toStdString());
  } catch (...) {
    refusal_ = std::current_exception();
  }
  return true;
}

QVariantMap Algorithm::processAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                                        QgsProcessingFeedback* feedback) {
  QgsProcessingFeedback unheard;
  QgsProcessingFeedback& listener = feedback != nullptr ? *feedback : unheard;
  std::stop_source stop;
  const QObject connection_owner;
  QObject::connect(
      &listener, &QgsFeedback::canceled, &connection_owner, [stop]() mutable { stop.request_stop(); },
      Qt::DirectConnection);
  if (listener.isCanceled()) return {};
  try {
    if (refusal_) std::rethrow_exception(refusal_);
    const std::stop_token token = stop.get_token();
    const StopScope scope{token};
    Feedback messages{listener};
    const auto warn = [&](const std::string& message) { messages.warn(reworded(message)); };
    job::Job job{
        request_, std::move(inputs_), outputs_["OUTPUT"].toMap()["holds_curves"].toBool(), {warn, {}, token}};
    std::optional<Ticker> ticker{[&] { messages.show_if_late(job); }};
    QVariantMap results = write_outputs(job, parameters, context, messages);
    ticker.reset();
    listener.setProgress(100);
    listener.pushInfo(QString::fromStdString(job.summary()));
    return results;
  } catch (const Cancelled&) {
    return {};
  } catch (const std::exception& error) {
    // Only QgsProcessingException may leave an algorithm.
    throw QgsProcessingException{reworded(error.what())};
  }
}

QVariantMap Algorithm::write_outputs(job::Job& job, const QVariantMap& parameters,
                                     QgsProcessingContext& context, Feedback& feedback) {
  // Opening a sink empties its file, so bad obstacles must come to light first.
  std::vector<job::Task> batch = job.next_batch();
  QVariantMap results;
  std::deque<QgisSink> sinks;  // The first takes the rows, and the second any details.
  const auto open = [&](const QString& key, const job::Table& table, const QgsAttributeList& copied) {
    QgisSink& sink = sinks.emplace_back(outputs_[key].toMap(), table, inside_fields_, copied);
    QString id;
    QgsFeatureSink* opened =
        parameterAsSink(parameters, key, context, id, sink.fields(), sink.geometry_type(), crs_);
    sink.attach(opened, id, invalidSinkError(parameters, key));
    const auto type = static_cast<int>(table.geometry_type);
    ask_python("style", call_for({}, context, {{"id", id}, {"table", table.name}, {"geometry_type", type}}));
    results[key] = id;
  };
  const std::vector<job::Field>& fields = job.table().fields;
  const auto radius = static_cast<std::size_t>(
      std::ranges::find(fields, std::string_view{"radius"}, &job::Field::name) - fields.begin());
  job::Value largest_radius;  // Null comes before every number.
  try {
    open("OUTPUT", job.table(), copied_);
    if (job.details())
      open(outputs_.firstKey() == "OUTPUT" ? outputs_.lastKey() : outputs_.firstKey(), *job.details(),
           listed_);
    for (; !batch.empty(); batch = job.next_batch()) {
      for (const job::Task& task : batch) {
        for (const job::Row& row : task.rows) {
          sinks.front().add(row, task.attributes);
          job.note_row_written(task);
          if (radius < fields.size()) largest_radius = std::max(largest_radius, row.values[radius]);
        }
        for (const job::Row& row : task.details) sinks.back().add(row, row.attributes);
      }
      for (QgisSink& sink : sinks) sink.flush();
      feedback.show(job);
    }
    for (QgisSink& sink : sinks) sink.finish();
  } catch (...) {
    for (QgisSink& sink : sinks) sink.discard();
    throw;
  }
  for (const Status status : job::statuses)
    results[QString{to_string(status).data()}.toUpper() + "_COUNT"] =
        static_cast<qlonglong>(job.count(status));
  if (radius < fields.size()) results["LARGEST_RADIUS"] = to_variant(largest_radius);
  return results;
}

}  // namespace sepcircle::plugin

#include "algorithm.h"

#include <qgsprocessingfeedback.h>
#include <qgsprocessingoutputs.h>

#include <algorithm>
#include <deque>
#include <utility>

#include "bridge.h"
#include "qgis_source.h"
#include "work/stop.h"
#include "work/ticker.h"

namespace sepcircle::plugin {

/// The job's messages name the command's flags, which a user of QGIS knows by their labels.
QString Algorithm::reworded(const std::string& message) const {
  return ask_python("reword", {{"command", name()}, {"message", QString::fromStdString(message)}})["message"]
      .toString();
}

void Algorithm::initAlgorithm(const QVariantMap& /*configuration*/) {
  for (const QVariant& parameter : definition_["parameters"].toList())
    addParameter(QgsProcessingParameters::parameterFromVariantMap(parameter.toMap()));
  for (const QVariant& number : definition_["numbers"].toList())
    addOutput(
        new QgsProcessingOutputNumber{number.toMap()["key"].toString(), number.toMap()["label"].toString()});
}

QVariantMap Algorithm::call_for(const QVariantMap& parameters, QgsProcessingContext& context,
                                QVariantMap more) const {
  more.insert({{"command", name()}, {"parameters", parameters}, {"context", lent(context)}});
  return more;
}

bool Algorithm::checkParameterValues(const QVariantMap& parameters, QgsProcessingContext& context,
                                     QString* message) const {
  QString objection;
  if (QgsProcessingAlgorithm::checkParameterValues(parameters, context, &objection)) objection.clear();
  try {
    objection =
        ask_python("object", call_for(parameters, context, {{"message", objection}}))["message"].toString();
  } catch (const QgsProcessingException& error) {
    objection = error.what();
  }
  if (message != nullptr) *message = objection;
  return objection.isEmpty();
}

void Algorithm::take_layers(const QVariantList& layers, const QgsProcessingContext& context) {
  for (const QVariant& given : layers) {
    const QVariantMap layer = given.toMap();
    auto source = std::make_unique<QgisSource>(layer, [this](const std::string& message) { warn_(message); });
    if (&given == &layers.front()) {
      crs_ = source->crs();
      copied_ = positions_in(layer["copied"]);
      listed_ = positions_in(layer["listed"]);
    }
    if (layer["is_reprojected"].toBool()) source->reproject_to(crs_, context);
    const QString role = layer["role"].toString();
    (role == "inside"                               ? inputs_.inside
     : role == "within"                             ? inputs_.within
     : role == "center-within" || role == "through" ? inputs_.guide
                                                    : inputs_.obstacles.emplace_back()) = std::move(source);
  }
  inputs_.crs = describe_crs(crs_);
}

void Algorithm::take_output_crs(const QgsCoordinateReferenceSystem& target,
                                const QgsProcessingContext& context) {
  inputs_.output_crs = {describe_crs(target).value(),
                        transform_by(QgsCoordinateTransform{crs_, target, context.transformContext()})};
}

bool Algorithm::prepareAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                                 QgsProcessingFeedback* /*feedback*/) {
  try {
    plan_ = ask_python("plan", call_for(parameters, context));
    take_layers(plan_["layers"].toList(), context);
    if (plan_.contains("output_crs"))
      take_output_crs(plan_["output_crs"].value<QgsCoordinateReferenceSystem>(), context);
    const QVariantMap texts = plan_["options"].toMap();
    for (const job::Option& option : request_.command->all_options())
      if (texts.contains(option.name)) request_.set(option, texts[option.name].toString().toStdString());
  } catch (...) {
    refusal_ = std::current_exception();
  }
  return true;
}

QVariantMap Algorithm::processAlgorithm(const QVariantMap& /*parameters*/, QgsProcessingContext& context,
                                        QgsProcessingFeedback* feedback) {
  QgsProcessingFeedback unheard;
  QgsProcessingFeedback& listener = feedback != nullptr ? *feedback : unheard;
  std::stop_source stop;
  const QObject connection_owner;
  QObject::connect(
      &listener, &QgsFeedback::canceled, &connection_owner, [stop]() mutable { stop.request_stop(); },
      Qt::DirectConnection);
  if (listener.isCanceled()) stop.request_stop();
  QVariantMap results;
  std::optional<std::string> failure;
  try {
    if (refusal_) std::rethrow_exception(refusal_);
    results = solve(context, listener, stop.get_token());
  } catch (const Cancelled&) {
    listener.reportError(ask_python("cancelled", {})["message"].toString());
  } catch (const QgsException& error) {
    failure = error.what().toStdString();
  } catch (const std::exception& error) {
    failure = error.what();
  }
  if (failure) listener.pushInfo(ask_python("failed", plan_)["message"].toString());
  // Letting go of the plan closes the inputs' files.
  inputs_ = {};
  if (!plan_.isEmpty()) ask_python("clear", std::exchange(plan_, {}));
  // Only QgsProcessingException may leave an algorithm.
  if (failure) throw QgsProcessingException{reworded(*failure)};
  return results;
}

QVariantMap Algorithm::solve(QgsProcessingContext& context, QgsProcessingFeedback& listener,
                             const std::stop_token& stop) {
  const StopScope scope{stop};
  check_stop();
  Feedback messages{listener};
  warn_ = [&](const std::string& message) { messages.warn(reworded(message)); };
  job::Run job{request_, std::move(inputs_), plan_["holds_curves"].toBool(), {warn_, {}, stop}};
  ask_python("begin", {{"plan", plan_["plan"]}});
  std::optional<Ticker> ticker{[&] { messages.show_if_late(job); }};
  QVariantMap results = write_outputs(job, context, messages);
  ticker.reset();
  listener.setProgress(100);
  check_stop();
  results.insert(ask_python("publish", {{"plan", plan_["plan"]}, {"context", lent(context)}}));

  QVariantList counts;
  for (const Status status : job::statuses) {
    counts << static_cast<qlonglong>(job.count(status));
    results[QString{to_string(status).data()}.toUpper() + "_COUNT"] = counts.back();
  }
  listener.pushInfo(QString::fromStdString(job.summary()));
  const QString advice =
      ask_python("advise", {{"plan", plan_["plan"]}, {"counts", counts}})["message"].toString();
  if (!advice.isEmpty()) listener.pushInfo(advice);
  return results;
}

/// Returns the largest radius by its key, if the rows have radii.
QVariantMap Algorithm::write_outputs(job::Run& job, QgsProcessingContext& context, Feedback& feedback) {
  QVariantMap outputs = plan_["outputs"].toMap();
  std::deque<QgisSink> sinks;  // The first takes the rows, and the second any details.
  sinks.emplace_back(outputs.take("OUTPUT"), job.query().table(), copied_, context);
  if (job.query().details()) sinks.emplace_back(outputs.first(), *job.query().details(), listed_, context);
  const std::vector<job::Field>& fields = job.query().table().fields;
  const auto radius = static_cast<std::size_t>(
      std::ranges::find(fields, std::string_view{"radius"}, &job::Field::name) - fields.begin());
  job::Value largest_radius;  // Null comes before every number.
  for (std::vector<job::Task> batch; !(batch = job.next_batch()).empty();) {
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
  return radius < fields.size() ? QVariantMap{{"LARGEST_RADIUS", to_variant(largest_radius)}} : QVariantMap{};
}

}  // namespace sepcircle::plugin

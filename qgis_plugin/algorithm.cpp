#include "algorithm.h"

#include <qgsprocessingfeedback.h>
#include <qgsprocessingoutputs.h>

#include <algorithm>
#include <deque>

#include "adapters/ogr_geometry.h"
#include "bridge.h"
#include "qgis_source.h"
#include "work/stop.h"

namespace sepcircle::plugin {
namespace {

/// Closed lines count as polygons.
QList<int> areas_or_outlines() { return {static_cast<int>(polygon_layer), static_cast<int>(line_layer)}; }

using job::Command;
using job::OptionSpec;
using job::Request;
using job::statuses;

QString key_of(const OptionSpec& option) { return QString::fromStdString(option.key()); }
QString count_key(Status status) {
  return QString::fromStdString(std::string{to_string(status)}).toUpper() + "_COUNT";
}
bool is_second_output(const OptionSpec& option) {
  return option.key() == "CONTACTS" || option.key() == "PIECES";
}

bool is_offered(const OptionSpec& option, Command command) {
  return option.applies_to(command) &&
         (option.scope == OptionSpec::Scope::solving || option.scope == OptionSpec::Scope::rare);
}

/// The job's messages name the command's flags.
QString reworded(const std::string& message) {
  return QString::fromStdString(job::with_keys(message))
      .replace("INSIDE_CRS", "Assign Projection")
      .replace("OBSTACLE_CRS", "Assign Projection");
}

/// Only QgsProcessingException may leave an algorithm.
template <class Work>
auto reporting_failure(const Work& work) -> decltype(work()) {
  try {
    return work();
  } catch (const Cancelled&) {
    return {};
  } catch (const std::exception& error) {
    throw QgsProcessingException{reworded(error.what())};
  }
}

}  // namespace

QgsProcessingParameterDefinition* Algorithm::parameter_for(const OptionSpec& option) {
  const QString key = key_of(option);
  const QString label = tr(option.help);
  if (option.is_flag()) return new QgsProcessingParameterBoolean{key, label, false};
  if (std::holds_alternative<std::optional<double> Request::*>(option.member)) {
    auto* distance =
        new QgsProcessingParameterDistance{key, label + presentation().unit_note, {}, {}, true, 0};
    distance->setMetadata(presentation().distance_metadata);
    return distance;
  }
  if (std::holds_alternative<std::optional<int> Request::*>(option.member)) {
    return new QgsProcessingParameterNumber{key, label, whole_number, {}, true, 1};
  }
  if (option.text == OptionSpec::Text::dataset)
    return new QgsProcessingParameterFeatureSource{key, label, areas_or_outlines(), {}, true};
  if (option.text == OptionSpec::Text::plain)
    return new QgsProcessingParameterEnum{key, label, QString{option.value}.split('|'), false, {}, true};
  return new QgsProcessingParameterField{
      key,       label, {},  option.text == OptionSpec::Text::inside_field ? "INPUT" : "OBSTACLES",
      any_field, false, true};
}

void Algorithm::initAlgorithm(const QVariantMap& /*configuration*/) {
  const QList<int> any_geometry{static_cast<int>(any_layer)};
  const bool is_cell = spec_.command == Command::cell;
  if (spec_.inside != nullptr) {
    const QList<int> types = spec_.takes_polygons() ? areas_or_outlines() : any_geometry;
    addParameter(new QgsProcessingParameterFeatureSource{"INPUT", tr("Input layer"), types});
  }
  if (spec_.takes_obstacles()) {
    addParameter(new QgsProcessingParameterFeatureSource{
        "OBSTACLES", tr("Obstacles"), any_geometry, {}, !spec_.has_obstacles});
    addParameter(new QgsProcessingParameterMultipleLayers{
        "ADD_OBSTACLES", tr("More obstacle layers"), any_layer, {}, true});
  }
  for (const OptionSpec& option : job::options()) {
    if (!is_offered(option, spec_.command) || is_second_output(option)) continue;
    QgsProcessingParameterDefinition* parameter = parameter_for(option);
    if (option.scope == OptionSpec::Scope::rare) parameter->setFlags(parameter->flags() | advanced_parameter);
    addParameter(parameter);
  }
  addParameter(
      new QgsProcessingParameterFeatureSink{"OUTPUT", is_cell ? tr("Cells") : tr("Circles"), any_layer});
  if (std::ranges::any_of(job::options(), [&](const OptionSpec& option) {
        return is_offered(option, spec_.command) && is_second_output(option);
      })) {
    addParameter(new QgsProcessingParameterFeatureSink{is_cell ? "PIECES" : "CONTACTS",
                                                       is_cell ? tr("Pieces") : tr("Contacts"),
                                                       is_cell ? line_layer : point_layer,
                                                       {},
                                                       true,
                                                       false});
  }
  for (const Status status : statuses) {
    addOutput(new QgsProcessingOutputNumber{count_key(status),
                                            tr("Features with status %1").arg(to_string(status).data())});
  }
  if (!is_cell) addOutput(new QgsProcessingOutputNumber{"LARGEST_RADIUS", tr("Largest radius")});
}

QVariantMap Algorithm::call_for(const QVariantMap& parameters, QgsProcessingContext& context) const {
  return {
      {"command", name()}, {"parameters", parameters}, {"context", reinterpret_cast<qulonglong>(&context)}};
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
    auto source = std::make_unique<QgisSource>(layer);
    if (&given == &layers.front()) {
      crs_ = source->crs();
      inside_fields_ = source->fields();
      copied_ = source->copied();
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

void Algorithm::take_plan(const QVariantMap& plan, const QgsProcessingContext& context) {
  take_layers(plan["layers"].toList(), context);
  outputs_ = plan["outputs"].toMap();
  request_.command = spec_.command;
  const QVariantMap texts = plan["options"].toMap();
  for (const OptionSpec& option : job::options()) {
    if (texts.contains(option.name))
      job::set_option(request_, option, texts[option.name].toString().toStdString());
  }
}

bool Algorithm::prepareAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                                 QgsProcessingFeedback* /*feedback*/) {
  try {
    take_plan(ask_python("plan", call_for(parameters, context)), context);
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
  return reporting_failure([&] {
    if (refusal_) std::rethrow_exception(refusal_);
    const std::stop_token token = stop.get_token();
    const StopScope scope{token};
    const auto warn = [&](const std::string& message) { listener.pushWarning(reworded(message)); };
    job::Job job{
        request_, std::move(inputs_), outputs_["OUTPUT"].toMap()["holds_curves"].toBool(), {warn, {}, token}};
    return write_outputs(job, parameters, context, listener);
  });
}

QVariantMap Algorithm::write_outputs(job::Job& job, const QVariantMap& parameters,
                                     QgsProcessingContext& context, QgsProcessingFeedback& feedback) {
  // Opening a sink empties its file, so bad obstacles must come to light first.
  std::vector<job::Task> batch = job.next_batch();
  QVariantMap results;
  std::deque<QgisSink> sinks;  // For the rows, and then for any details.
  const auto open = [&](const QString& key, const job::Table& table, const QgsAttributeList& copied) {
    QgisSink& sink = sinks.emplace_back(outputs_[key].toMap(), table, inside_fields_, copied);
    QString id;
    QgsFeatureSink* opened =
        parameterAsSink(parameters, key, context, id, sink.fields(), sink.geometry_type(), crs_);
    sink.attach(opened, id, invalidSinkError(parameters, key));
    const bool is_centers = table.geometry_type == job::GeometryType::point;
    style_when_loaded(id, key != "OUTPUT" ? key.toLower() : is_centers ? "centers" : "circles", context);
    results[key] = id;
  };
  double largest_radius = -1;
  try {
    open("OUTPUT", job.table(), copied_);
    if (const auto table = job::detail_table(request_)) open(QString{table->name}.toUpper(), *table, {});
    for (; !batch.empty(); batch = job.next_batch()) {
      for (const job::Task& task : batch) {
        for (const job::Row& row : task.rows) sinks.front().add(row, task.attributes);
        for (const job::Row& row : task.details) sinks.back().add(row, {});
        largest_radius = std::max(largest_radius, task.largest_radius.value_or(-1));
      }
      for (QgisSink& sink : sinks) sink.flush();
      feedback.setProgress(100 * job.progress().value_or(0));
    }
    for (QgisSink& sink : sinks) sink.finish();
  } catch (...) {
    for (QgisSink& sink : sinks) sink.discard();
    throw;
  }
  feedback.pushInfo(QString::fromStdString(job.summary()));
  for (const Status status : statuses) results[count_key(status)] = static_cast<qlonglong>(job.count(status));
  if (spec_.command != Command::cell)
    results["LARGEST_RADIUS"] = largest_radius < 0 ? QVariant{} : largest_radius;
  return results;
}

}  // namespace sepcircle::plugin

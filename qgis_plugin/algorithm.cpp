#include "algorithm.h"

#include <qgsprocessingfeedback.h>
#include <qgsprocessingoutputs.h>
#include <qgsvectorlayer.h>

#include <algorithm>

#include "adapters/ogr_geometry.h"
#include "identity.h"
#include "qgis_sink.h"
#include "qgis_source.h"

namespace sepcircle::plugin {
namespace {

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

bool is_given(const QVariantMap& parameters, const QString& key) {
  const QVariant value = parameters.value(key);
  return value.isValid() && !value.isNull() &&
         !(value.userType() == QMetaType::QString && value.toString().isEmpty());
}

/// A complaint if an output would replace an input, which is still being read while it is written.
QString clash_in(const InputIdentities& inputs, const QVariantMap& parameters,
                 QgsProcessingContext& context) {
  for (const Identity& identity : inputs) {
    for (const char* key : {"OUTPUT", "CONTACTS", "PIECES"}) {
      if (replaces(destination_of(parameters.value(key), context), identity))
        return Algorithm::tr("%1 is an input, and will not be written over: choose another name").arg(key);
    }
  }
  return {};
}

/// Features are compared by the fields that all have. A virtual one may differ each time that it is read.
void take_fingerprints(std::span<QgisSource* const> sources) {
  QStringList names;
  for (const QString& name : sources.front()->fields().names()) {
    const auto has_field = [&](const QgisSource* source) {
      const int index = source->fields().indexOf(name);
      return index >= 0 && source->fields().fieldOrigin(index) == stored_field;
    };
    if (std::ranges::all_of(sources, has_field)) names << name;
  }
  for (QgisSource* source : sources) source->take_fingerprints(names);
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

QgsProcessingParameterDefinition* Algorithm::parameter_for(const OptionSpec& option) const {
  const QString key = key_of(option);
  const QString label = tr(option.help);
  if (option.is_flag()) return new QgsProcessingParameterBoolean{key, label, false};
  if (std::holds_alternative<std::optional<double> Request::*>(option.member)) {
    auto* distance = new QgsProcessingParameterDistance{
        key, label, {}, spec_.inside != nullptr ? "INPUT" : "OBSTACLES", true, 0};
    distance->setMetadata(presentation().distance_metadata);
    return distance;
  }
  if (std::holds_alternative<std::optional<int> Request::*>(option.member)) {
    return new QgsProcessingParameterNumber{key, label, whole_number, {}, true, 1};
  }
  if (option.text == OptionSpec::Text::dataset)
    return new QgsProcessingParameterFeatureSource{key, label, {static_cast<int>(polygon_layer)}, {}, true};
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
    const QList<int> types =
        spec_.takes_polygons() ? QList<int>{static_cast<int>(polygon_layer)} : any_geometry;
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

void Algorithm::read_option(const OptionSpec& option, const QVariantMap& parameters,
                            QgsProcessingContext& context) {
  const QString key = key_of(option);
  if (!is_given(parameters, key) || option.text == OptionSpec::Text::dataset) return;
  QString value;
  if (option.is_flag()) {
    value = is_second_output(option) || parameterAsBoolean(parameters, key, context) ? "yes" : "no";
  } else if (!option.choices().empty()) {
    value = QString{option.value}.split('|').value(parameterAsEnum(parameters, key, context));
  } else if (option.text == OptionSpec::Text::plain) {
    value = QString::number(parameterAsDouble(parameters, key, context), 'g', 17);
  } else {
    value = parameterAsString(parameters, key, context);
  }
  job::set_option(request_, option, value.toStdString());
}

InputIdentities Algorithm::open_sources(const QVariantMap& parameters, QgsProcessingContext& context) {
  InputIdentities identities;
  bool has_crs = false;
  const auto wrap = [&](QgsProcessingFeatureSource* opened, const QString& key) {
    if (opened == nullptr) throw QgsProcessingException{invalidSourceError(parameters, key)};
    if (!std::exchange(has_crs, true)) crs_ = opened->sourceCrs();
    return std::make_unique<QgisSource>(std::unique_ptr<QgsProcessingFeatureSource>{opened}, crs_, context);
  };
  const auto open = [&](const QString& key) {
    return wrap(parameterAsSource(parameters, key, context), key);
  };
  Identity inside;
  std::vector<QgisSource*> one_layer;  // The inside, and the obstacle layers that are the same layer.
  if (spec_.inside != nullptr) {
    auto source = open("INPUT");
    inside = identities.emplace_back(identity_of(parameters.value("INPUT"), context));
    one_layer = {source.get()};
    inside_fields_ = source->fields();
    source->keep_attributes();
    const auto lack = [](const std::string& field) {
      return QgsProcessingException{tr("The input has no field %1").arg(field.c_str())};
    };
    if (!request_.group_by.empty() && !source->set_key(request_.group_by)) throw lack(request_.group_by);
    if (!request_.priority.empty() && !source->set_priority(request_.priority)) throw lack(request_.priority);
    for (int i = 0; i < inside_fields_.count(); ++i) {
      if (!request_.is_grouped() || i == source->key()) copied_.push_back(i);
    }
    inputs_.inside = std::move(source);
  }
  bool has_clearance_field = request_.clearance_field.empty();
  const auto add_obstacles = [&](std::unique_ptr<QgisSource> source, const QVariant& given) {
    if (!request_.clearance_field.empty() && source->set_key(request_.clearance_field))
      has_clearance_field = true;
    const Identity& identity = identities.emplace_back(identity_of(given, context));
    source->set_location(identity.path());
    if (inside.is_same_layer(identity)) one_layer.push_back(source.get());
    inputs_.obstacles.push_back(std::move(source));
  };
  if (spec_.takes_obstacles()) {
    if (spec_.has_obstacles || is_given(parameters, "OBSTACLES"))
      add_obstacles(open("OBSTACLES"), parameters.value("OBSTACLES"));
    for (QgsMapLayer* layer : parameterAsLayerList(parameters, "ADD_OBSTACLES", context)) {
      const QVariant given = QVariant::fromValue(layer);
      add_obstacles(wrap(QgsProcessingUtils::variantToSource(given, context), "ADD_OBSTACLES"), given);
    }
  }
  if (one_layer.size() > 1) take_fingerprints(one_layer);
  if (!has_clearance_field)
    throw QgsProcessingException{
        tr("No obstacle layer has the field %1").arg(request_.clearance_field.c_str())};
  const auto open_region = [&](const QString& key) -> std::unique_ptr<QgisSource> {
    if (!is_given(parameters, key)) return nullptr;
    identities.push_back(identity_of(parameters.value(key), context));
    return open(key);
  };
  inputs_.within = open_region("WITHIN");
  inputs_.center_within = open_region("CENTER_WITHIN");
  inputs_.crs = describe_crs(crs_);
  inputs_.overlay = ogr_overlay();
  return identities;
}

bool Algorithm::checkParameterValues(const QVariantMap& parameters, QgsProcessingContext& context,
                                     QString* message) const {
  if (!QgsProcessingAlgorithm::checkParameterValues(parameters, context, message)) return false;
  InputIdentities inputs;
  for (const QVariant& layer : parameters.value("ADD_OBSTACLES").toList())
    inputs.push_back(identity_of(layer, context));
  for (const char* key : {"INPUT", "OBSTACLES", "ADD_OBSTACLES", "WITHIN", "CENTER_WITHIN"}) {
    if (is_given(parameters, key)) inputs.push_back(identity_of(parameters.value(key), context));
  }
  const QString clash = clash_in(inputs, parameters, context);
  if (message != nullptr) *message = clash;
  return clash.isEmpty();
}

bool Algorithm::prepareAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                                 QgsProcessingFeedback* /*feedback*/) {
  return reporting_failure([&] {
    request_.command = spec_.command;
    for (const OptionSpec& option : job::options()) {
      if (is_offered(option, spec_.command)) read_option(option, parameters, context);
    }
    const InputIdentities inputs = open_sources(parameters, context);
    // A model runs its steps without checking them first.
    if (const QString clash = clash_in(inputs, parameters, context); !clash.isEmpty())
      throw QgsProcessingException{clash};
    return true;
  });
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
    const auto warn = [&](const std::string& message) { listener.pushWarning(reworded(message)); };
    job::Job job{request_,
                 std::move(inputs_),
                 holds_curves(destination_of(parameters.value("OUTPUT"), context)),
                 {warn, {}, stop.get_token()}};
    return write_rows(job, parameters, context, listener);
  });
}

QVariantMap Algorithm::write_rows(job::Job& job, const QVariantMap& parameters, QgsProcessingContext& context,
                                  QgsProcessingFeedback& feedback) {
  // Opening a sink empties its file, so bad obstacles must come to light first.
  std::vector<job::Task> batch = job.next_batch();
  QVariantMap results;
  const auto open = [&](const QString& key, const job::Table& table, const std::vector<int>& copied) {
    QgisSink sink{table, inside_fields_, copied};
    QString id;
    sink.attach(parameterAsSink(parameters, key, context, id, sink.fields(), sink.geometry_type(), crs_),
                invalidSinkError(parameters, key));
    const bool is_centers = table.geometry_type == job::GeometryType::point;
    style_when_loaded(id, key != "OUTPUT" ? key.toLower() : is_centers ? "centers" : "circles", context);
    results[key] = id;
    return sink;
  };
  QgisSink rows = open("OUTPUT", job.table(), copied_);
  std::optional<QgisSink> details;
  if (const auto table = job::detail_table(request_))
    details.emplace(open(QString{table->name}.toUpper(), *table, {}));

  double largest_radius = -1;
  for (; !batch.empty() && !feedback.isCanceled(); batch = job.next_batch()) {
    for (const job::Task& task : batch) {
      for (const job::Row& row : task.rows) rows.add(row, task.attributes);
      for (const job::Row& row : task.details) details->add(row, {});
      largest_radius = std::max(largest_radius, task.largest_radius.value_or(-1));
    }
    rows.flush();
    if (details) details->flush();
    feedback.setProgress(100 * job.progress().value_or(0));
  }
  feedback.pushInfo(QString::fromStdString(job.summary()));
  for (const Status status : statuses) results[count_key(status)] = static_cast<qlonglong>(job.count(status));
  if (spec_.command != Command::cell)
    results["LARGEST_RADIUS"] = largest_radius < 0 ? QVariant{} : largest_radius;
  return results;
}

}  // namespace sepcircle::plugin

#include "batch/plan.h"

#include <sys/stat.h>

#include "batch/shared_layers.h"
#include "input/ogr_inputs.h"
#include "output/detail_layers.h"
#include "output/output_files.h"
#include "output/own_results.h"
#include "output/sqlite_file.h"
#include "text/ascii.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

namespace fs = std::filesystem;

constexpr const char* placeholder = "{name}";

/// Returns a file's name without its extension, or its two if it is packed, as in lots.shp.zip.
std::string name_of(const std::string& dataset) {
  fs::path path = DatasetName{dataset}.name;
  if (!path.has_filename()) path = path.parent_path();
  if (has_extension(path, {"zip", "gz", "pbf"}) &&
      has_extension(path.stem(), {"shp", "gpkg", "gdb", "geojson", "gml", "csv", "osm"}))
    path = path.stem();
  return path.stem();
}

/// Two names of one file that exists have the same identity, whatever links lead to it.
std::string identity_of(const fs::path& file) {
  struct stat status {};
  return stat(file.c_str(), &status) == 0 ? fmt::format("{} {}", status.st_dev, status.st_ino)
                                          : canonical_name(file);
}

}  // namespace

bool has_placeholder(const std::string& text) { return text.find(placeholder) != std::string::npos; }

bool is_batch(const job::Request& request) {
  const bool names_outputs = has_placeholder(request.output) || has_placeholder(request.output_layer);
  for (const std::string& dataset : datasets_of(request)) {
    job::require(names_outputs || !has_placeholder(dataset) || exists(DatasetName{dataset}.name),
                 "{name} in an input needs one in the output too");
    job::require(!names_outputs || !has_placeholder(DatasetName{dataset}.subset + request.inside_where +
                                                    request.obstacle_where),
                 "{name} cannot stand in a filter");
  }
  return names_outputs;
}

std::vector<std::string> datasets_of(const job::Request& request) {
  std::vector<std::string> names = request.more_obstacles;
  names.insert(names.end(), {request.inside, request.obstacles, request.within, request.guide});
  std::erase(names, "");
  return names;
}

BatchPlan::BatchPlan(const job::Request& request, Catalog& catalog) : request_{request}, catalog_{catalog} {
  const std::string& first = first_input_of(request);
  job::require(
      !is_connection(first) && !first.starts_with("/vsistd") && !has_placeholder(DatasetName{first}.name),
      "{name} comes from the files of the first input, so that must be a file or a pattern such as "
      "'lots/*.shp'");
  job::require(
      !request.output.starts_with("/vsistd") && std::ranges::count(datasets_of(request), "/vsistdin/") == 0,
      "a batch reads no standard input, and writes no standard output");
  inputs_ = Catalog{}.matches(first);
  if (has_one_output() && !is_connection(request.output)) {
    job::require(Format{request}.is_container(),
                 fmt::format("layers cannot be added to {}: put {{name}} in its name, or write a GeoPackage",
                             printable_name(request.output)));
    // A database that a killed run has left cannot be read until it is opened for writing.
    if (Format{request}.is_sqlite() && exists(request.output) && !logs_of(request.output).empty())
      in_context("cannot write " + request.output, [&] { await_database(request.output); });
    adds_layers_ =
        request.update || request.overwrite || !exists(request.output) || is_result_file(request.output);
    if (!adds_layers_)
      throw error_of("{} exists: give --update to add layers to it, or choose another name", request.output);
  }
  if (!has_one_output()) drop_own_outputs();
  check_outputs();
}

/// A pattern may match what an earlier run of the batch has written beside its inputs.
void BatchPlan::drop_own_outputs() {
  std::map<std::string, std::string> writers;
  for (std::size_t job = 0; job < size(); ++job) {
    for (const std::string& file : files_written_by(request_of(job)))
      writers[identity_of(file)] = inputs_[job];
  }
  std::erase_if(inputs_, [&](const std::string& input) {
    const std::string file = DatasetName{input}.name;
    const auto writer = writers.find(identity_of(file));
    return writer != writers.end() && writer->second != input && is_result_file(file);
  });
}

std::vector<std::string> files_written_by(const job::Request& job) {
  const Format format{job};
  const std::vector<std::string> layers = layer_names(job);
  const OutputFiles output{job, format, {}, layers};
  std::vector<std::string> files;
  for (std::size_t i = 0; i < (format.has_layers() ? 1 : layers.size()); ++i)
    files.push_back(output.path_of(i));
  if (!job.plot.empty()) files.push_back(job.plot);
  return files;
}

bool BatchPlan::has_one_output() const { return !has_placeholder(request_.output); }

job::Request BatchPlan::request_of(std::size_t job) const {
  job::Request request = request_;
  const std::string name = name_of(inputs_[job]);
  const auto fill = [&](std::string& text) { text = CPLString{text}.replaceAll(placeholder, name); };
  const auto fill_dataset = [&](std::string& text) {
    if (is_pattern(text)) text = CPLString{text}.replaceAll(placeholder, escaped_for_pattern(name));
    fill(text);
  };
  first_input_of(request) = inputs_[job].substr(0, DatasetName{inputs_[job]}.name.size());
  std::string settings = inputs_[job].substr(first_input_of(request).size());
  std::string first = std::exchange(first_input_of(request), "");
  // On a server, what comes before a dot is a schema.
  request.output_layer = CPLString{request.output_layer}.replaceAll(
      placeholder, is_connection(request.output) ? CPLString{name}.replaceAll('.', '_') : CPLString{name});
  for (std::string* text : {&request.output, &request.plot, &request.inside_layer, &settings}) fill(*text);
  for (std::string* dataset : {&request.obstacles, &request.within, &request.guide}) fill_dataset(*dataset);
  std::ranges::for_each(request.obstacle_layers, fill);
  std::ranges::for_each(request.more_obstacles, fill_dataset);
  first_input_of(request) = first + settings;
  request.update = request.update || adds_layers_;
  return request;
}

/// Only opening a job's inputs tells of the files behind them, as those of a VRT. A job that cannot be opened
/// will fail in its turn.
std::vector<fs::path> BatchPlan::files_read_by(const job::Request& job, bool opens) const {
  std::vector<fs::path> files;
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  const auto attempt = [](const auto& step) {
    try {
      step();
    } catch (const SharedFailure& failure) {
      std::rethrow_exception(failure.cause);
    } catch (const std::runtime_error&) {  // NOLINT(bugprone-empty-catch)
    } catch (const job::UsageError&) {     // NOLINT(bugprone-empty-catch)
    }
  };
  for (const std::string& dataset : datasets_of(job)) {
    attempt([&] {
      for (const std::string& match :
           is_pattern(dataset) ? catalog_.matches(dataset) : std::vector{dataset}) {
        const std::string name = DatasetName{match}.name;
        const std::vector<fs::path> named = files_named_in(name);
        files.push_back(named.empty() ? fs::path{name} : named.front());
      }
    });
  }
  attempt([&] {
    for (const Provenance& input : opens ? open_inputs(job, catalog_).in_use : std::vector<Provenance>{})
      files.insert(files.end(), input.files.begin(), input.files.end());
  });
  return files;
}

void BatchPlan::check_outputs() const {
  std::map<std::string, std::size_t> writers;  // Each file and layer has the job that writes it.
  const auto claim = [&](const std::string& key, const std::string& shown, std::size_t job) {
    if (const std::size_t other = writers.try_emplace(key, job).first->second; other != job)
      throw error_of<job::UsageError>("{} and {} would both write {}: rename one, or run them apart{}",
                                      inputs_[other], inputs_[job], printable_name(shown),
                                      shown == request_.plot ? "; or put {name} in --plot" : "");
  };
  bool changes_files = false;
  for (std::size_t job = 0; job < size(); ++job) {
    const job::Request request = request_of(job);
    const Format format{request};
    const std::vector<std::string> layers = layer_names(request);
    const OutputFiles files{request, format, {}, layers};
    for (std::size_t i = 0; i < layers.size(); ++i) {
      // Databases know a layer in any letter case.
      has_one_output() ? claim(lower_case(format.stored_name(layers[i])), "the layer " + layers[i], job)
                       : claim(identity_of(files.path_of(i)), files.path_of(i), job);
    }
    for (const fs::path& file : files.existing()) claim(identity_of(file), file, has_one_output() ? 0 : job);
    if (!request.plot.empty()) claim(identity_of(request.plot), request.plot, job);
    changes_files = changes_files || (!files.existing().empty() && (request_.overwrite || request_.update));
  }
  std::size_t readers_of_output = 0;
  for (std::size_t job = 0; job < size(); ++job) {
    bool reads_output = false;
    for (const fs::path& file : files_read_by(request_of(job), changes_files)) {
      const auto writer = writers.find(identity_of(file));
      if (writer == writers.end()) continue;
      // With --update a job may add a layer to its own input, and then guards the layers that it reads.
      reads_output =
          request_.update && Format{request_}.is_container() && (has_one_output() || writer->second == job);
      if (!reads_output || (has_one_output() && readers_of_output != job))
        throw error_of("{} is an input, and will not be written over: write where no pattern matches",
                       file.string());
    }
    readers_of_output += reads_output ? 1 : 0;
  }
  if (has_one_output() && readers_of_output > 0 && readers_of_output < size())
    throw error_of("{} is an input, and will not be written over: write where no pattern matches",
                   request_.output);
}

}  // namespace sepcircle::tool

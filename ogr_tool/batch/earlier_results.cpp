#include "batch/earlier_results.h"

#include <fmt/ranges.h>

#include "input/attribute_filter.h"
#include "output/detail_layers.h"
#include "output/format.h"
#include "output/own_results.h"
#include "system/system.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

namespace fs = std::filesystem;

std::string digest_of(const std::string& text) { return fmt::format("{:x}", std::hash<std::string>{}(text)); }

/// Returns the words of this run's line that bear on its results. They have no passwords.
std::string line_of_this_run() {
  std::vector<std::string> words;
  bool is_count = false;
  for (const std::string& word : command_line()) {
    constexpr std::array idle{"-q", "--quiet", "--overwrite", "-overwrite", "--update", "-update"};
    if (!is_count && !word.starts_with("--threads") && std::ranges::count(idle, word) == 0)
      words.push_back(printable_name(word));
    is_count = word == "--threads";
  }
  if (!words.empty()) words.front().clear();
  return fmt::format("{}", fmt::join(words, "\n"));
}

/// Returns the files that change when a dataset is edited.
std::vector<fs::path> parts_of(const fs::path& dataset) {
  std::error_code error;
  std::vector<fs::path> parts{fs::directory_iterator{dataset, error}, fs::directory_iterator{}};
  if (error) parts.push_back(dataset);
  for (const char* extension : {"dbf", "prj", "dat", "map", "mid"}) {
    if (const std::optional<std::string> part = sidecar(dataset, extension)) parts.emplace_back(*part);
  }
  if (const fs::path log = dataset.string() + "-wal"; fs::file_size(log, error) > 0 && !error)
    parts.push_back(log);
  return parts;
}

}  // namespace

EarlierResults::EarlierResults(const job::Request& request, const BatchPlan& plan)
    : request_{request},
      plan_{plan},
      line_{line_of_this_run()},
      mark_name_{"sepcircle." + digest_of(request.output_layer)} {
  if (!plan.has_one_output()) return;
  // The first new layer would make the whole file look up to date, so all are judged now.
  layers_.resize(plan.size());
  replaces_layers_ = request.overwrite && !is_connection(request.output) && exists(request.output) &&
                     note_on(request.output, mark_name_) != mark_of(request);
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  const GDALDatasetUniquePtr output{
      request.overwrite ? nullptr : GDALDataset::Open(request.output.c_str(), GDAL_OF_VECTOR)};
  const Format format{request};
  const CPLStringList options = format.layer_options();
  for (std::size_t job = 0; output && job < plan.size(); ++job) {
    const job::Request own = plan.request_of(job);
    std::string name = format.stored_name(own.output_layer);
    if (options["SCHEMA"] != nullptr)
      name = fmt::format("{}.{}", options["SCHEMA"], name.substr(name.find('.') + 1));
    OGRLayer* layer = output->GetLayerByName(name.c_str());
    if (layer == nullptr || !are_result_fields(field_names(*layer->GetLayerDefn()))) continue;
    if (!is_connection(request.output)) check_up_to_date(own);
    layers_[job] = own.plot.empty() || exists(own.plot) ? State::whole : unfinished(own);
  }
}

/// A tile may be added, removed or replaced by an older one, so the inputs' names and sizes count too.
std::string EarlierResults::mark_of(job::Request job) const {
  // The mark of a shared output can stand only for the shared inputs.
  if (plan_.has_one_output()) {
    job = request_;
    first_input_of(job).clear();
  }
  std::string text = line_;
  for (const fs::path& file : plan_.files_read_by(job, false)) {
    std::error_code ignored;
    if (!fs::equivalent(file, job.output, ignored))
      text += fmt::format("\n{} {}", file.string(), fs::file_size(file, ignored));
  }
  return digest_of(text);
}

void EarlierResults::check_up_to_date(const job::Request& job) const {
  std::vector<fs::path> files = plan_.files_read_by(job, false);
  if (std::ranges::any_of(files, [](const fs::path& file) { return has_extension(file, {"vrt"}); }))
    files = plan_.files_read_by(job, true);
  for (const fs::path& file : files) {
    for (const fs::path& part : parts_of(file)) {
      std::error_code error;
      if (const auto changed = fs::last_write_time(part, error);
          !error && changed > fs::last_write_time(job.output, error) && !error)
        throw error_of("{} is older than {}: give --overwrite to replace it", job.output, part.string());
    }
  }
  if (const std::string mark = note_on(job.output, mark_name_); !mark.empty() && mark != mark_of(job))
    throw error_of("{} was made with other options or inputs: give --overwrite to replace it", job.output);
}

EarlierResults::State EarlierResults::state_of(std::size_t job) const {
  if (plan_.has_one_output()) return layers_[job];
  const job::Request own = plan_.request_of(job);
  if (request_.overwrite || is_connection(own.output) || !exists(own.output)) return State::missing;
  const Format format{own};
  // Some formats have no fields to be known by, as GeoJSON has none without rows.
  const bool is_result = format.is_container()
                             ? is_result_file(own.output, format.stored_name(layer_names(own).front()))
                             : !note_on(own.output, mark_name_).empty() || is_result_file(own.output);
  if (!is_result) return State::missing;
  check_up_to_date(own);
  return std::ranges::all_of(files_written_by(own), [](const std::string& file) { return exists(file); })
             ? State::whole
             : unfinished(own);
}

/// Only the mark shows that a result is this batch's own, and so may be replaced unasked.
EarlierResults::State EarlierResults::unfinished(const job::Request& job) const {
  return is_connection(job.output) || note_on(job.output, mark_name_).empty() ? State::missing
                                                                              : State::partial;
}

void EarlierResults::mark(const job::Request& job, bool is_last) const {
  if (is_connection(job.output)) return;
  // Until all the old layers of a shared output are replaced, it is the result of no one line.
  set_note_on(job.output, mark_name_, replaces_layers_ && !is_last ? "mixed" : mark_of(job));
}

}  // namespace sepcircle::tool

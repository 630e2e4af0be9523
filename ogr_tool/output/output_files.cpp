#include "output/output_files.h"

#include <fmt/core.h>

#include "input/attribute_filter.h"
#include "output/detail_layers.h"
#include "output/own_results.h"
#include "work/errors.h"

namespace sepcircle::tool {

namespace fs = std::filesystem;

OutputFiles::OutputFiles(const job::Request& request, const Format& format,
                         std::span<const Provenance> inputs, std::span<const std::string> layers)
    : request_{request},
      format_{format},
      inputs_{inputs},
      layers_{layers},
      name_{canonical_name(request.output)} {
  const auto note = [&](const fs::path& file) {
    std::error_code ignored;
    if (fs::exists(file, ignored) && std::ranges::count(existing_, file) == 0) existing_.push_back(file);
  };
  const auto note_with_sidecars = [&](fs::path path) {
    note(path);
    for (const std::string& extension : format.sidecar_extensions()) {
      note(path.replace_extension(extension));
      note(path.replace_extension(CPLString{extension}.toupper().c_str()));
    }
  };
  for (std::size_t position = 0; position < layers.size(); ++position) note_with_sidecars(path_of(position));
  if (!request.overwrite || format.has_layers() || std::ranges::count(existing_, fs::path{name_}) == 0)
    return;
  // Old details would point at the wrong rows of the new file, so they go with the old one.
  for (const job::Command* command : commands_with_details()) {
    const std::string path = path_beside(command->details->table.name);
    const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
    std::error_code ignored;
    const bool may_go = fs::is_regular_file(path, ignored) && !is_input(path);
    const GDALDatasetUniquePtr old{may_go ? GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR) : nullptr};
    if (old && old->GetLayerCount() == 1 &&
        holds_details(field_names(*old->GetLayer(0)->GetLayerDefn()), *command))
      note_with_sidecars(path);
  }
}

std::string OutputFiles::path_beside(std::string_view details) const {
  const fs::path path{name_};
  return path.parent_path() /
         fmt::format("{}_{}{}", path.stem().string(), details, path.extension().string());
}

std::string OutputFiles::path_of(std::size_t position) const {
  return position == 0 || format_.has_layers() ? name_ : path_beside(request_.command->details->table.name);
}

bool OutputFiles::is_input(const fs::path& file) const {
  return std::ranges::any_of(inputs_, [&](const Provenance& input) { return input.reads_file(file); });
}

void OutputFiles::refuse_input(const fs::path& file) const {
  if (!is_input(file)) return;
  const std::string what = file == name_ ? request_.output + " is"
                                         : fmt::format("{} would take {}, which is part of", request_.output,
                                                       file.filename().string());
  throw error_of("{} an input, and will not be written over: {}", what,
                 format_.is_container() ? "give --update to add a layer to it" : "choose another name");
}

bool OutputFiles::is_bare_second_file(const fs::path& file) const {
  if (file == name_ || !fs::exists(name_) || !fs::is_regular_file(file) ||
      std::chrono::abs(fs::last_write_time(file) - fs::last_write_time(name_)) > std::chrono::minutes{1})
    return false;
  if (!format_.has_fields() || fs::file_size(file) == 0) return true;
  // Some formats, such as GeoJSON, name their fields only in their rows.
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  const GDALDatasetUniquePtr old{GDALDataset::Open(file.c_str(), GDAL_OF_VECTOR)};
  return old && old->GetLayerCount() == 1 && old->GetLayer(0)->GetLayerDefn()->GetFieldCount() == 0 &&
         old->GetLayer(0)->GetFeatureCount() == 0;
}

std::optional<fs::path> OutputFiles::foreign_file(std::size_t first) const {
  for (std::size_t position = first; position < layers_.size(); ++position) {
    const fs::path dataset = path_of(position);
    const auto part =
        std::ranges::find(existing_, dataset.stem(), [](const fs::path& file) { return file.stem(); });
    if (part != existing_.end() && !is_result_file(dataset) && !is_bare_second_file(dataset)) return *part;
  }
  return std::nullopt;
}

void OutputFiles::check_existing() const {
  const bool adds_layers = request_.update && format_.is_container();
  if (existing_.empty() || adds_layers) return;
  for (const fs::path& file : existing_) refuse_input(file);
  if (format_.is_container()) {
    if (request_.overwrite) return;
    // --overwrite would replace only the layers that this run writes.
    const bool is_result = is_result_file(name_, format_.stored_name(layers_.front()));
    throw error_of("{} exists: give {}--update to add a layer to it, or choose another name",
                   existing_.front().filename().string(),
                   is_result ? "--overwrite to replace its result, or " : "");
  }
  if (request_.overwrite && request_.update && fs::exists(name_) && !is_result_file(name_))
    throw error_of(
        "--update cannot add a layer to {}, and all that it holds would be lost: choose another name, or "
        "leave out --update",
        request_.output);
  // --overwrite is for the file that the user has named, and not for a second one beside it.
  const std::optional<fs::path> foreign = foreign_file(!request_.overwrite    ? 0
                                                       : format_.has_layers() ? layers_.size()
                                                                              : 1);
  if (request_.overwrite && !foreign) return;
  throw error_of("{} exists{}", foreign.value_or(existing_.front()).filename().string(),
                 advice_on_existing(!foreign, "choose another name for the output"));
}

std::vector<fs::path> OutputFiles::replaceable(std::span<const fs::path> made) const {
  std::vector<fs::path> files = existing_;
  for (const fs::path& file : made) {
    if (!fs::exists(file) || std::ranges::count(existing_, file) > 0) continue;
    refuse_input(file);
    if (file == name_)
      throw error_of("another program made {} meanwhile, so it is left as it is: run again", request_.output);
    if (!request_.overwrite)
      throw error_of("{} exists{}", file.filename().string(),
                     advice_on_existing(is_result_file(file), "choose another name for the output"));
    files.push_back(file);
  }
  return files;
}

}  // namespace sepcircle::tool

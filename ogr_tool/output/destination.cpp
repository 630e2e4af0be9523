#include "output/destination.h"

#include "input/gdal_errors.h"

namespace sepcircle::tool {

namespace fs = std::filesystem;

Destination::Destination(const job::Request& request, const Format& format,
                         std::span<const LayerInUse> inputs, std::vector<std::string> layer_names)
    : request_{request},
      format_{format},
      layer_names_{std::move(layer_names)},
      name_{canonical_name(request.output)},
      is_file_{!name_.starts_with("/vsi") && !is_connection(name_)},
      is_stream_{name_.starts_with("/vsistdout")} {
  check_inputs(inputs);
  if (is_connection(name_)) {
    open_existing(name_);
    return;
  }
  if (is_stream_ && layer_names_.size() > 1 && !format.has_layers()) {
    throw job::UsageError{
        fmt::format("standard output cannot hold the second layer {}: write to a file", layer_names_[1])};
  }
  if (!is_file_) {
    VSIStatBufL status;
    if (!is_stream_ && VSIStatL(name_.c_str(), &status) == 0)
      throw std::runtime_error{fmt::format("{} exists, and cannot be replaced safely there", name_)};
    return;
  }
  if (fs::exists(name_) && !fs::is_regular_file(name_) &&
      !(fs::is_directory(name_) && format.is("OpenFileGDB"))) {
    throw std::runtime_error{fmt::format("{} is not a file: name a file to write", request.output)};
  }
  staging_.emplace(name_);
  const std::vector<fs::path> existing = existing_files();
  if (existing.empty()) return;
  if (!request.overwrite && !(request.update && format.is_container())) {
    throw std::runtime_error{fmt::format("{} exists: give --overwrite to replace it{}",
                                         existing.front().filename().string(),
                                         format.is_container() ? ", or --update to add a layer to it" : "")};
  }
  // SQLite keeps these while a program has the file open, or after one died; a copy would lack what they
  // hold.
  const bool is_busy = fs::exists(name_ + "-wal") || fs::exists(name_ + "-journal");
  if (!format.is_container() || !(request.update || is_busy || has_more_than_our_layers())) return;
  if (is_busy) {
    staging_.reset();
    open_existing(name_);
    return;
  }
  copied_at_ = fs::last_write_time(name_);
  std::error_code error;
  fs::copy(name_, staging_->path_for(name_), fs::copy_options::recursive, error);
  if (error)
    throw std::runtime_error{
        fmt::format("cannot make a working copy of {}: {}", request.output, error.message())};
  open_existing(staging_->path_for(name_));
}

Destination::~Destination() {
  ErrorTrap trap;
  sinks_.clear();
  for (GDALDataset* dataset : in_transaction_) dataset->RollbackTransaction();
  datasets_.clear();
  trap.forget();
}

std::string Destination::cannot_write() const {
  return fmt::format("cannot write {}", printable_name(request_.output));
}

std::string Destination::path_of(std::size_t position) const {
  if (position == 0 || format_.has_layers()) return name_;
  const fs::path path{name_};
  return path.parent_path() / fmt::format("{}_{}{}", path.stem().string(),
                                          request_.pieces ? "pieces" : "contacts", path.extension().string());
}

std::vector<fs::path> Destination::existing_files() const {
  std::vector<fs::path> files;
  for (std::size_t position = 0; position < layer_names_.size(); ++position) {
    const fs::path path = path_of(position);
    files.push_back(path);
    for (const std::string& extension : format_.sidecar_extensions()) {
      files.push_back(fs::path{path}.replace_extension(extension));
      files.push_back(fs::path{path}.replace_extension(CPLString{extension}.toupper().c_str()));
    }
  }
  std::erase_if(files, [](const fs::path& file) { return !fs::exists(file); });
  return files;
}

void Destination::check_inputs(std::span<const LayerInUse> inputs) const {
  const std::vector<fs::path> files = is_file_ ? existing_files() : std::vector<fs::path>{};
  for (const LayerInUse& input : inputs) {
    std::error_code ignored;
    const auto is_input = [&](const fs::path& file) {
      const bool is_in_folder = !format_.has_layers() &&
                                fs::equivalent(file.parent_path(), input.identity, ignored) &&
                                file.stem() == input.layer;
      return is_in_folder || fs::equivalent(file, input.identity, ignored);
    };
    if (input.identity != name_ && std::ranges::none_of(files, is_input)) continue;
    if (is_file_ && !(format_.is_container() && request_.update)) {
      throw std::runtime_error{
          fmt::format("{} is an input, and will not be written over: {}", request_.output,
                      format_.is_container() ? "give --update to add a layer to it" : "choose another name")};
    }
    if (std::ranges::any_of(layer_names_, [&](const std::string& name) {
          return EQUAL(name.c_str(), input.layer.c_str());
        })) {
      throw std::runtime_error{
          fmt::format("the layer {} is an input, and will not be written over: choose another --output-layer",
                      input.layer)};
    }
  }
}

bool Destination::has_more_than_our_layers() const {
  ErrorTrap trap;
  const GDALDatasetUniquePtr old{GDALDataset::Open(name_.c_str(), GDAL_OF_VECTOR | GDAL_OF_RASTER)};
  trap.forget();
  if (!old || old->GetDriver() != &format_.driver()) return false;
  if (old->GetRasterCount() > 0 || old->GetMetadata("SUBDATASETS") != nullptr) return true;
  for (OGRLayer* layer : old->GetLayers()) {
    if (std::ranges::find(layer_names_, layer->GetName()) == layer_names_.end()) return true;
  }
  return false;
}

void Destination::begin(GDALDatasetUniquePtr dataset) {
  if (dataset->TestCapability(ODsCTransactions) != 0 && dataset->StartTransaction() == OGRERR_NONE)
    in_transaction_.push_back(dataset.get());
  datasets_.push_back(std::move(dataset));
}

void Destination::open_existing(const std::string& path) {
  const ErrorTrap trap;
  const std::string shown = printable_name(request_.output);
  GDALDatasetUniquePtr opened{
      GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR | GDAL_OF_UPDATE | GDAL_OF_VERBOSE_ERROR)};
  trap.check(opened != nullptr, fmt::format("cannot update {}", shown));
  adds_layers_ = true;
  GDALDataset& dataset = *opened;
  begin(std::move(opened));
  for (const std::string& name : layer_names_) {
    for (int i = dataset.GetLayerCount() - 1; i >= 0; --i) {
      if (!EQUAL(dataset.GetLayer(i)->GetName(), name.c_str())) continue;
      if (!request_.overwrite) {
        throw std::runtime_error{fmt::format(
            "{} has a layer {}: give --overwrite to replace it, or another --output-layer", shown, name)};
      }
      trap.check(dataset.DeleteLayer(i) == OGRERR_NONE, fmt::format("cannot replace {} in {}", name, shown));
    }
  }
}

Destination::Sink& Destination::create_layer(std::size_t position, const job::Table& table,
                                             const std::optional<OGRSpatialReference>& crs,
                                             const OGRFeatureDefn* source_fields, std::vector<int> copied) {
  const ErrorTrap trap;
  const std::string what = cannot_write();
  const std::string path = staging_ ? staging_->path_for(path_of(position)).string() : path_of(position);
  if (!adds_layers_ && (datasets_.empty() || !format_.has_layers())) {
    GDALDatasetUniquePtr created{
        format_.driver().Create(path.c_str(), 0, 0, 0, GDT_Unknown, format_.dataset_options().List())};
    trap.check(created != nullptr, what);
    begin(std::move(created));
  }
  // Drivers keep a counted reference to the CRS, so it must be on the heap.
  const std::unique_ptr<OGRSpatialReference, void (*)(OGRSpatialReference*)> counted{
      crs ? crs->Clone() : nullptr, [](OGRSpatialReference* own) { own->Release(); }};
  OGRLayer* layer = datasets_.back()->CreateLayer(layer_names_[position].c_str(), counted.get(),
                                                  table.geometry_type, format_.layer_options().List());
  trap.check(layer != nullptr, what);

  Dialect dialect = format_.dialect();
  dialect.reserved_names.insert(dialect.reserved_names.end(),
                                {layer->GetFIDColumn(), layer->GetGeometryColumn()});
  const OGRFeatureDefn& fields = *layer->GetLayerDefn();
  const int first = fields.GetFieldCount();
  for (int i = 0; i < first; ++i) dialect.reserved_names.emplace_back(fields.GetFieldDefn(i)->GetNameRef());
  FeatureMaker maker{table, source_fields, std::move(copied), std::move(dialect)};
  maker.set_first_field(format_.has_fields() ? std::optional{first} : std::nullopt);
  if (format_.has_fields()) {
    for (const auto& field : maker.fields()) trap.check(layer->CreateField(field.get()) == OGRERR_NONE, what);
    trap.check(fields.GetFieldCount() == first + std::ssize(maker.fields()), what + " with all its fields");
  } else if (position == 0) {
    CPLError(CE_Warning, CPLE_AppDefined, "%s holds only the geometry, not the fields",
             format_.driver().GetDescription());
  }
  if (staging_ && format_.is("GPKG")) {
    if (auto index = GeoPackageIndex::put_off(*datasets_.back(), *layer))
      indexes_.push_back(std::move(*index));
    trap.check(true, what);
  }
  return sinks_.emplace_back(*layer, std::move(maker), path);
}

Destination::Sink::Sink(OGRLayer& layer, FeatureMaker maker, std::string path)
    : layer_{layer},
      maker_{std::move(maker)},
      feature_{layer.GetLayerDefn()},
      path_{std::move(path)},
      name_{layer.GetName()} {}

bool Destination::Sink::write(job::Row& row, const std::any& attributes) {
  ++rows_;
  feature_.SetFID(OGRNullFID);
  maker_.fill(feature_, row, attributes);
  return layer_.CreateFeature(&feature_) == OGRERR_NONE;
}

void Destination::close() {
  ErrorTrap trap;
  const std::string what = cannot_write();
  std::vector<std::tuple<std::string, std::string, GIntBig>> written;
  for (const Sink& sink : sinks_) written.emplace_back(sink.path_, sink.name_, sink.rows_);
  sinks_.clear();
  for (GDALDataset* dataset : in_transaction_) trap.check(dataset->CommitTransaction() == OGRERR_NONE, what);
  in_transaction_.clear();
  datasets_.clear();
  trap.check(!is_stream_ || (std::fflush(stdout) == 0 && std::ferror(stdout) == 0), what);
  if (!staging_) return;
  try {
    for (const GeoPackageIndex& index : indexes_) index.build(staging_->path_for(name_));
  } catch (const std::runtime_error& error) {
    throw std::runtime_error{fmt::format("{}: {}", what, error.what())};
  }
  if (fs::space(staging_->path_for(name_).parent_path()).free == 0)
    throw std::runtime_error{what + ": the disk is full"};
  staging_->flush();
  if (format_.is("GPKG") || format_.is("SQLite")) return;  // SQLite reports every failure.

  // Several drivers ignore a failed write, or pass over a row that has no geometry.
  for (const auto& [path, name, rows] : written) {
    const GDALDatasetUniquePtr dataset{GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR)};
    if (!dataset && (rows == 0 || format_.driver().pfnOpen == nullptr)) continue;
    OGRLayer* layer = nullptr;
    if (dataset)
      layer = dataset->GetLayerCount() == 1 ? dataset->GetLayer(0) : dataset->GetLayerByName(name.c_str());
    GIntBig found = 0;
    while (layer != nullptr && OGRFeatureUniquePtr{layer->GetNextFeature()}) ++found;
    if (found < rows || trap.has_failed()) {
      throw std::runtime_error{fmt::format(
          "{}: only {} of {} rows read back; either the disk is full or {} cannot hold rows without geometry",
          what, found, rows, format_.driver().GetDescription())};
    }
  }
  trap.forget();
}

void Destination::publish() {
  if (!staging_) return;
  if (copied_at_ && (fs::last_write_time(name_) != *copied_at_ || fs::exists(name_ + "-journal"))) {
    throw std::runtime_error{fmt::format(
        "another program changed {} meanwhile, so it is left as it is: run again", request_.output)};
  }
  staging_->publish(existing_files());
}

}  // namespace sepcircle::tool

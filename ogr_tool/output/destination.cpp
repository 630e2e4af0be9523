#include "output/destination.h"

#include <utility>

#include "messages/gdal_errors.h"
#include "output/detail_layers.h"
#include "output/own_results.h"
#include "work/errors.h"

namespace sepcircle::tool {

namespace fs = std::filesystem;

Destination::Destination(const job::Request& request, const Format& format, const OgrInputs& inputs,
                         std::vector<std::string> layer_names, GDALDatasetUniquePtr* kept)
    : request_{request},
      format_{format},
      inputs_{inputs},
      layer_names_{std::move(layer_names)},
      kept_{kept},
      files_{request, format, inputs.in_use, layer_names_},
      name_{canonical_name(request.output)},
      is_file_{!name_.starts_with("/vsi") && !is_connection(name_)},
      is_stream_{name_.starts_with("/vsistdout")} {
  if (is_connection(name_)) {
    open_existing(name_);
    return;
  }
  if (is_stream_ && layer_names_.size() > 1 && !format.has_layers())
    throw error_of<job::UsageError>("standard output cannot hold the second layer {}: write to a file",
                                    layer_names_[1]);
  if (!is_file_) {
    VSIStatBufL status;
    const std::vector<fs::path> archives = files_named_in(name_);
    if (!archives.empty() && files_.is_input(archives.front()))
      throw error_of("{} is an input, and will not be written over: choose another name",
                     archives.front().string());
    if (!is_stream_ && VSIStatL(name_.c_str(), &status) == 0)
      throw error_of("{} exists, and cannot be replaced safely there", name_);
    return;
  }
  if (fs::exists(name_) && !fs::is_regular_file(name_) &&
      !(fs::is_directory(name_) && format.is("OpenFileGDB")))
    throw error_of("{} is not a file: name a file to write", request.output);
  staging_.emplace(name_);
  files_.check_existing();
  if (std::ranges::count(files_.existing(), fs::path{name_}) > 0) use_existing_file();
}

void Destination::use_existing_file() {
  const auto attempt = [&](const auto& step) {
    return in_context(cannot_write(), [&] { return step(name_); });
  };
  if (fs::is_directory(name_)) {
    copied_at_ = fs::last_write_time(name_);
    std::error_code error;
    if (fs::is_empty(name_)) return;
    fs::copy(name_, staging_->path_for(name_), fs::copy_options::recursive, error);
    if (error) throw error_of("cannot make a working copy of {}: {}", request_.output, error.message());
    return open_existing(staging_->path_for(name_));
  }
  if (fs::file_size(name_) == 0 && logs_of(name_).empty()) return;
  if (!format_.is_sqlite()) {
    if (attempt(starts_as_database) && !(format_.is("MBTiles") && logs_of(name_).empty()))
      throw error_of("{} is a database, and will not be replaced by another format: choose another name",
                     request_.output);
    return;
  }
  if ((kept_ == nullptr || !*kept_) && !attempt(await_database))
    throw error_of(
        "{} is no database that can be opened, so it is left as it is: delete it, or choose another name",
        request_.output);
  staging_.reset();
  open_existing(name_);
}

Destination::~Destination() { abandon(); }

std::unique_lock<std::recursive_mutex> Destination::hold_connection() const {
  return lock_ ? hold_interrupts() : std::unique_lock<std::recursive_mutex>{};
}

void Destination::abandon() {
  const auto held = hold_connection();
  undo_.reset();
  ErrorTrap trap;
  sinks_.clear();
  // GDAL goes on writing as it rolls back, so SQLite does that first.
  if (lock_ && !in_transaction_.empty()) lock_->forbid_writing();
  for (GDALDataset* dataset : std::exchange(in_transaction_, {})) dataset->RollbackTransaction();
  datasets_.clear();
  trap.forget();
}

std::string Destination::cannot_write() const {
  return fmt::format("cannot write {}", printable_name(request_.output));
}

void Destination::begin(GDALDatasetUniquePtr dataset) {
  if (dataset->TestCapability(ODsCTransactions) != 0 && dataset->StartTransaction() == OGRERR_NONE)
    in_transaction_.push_back(dataset.get());
  datasets_.push_back(std::move(dataset));
}

void Destination::open_existing(const std::string& path) {
  ErrorTrap trap;
  const std::string what = fmt::format("cannot update {}", printable_name(request_.output));
  const std::array<const char*, 2> driver{format_.driver().GetDescription(), nullptr};
  GDALDatasetUniquePtr opened = kept_ != nullptr ? std::move(*kept_) : nullptr;
  if (!opened)
    opened.reset(GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR | GDAL_OF_UPDATE | GDAL_OF_VERBOSE_ERROR,
                                   is_file_ ? driver.data() : nullptr));
  if (!opened) {
    const std::string cause = trap.cause();
    trap.forget();
    throw error_of("{}: {}", what, cause);
  }
  GDALDataset& dataset = *opened;
  begin(std::move(opened));
  in_context(what, [&] {
    if (format_.is_sqlite()) {
      trap.check(!in_transaction_.empty(), "it takes no transaction");
      lock_.emplace(dataset, files_.is_input(name_));
      undo_.emplace([this] { lock_->forbid_writing(); });
    }
  });
  try {
    database_ = in_context(what, [&] { return database_of(dataset, name_, format_); });
    make_room();
  } catch (...) {
    abandon();
    throw;
  }
}

void Destination::make_room() {
  const auto held = hold_connection();
  const std::string shown = printable_name(request_.output);
  const auto find = [&](const std::string& name) {
    return in_context(cannot_write(), [&] { return database_->find(name); });
  };
  const auto is_input = [&](const Database::Table& table) {
    return std::ranges::any_of(inputs_.in_use,
                               [&](const Provenance& input) { return input.reads_table(table.identity); });
  };
  std::vector<std::string> old;
  for (const std::string& name : layer_names_) {
    const std::optional<Database::Table> table = find(name);
    if (!table) continue;
    if (is_input(*table))
      throw error_of("the layer {} is an input, and will not be written over: choose another --output-layer",
                     name);
    if (!table->is_replaceable)
      throw error_of(
          "{} has {}, which is no plain table of features and will not be replaced: choose another "
          "--output-layer",
          shown, name);
    // The user has named only the first layer.
    const bool is_result = are_result_fields(table->fields);
    if (!request_.overwrite || (!is_result && name != layer_names_.front()))
      throw error_of("{} has a layer {}{}", shown, name,
                     advice_on_existing(is_result, "choose another --output-layer"));
    old.push_back(name);
  }
  // Old details would point at the wrong rows of the new layer.
  const bool replaces_main_layer = std::ranges::count(old, layer_names_.front()) > 0;
  for (const job::Command* command : commands_with_details()) {
    const std::string name = details_name(*command, layer_names_.front());
    const auto table = replaces_main_layer && std::ranges::count(old, name) == 0 ? find(name) : std::nullopt;
    if (table && table->is_replaceable && holds_details(table->fields, *command) && !is_input(*table))
      old.push_back(name);
  }
  for (const std::string& name : old)
    in_context(fmt::format("cannot replace {} in {}", name, shown), [&] { database_->remove(name); });
}

Destination::Sink& Destination::create_layer(std::size_t position, const job::Table& table,
                                             const std::optional<OGRSpatialReference>& crs,
                                             std::vector<int> copied) {
  const auto held = hold_connection();
  ErrorTrap trap;
  const std::string what = cannot_write();
  const std::string path =
      staging_ ? staging_->path_for(files_.path_of(position)).string() : files_.path_of(position);
  if (!database_ && (datasets_.empty() || !format_.has_layers())) {
    GDALDatasetUniquePtr created{
        format_.driver().Create(path.c_str(), 0, 0, 0, GDT_Unknown, format_.dataset_options().List())};
    trap.check(created != nullptr, what);
    begin(std::move(created));
  }
  const std::optional<OGRSpatialReference> stored = format_.stored_crs(crs);
  // Drivers keep a counted reference to the CRS, so it must be on the heap.
  const std::unique_ptr<OGRSpatialReference, void (*)(OGRSpatialReference*)> counted{
      stored ? stored->Clone() : nullptr, [](OGRSpatialReference* own) { own->Release(); }};
  CPLStringList options = format_.layer_options();
  std::string name = layer_names_[position];
  if (database_) name = in_context(what, [&] { return database_->name_to_create(name, options); });
  OGRLayer* layer = datasets_.back()->CreateLayer(
      name.c_str(), counted.get(), format_.dialect().lacks_geometry ? wkbNone : ogr_type_of(table),
      options.List());
  // A GeoPackage tries the older WKT first, and stores the newer if that cannot describe the CRS.
  if (layer != nullptr && datasets_.back()->GetDriverName() == std::string_view{"GPKG"} &&
      trap.failure().find("proj_as_wkt") != std::string::npos)
    trap.forget();
  trap.check(layer != nullptr, what);

  Dialect dialect = format_.dialect();
  dialect.reserved_names.insert(dialect.reserved_names.end(),
                                {layer->GetFIDColumn(), layer->GetGeometryColumn()});
  const OGRFeatureDefn& fields = *layer->GetLayerDefn();
  const int first = fields.GetFieldCount();
  for (int i = 0; i < first; ++i) dialect.reserved_names.emplace_back(fields.GetFieldDefn(i)->GetNameRef());
  FeatureMaker maker{table, inputs_.inside_fields, std::move(copied), std::move(dialect), request_.encoding};
  maker.set_first_field(format_.has_fields() ? std::optional{first} : std::nullopt);
  if (format_.has_fields()) {
    for (const auto& field : maker.fields()) trap.check(layer->CreateField(field.get()) == OGRERR_NONE, what);
    trap.check(fields.GetFieldCount() == first + std::ssize(maker.fields()), what + " with all its fields");
  }
  if (is_file_ && format_.is("GPKG")) {
    if (auto index = GeoPackageIndex::put_off(*datasets_.back(), *layer))
      indexes_.push_back(std::move(*index));
    trap.check(true, what);
  }
  return sinks_.emplace_back(*this, *layer, std::move(maker), path);
}

Destination::Sink::Sink(const Destination& owner, OGRLayer& layer, FeatureMaker maker, std::string path)
    : owner_{owner},
      layer_{layer},
      maker_{std::move(maker)},
      feature_{layer.GetLayerDefn()},
      path_{std::move(path)},
      name_{layer.GetName()} {}

bool Destination::Sink::write(const job::Row& row, const std::any& attributes) {
  const auto held = owner_.hold_connection();
  ++rows_;
  feature_.SetFID(OGRNullFID);
  maker_.fill(feature_, row, attributes);
  return layer_.CreateFeature(&feature_) == OGRERR_NONE;
}

void Destination::close() {
  const auto held = hold_connection();
  ErrorTrap trap;
  const std::string what = cannot_write();
  std::vector<std::tuple<std::string, std::string, GIntBig>> written;
  for (const Sink& sink : sinks_) {
    written.emplace_back(sink.path_, sink.name_, sink.rows_);
    // What the driver has put off must be in the transaction too.
    if (format_.is_sqlite()) trap.check(sink.layer_.SyncToDisk() == OGRERR_NONE, what);
  }
  sinks_.clear();
  in_context(what, [&] {
    for (const GeoPackageIndex& index : indexes_) index.build(connection_of(*datasets_.back()));
    if (database_) database_->finish();
  });
  for (GDALDataset* dataset : in_transaction_) trap.check(dataset->CommitTransaction() == OGRERR_NONE, what);
  in_transaction_.clear();
  undo_.reset();
  if (kept_ != nullptr && lock_) {
    lock_->release();
    *kept_ = std::move(datasets_.back());
  }
  datasets_.clear();
  // MapInfo moves a vertex that is beyond the table's bounds, and GDAL warns of that only as it closes.
  if (format_.is("MapInfo File") && trap.has_warned()) {
    const std::string cause = trap.cause();
    trap.forget();
    throw error_of("{}: widen its bounds with --lco BOUNDS=xmin,ymin,xmax,ymax ({})", what, cause);
  }
  trap.check(!is_stream_ || (std::fflush(stdout) == 0 && std::ferror(stdout) == 0), what);
  if (!staging_) return;
  in_context(what, [&] { staging_->check_room(); });
  staging_->flush();
  if (format_.is_sqlite() || format_.is_tiled()) return;  // SQLite reports every failure.
  for (const auto& [path, name, rows] : written) check_written(path, name, rows);
}

/// Several drivers ignore a failed write, or pass over a row that has no geometry.
void Destination::check_written(const std::string& path, const std::string& layer_name, GIntBig rows) const {
  ErrorTrap trap;
  const GDALDatasetUniquePtr dataset{GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR)};
  GIntBig found = 0;
  // Some formats name their layers themselves.
  OGRLayer* named = dataset ? dataset->GetLayerByName(layer_name.c_str()) : nullptr;
  for (int i = 0; dataset && i < dataset->GetLayerCount(); ++i) {
    OGRLayer* layer = dataset->GetLayer(i);
    while ((named == nullptr || layer == named) && OGRFeatureUniquePtr{layer->GetNextFeature()}) ++found;
  }
  const bool is_unreadable = !dataset && (rows == 0 || format_.driver().pfnOpen == nullptr);
  if (!is_unreadable && (found < rows || trap.has_failed()))
    throw error_of(
        "{}: only {} of {} rows read back; either {} cannot hold rows "
        "without geometry: leave those out with --only-solved; or the disk is full",
        cannot_write(), found, rows, format_.driver().GetDescription());
  trap.forget();
}

void Destination::publish() {
  if (!staging_) return;
  if (copied_at_ && fs::last_write_time(name_) != *copied_at_)
    throw error_of("another program changed {} meanwhile, so it is left as it is: run again",
                   request_.output);
  const std::vector<fs::path> old = files_.replaceable(staging_->targets());
  if (format_.is_sqlite() || format_.is("MBTiles")) {
    if (format_.is_sqlite() && !old.empty() && fs::file_size(name_) > 0)
      throw error_of("another program filled {} meanwhile, so it is left as it is: run again",
                     request_.output);
    // SQLite would replay the log of a deleted database into the new one.
    for (const fs::path& log : logs_of(name_)) fs::remove(log);
  }
  staging_->publish(old);
}

}  // namespace sepcircle::tool

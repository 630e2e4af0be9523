#include "command/run.h"

#include <fstream>

#include "job/run/run.h"
#include "messages/gdal_errors.h"
#include "output/destination.h"
#include "output/detail_layers.h"
#include "output/own_results.h"
#include "output/plot.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

class PlotFile {
 public:
  PlotFile(const job::Request& request, std::span<const Provenance> inputs)
      : path_{canonical_name(request.plot)} {
    if (!EQUAL(path_.extension().c_str(), ".svg"))
      throw job::UsageError{"--plot writes SVG, so its name must end in .svg"};
    if (std::ranges::any_of(inputs, [&](const Provenance& input) { return input.reads_file(path_); })) {
      throw error_of("{} is an input, and will not be written over", request.plot);
    }
    if (exists(path_) && !(request.overwrite && is_regular_file(path_)))
      throw error_of(
          "{} exists{}", request.plot,
          advice_on_existing(is_regular_file(path_) && Plot::is_plot(path_), "choose another name"));
    staging_.emplace(path_);
  }

  void write(const std::string& svg) {
    std::ofstream file{staging_->path_for(path_), std::ios::binary};
    file << svg;
    file.close();
    if (!file) throw error_of("cannot write {}: {}", path_.string(), std::generic_category().message(errno));
    staging_->flush();
  }

  void publish() { staging_->publish({&path_, 1}); }

 private:
  std::filesystem::path path_;
  std::optional<Staging> staging_;
};

std::string plot_title(const job::Run& job) {
  const job::Inputs& inputs = job.query().inputs();
  std::string title = job.query().request().command->title;
  if (inputs.inside) title += fmt::format(": {}", inputs.inside->name());
  for (const auto& source : inputs.obstacles)
    title += (source == inputs.obstacles.front() ? " among " : ", ") + source->name();
  return title;
}

}  // namespace

Outcome run(const job::Request& request, const job::Warn& warn, Shared shared, ProgressBar& bar) {
  const Format format{request};
  Catalog files;
  OgrInputs opened = open_inputs(request, shared.layers != nullptr ? *shared.layers : files);
  if (shared.layers != nullptr) shared.layers->share_scales(opened.inputs, opened.crs_key);
  format.check(opened.crs, warn);
  std::optional<PlotFile> plot_file;
  Plot plot{*request.command};
  job::Hooks hooks{warn};
  if (!request.plot.empty()) {
    plot_file.emplace(request, opened.in_use);
    hooks.obstacle = [&](const Shape& shape) { plot.add_obstacle(shape); };
    hooks.region = [&](const Shape& shape) { plot.add_region(shape); };
    hooks.solved = [&](const job::Task& task) { plot.add(task); };
  }
  job::Run job{request, std::move(opened.inputs), format.has_curves(), hooks};
  const std::optional<job::Table>& detail_table = job.query().details();
  Destination destination{request, format, opened, layer_names(request), shared.output};

  const ProgressBar::Share share{bar, job};
  if (shared.layers != nullptr) shared.layers->prepare(job, opened.crs_key);

  // The first batch comes before any output, so that bad input leaves standard output empty.
  std::vector<job::Task> batch = job.next_batch();
  Destination::Sink& rows =
      destination.create_layer(0, job.query().table(), opened.crs, opened.copied_fields);
  Destination::Sink* details = nullptr;
  // Rows of details wait here if the format writes one layer after the other.
  std::vector<job::Row> held_details;
  const auto create_details = [&] {
    details =
        &destination.create_layer(1, *detail_table, opened.crs, opened.fields_for_details(*detail_table));
  };
  if (detail_table && (format.is_container() || !format.has_layers())) create_details();
  const std::string what = destination.cannot_write();
  const std::string cannot_hold =
      what + ", whose format cannot hold a row without geometry: leave those out with --only-solved";
  const auto write = [&](Destination::Sink& sink, const job::Row& row, const std::any& attributes,
                         const ErrorTrap& trap) {
    const bool is_bare = !row.geometry;
    // Tiled formats and netCDF would lose a row that has no geometry, or fail much later.
    if (is_bare && (format.is_tiled() || format.is("netCDF"))) throw std::runtime_error{cannot_hold};
    const bool is_written = sink.write(row, attributes);
    if (!is_written && is_bare && !format.has_layers()) throw error_of("{} ({})", cannot_hold, trap.cause());
    trap.check(is_written, what);
  };
  for (; !batch.empty(); batch = job.next_batch()) {
    const ErrorTrap trap;
    for (job::Task& task : batch) {
      for (const job::Row& row : task.rows) {
        write(rows, row, task.attributes, trap);
        job.note_row_written(task);
      }
      if (details == nullptr) {
        std::ranges::move(task.details, std::back_inserter(held_details));
      } else {
        for (const job::Row& row : task.details) write(*details, row, row.attributes, trap);
      }
    }
    bar.add_features(batch.size());
  }
  if (detail_table && details == nullptr) {
    create_details();
    const ErrorTrap trap;
    for (const job::Row& row : held_details) write(*details, row, row.attributes, trap);
  }
  if (plot_file) plot_file->write(plot.to_svg(plot_title(job), request, job.query().frame()));
  destination.close();
  destination.publish();
  if (plot_file) plot_file->publish();
  Outcome outcome{job.summary()};
  for (const Status status : job::statuses)
    outcome.counts.at(static_cast<std::size_t>(status)) = job.count(status);
  return outcome;
}

}  // namespace sepcircle::tool

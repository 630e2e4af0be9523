/// The command `pack`: circles that do not overlap, in each polygon.
#include "pack/pack.h"

#include <fmt/core.h>

#include <deque>

#include "globe/pack_attempts.h"
#include "job/solvers/circle_solver.h"
#include "job/solvers/packed_total.h"
#include "job/solvers/summary.h"
#include "measure/pack_estimate.h"
#include "measure/packed_circles.h"
#include "work/errors.h"
#include "work/stop.h"

namespace sepcircle::job::pack_command {
namespace {

constexpr std::size_t max_circles_in_a_run = 20'000'000;

// clang-format off
constexpr Option radius{"radius", Option::Type::radius, "R", "Radius",
    "Place as many equal circles of this radius as there is room for. For several radii, use --sizes or --min-radius instead."};
constexpr Option sizes{"sizes", Option::Type::radii, "R,R,...", "Or several radii",
    "Use only these radii, and cover as much ground with them as can be found."};
constexpr Option effort{"effort", Option::Type::integer, "N", "Effort",
    "Search this many times as long. More effort never gives a worse result."};
constexpr Option min_radius = options::min_radius.with_help(
    "Keep adding the largest circle that fits, until none this large does.");
// clang-format on

void check(const Request& request) {
  const auto smallest = request.get<Distance>(min_radius);
  const auto largest = request.get<Distance>(options::max_radius);
  const bool are_equal = request.get<Distance>(radius).has_value();
  const std::size_t size_count = request.distances(sizes).size();
  require(!are_equal || !smallest, "give --radius or --min-radius, not both");
  require(size_count == 0 || (!are_equal && !smallest),
          fmt::format("give --sizes or --{}, not both", are_equal ? radius.name : min_radius.name));
  require(size_count <= max_sizes, fmt::format("--sizes takes at most {} radii", max_sizes));
  require(smallest || !largest, fmt::format("--max-radius goes with --min-radius, not with --{}",
                                            are_equal ? radius.name : sizes.name));
}

PackOptions options_for(const CircleSolver& solver, const Task& task) {
  const Request& request = solver.request;
  return {.radius = request.distance(radius),
          .min_radius = request.distance(min_radius),
          .max_radius = solver.max_radius,
          .spacing = request.distance(options::spacing),
          .clearance = solver.context.edge_clearance,
          .obstacles = solver.context.obstacles->index,
          .ignored = task.ignored,
          .ellipsoid = solver.context.frame.ellipsoid,
          .sizes = request.distances(sizes),
          .effort = static_cast<std::size_t>(request.get<int>(effort).value_or(1))};
}

/// A solved task's state.
struct Packing {
  std::vector<Circle> earlier{};  ///< Other tasks' circles, set only to solve this one again.
  std::vector<Circle> circles{};
  PackedTotal total{};
  std::vector<Coverage> coverage{};  ///< An item for each of the task's members.
};

Solution find(const CircleSolver& solver, Task& task, std::span<const Point> points) {
  PackOptions options = options_for(solver, task);
  // A run has checked the limits already, and a query has not.
  if (!task.state.has_value()) estimate_packed(task.shape->polygons, options);
  if (task.state.type() != typeid(Packing)) task.state = Packing{};
  auto& [earlier, circles, total, coverage] = std::any_cast<Packing&>(task.state);
  Solution solution = points.empty() ? Solution{} : pack_estimated(task.shape->polygons, options, earlier);
  circles = solution.circles;
  if (options.radius > 0) options.sizes = {options.radius};
  const Frame& frame = solver.context.frame;
  total = {solution.circles, task.shape->polygons, options.sizes, frame};
  std::vector<Parcel> parcels;
  for (const Member& member : task.members) parcels.emplace_back(member.polygons);
  if (!parcels.empty())
    coverage = coverage_of(parcels, solution.circles, frame.earth, solver.request.is_grouped());
  return solution;
}

class Pack final : public CircleSolver {
 public:
  explicit Pack(const Context& lent) : CircleSolver{lent, find, {.may_overlap = false}} {}

  /// Reads the whole layer first, so that a request for too many circles is refused before any is placed.
  std::vector<Task> read(Batches& reader) override {
    if (std::vector<Task> all = reader.read_all(); !all.empty()) {
      estimate_circles(all);
      unfinished_ = all.size();
      share_progress(all);
      std::ranges::move(all, std::back_inserter(waiting_));
    }
    // A batch is large enough to keep the threads busy, and small enough that its rows take little memory.
    std::vector<Task> batch;
    for (double circles = 0;
         !waiting_.empty() && batch.size() < 512 && (circles < 50'000 || batch.size() < 4);
         waiting_.pop_front()) {
      circles += std::any_cast<double>(waiting_.front().state);
      batch.push_back(std::move(waiting_.front()));
    }
    return batch;
  }

  void finish(Task& task, std::int64_t rows_before) override {
    // A task with no polygons has not been packed.
    if (task.state.type() != typeid(Packing)) task.state = Packing{};
    keep_clear_of_earlier(task);
    CircleSolver::finish(task, rows_before);
    const auto& packing = std::any_cast<const Packing&>(task.state);
    total_ += packing.total;
    task.details = summary_.rows_after(std::move(task.members), packing.coverage);
  }

  [[nodiscard]] std::string totals() const override { return total_.text(context.frame); }

  [[nodiscard]] bool gives_one_row() const override { return false; }

 private:
  /// Sets each task's state to the number of circles that it is likely to give. Throws past a limit.
  void estimate_circles(std::span<Task> tasks) const {
    double total = 0;
    for (Task& task : tasks) {
      check_stop();
      try {
        total += task.state.emplace<double>(
            task.shape ? estimate_packed(task.shape->polygons, options_for(*this, task)) : 0);
      } catch (const std::length_error& error) {
        throw error_of("cannot pack {} of {}: {}", task.name(), context.inside_layer, error.what());
      }
    }
    if (total <= max_circles_in_a_run) return;

    // Obstacles may leave room for far fewer, so the free ground is sampled in proportion to each estimate.
    constexpr double samples_in_all = 200'000;
    constexpr double fewest_samples = 64;
    double before = 0;
    double after = 0;
    for (Task& task : tasks) {
      if (!task.shape) continue;
      auto& circles = std::any_cast<double&>(task.state);
      const auto samples = static_cast<std::size_t>(fewest_samples + samples_in_all * circles / total);
      before += circles;
      after += circles = estimate_on_free_ground(task.shape->polygons, options_for(*this, task), samples);
      if (after > max_circles_in_a_run)
        throw error_of("cannot pack {}: {}", context.inside_layer,
                       too_many_circles(total * after / before, max_circles_in_a_run, "one run").what());
    }
  }

  /// A large polygon takes about as long to pack as its circles take to write.
  static void share_progress(std::span<Task> tasks) {
    const auto weight = [](const Task& task) { return std::any_cast<double>(task.state) + 1; };
    double total = 0;
    for (const Task& task : tasks) total += weight(task);
    for (Task& task : tasks) task.solving_share = task.writing_share = weight(task) / total / 2;
  }

  /// Polygons are packed side by side, each as if it were alone. One that meets earlier circles is packed
  /// again.
  void keep_clear_of_earlier(Task& task) {
    if (!earlier_.leave_room_for(std::any_cast<const Packing&>(task.state).circles)) {
      task.state = Packing{.earlier = earlier_.near(task.shape.value().polygons)};
      task.rows.clear();
      task.figures.clear();
      context.workers->run([&] { context.work_on(task, [&] { solve(task); }); });
      if (request.only_solved) std::erase_if(task.rows, [](const Row& row) { return !row.geometry; });
    }
    if (--unfinished_ > 0) earlier_.add(std::any_cast<const Packing&>(task.state).circles);
  }

  std::size_t unfinished_ = 0;
  PackedCircles earlier_{context.frame.earth, request.distance(options::spacing)};
  std::deque<Task> waiting_;
  Summary summary_{context.frame};
  PackedTotal total_;
};

}  // namespace

Command describe() {
  return {
      .name = "pack",
      .title = "Pack circles into polygons",
      .summary = "Circles that do not overlap, in each polygon",
      .help =
          "Use it to fit pivots into a farm, tanks onto a site or trees into a park. No further circle fits "
          "in the result, but another layout might hold more. Each feature is packed in its turn, clear of "
          "earlier circles, unless --whole or --group-by joins them.",
      .example = "farm.gpkg pivots.gpkg --radius 200 --add-obstacles roads.gpkg --clearance 5",
      .tags = "packing,fill,fit,layout,pivot,irrigation,planting,tanks",
      .result = "Packed circles",
      .input = Command::Input::polygons,
      .obstacles = Command::Obstacles::optional,
      .options = {radius, sizes, min_radius,
                  options::max_radius.with_help(
                      "With --min-radius, first place as many circles of this radius as fit."),
                  options::spacing.with_help("Keep the circles at least this far from each other."),
                  options::in_polygons::clearance, options::solid, options::in_polygons::group_by,
                  options::in_polygons::whole, options::bridge, options::in_polygons::edge_clearance, effort,
                  options::clearance_field, options::outlines},
      .main_options = {"radius", "sizes", "spacing", "clearance"},
      .needs = {{radius, sizes, min_radius},
                "give --radius for equal circles, --sizes for a choice of radii, or --min-radius for the "
                "largest that fit"},
      .check = check,
      .reason = why_none_fits,
      .table = circles_table(),
      .details = summary_table(),
      .distribution = Command::Distribution::local,
      .seeks_free_ground = true,
      .make_solver = make<Pack>};
}

}  // namespace sepcircle::job::pack_command

// Every command, stopped at random moments on several threads. scripts/sanitize runs these under both
// sanitizers.
#include <condition_variable>
#include <numbers>
#include <thread>

#include "job/run/run.h"
#include "sepcircle/cell.h"
#include "support/random_problems.h"
#include "support/sources.h"

namespace sepcircle::test {
namespace {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

/// An emulator sets SEPCIRCLE_SLOWDOWN to how many times slower it runs.
double seconds_to_stop() {
  const char* slowdown = std::getenv("SEPCIRCLE_SLOWDOWN");  // NOLINT(concurrency-mt-unsafe)
  return slowdown == nullptr ? 1 : std::stod(slowdown);
}

struct Case {
  const char* name;
  job::Request request;
  bool has_region = false;
};

const std::vector<Case> all_cases{
    {"largest", request_for("largest")},
    {"largest_all", request_for("largest", {"all"})},
    {"largest_voronoi", request_for("largest", {"engine=voronoi"})},
    {"largest_disjoint", request_for("largest", {"disjoint"})},
    {"largest_within", request_for("largest"), true},
    {"centered_disjoint", request_for("centered", {"disjoint"})},
    {"smallest", request_for("smallest", {"margin=1"})},
    {"enclosing", request_for("enclosing")},
    {"inscribed_all", request_for("inscribed", {"all"})},
    {"empty_top", request_for("empty", {"top=40"}), true},
    {"empty_all", request_for("empty", {"all", "geometry=center"})},
    {"cell", request_for("cell", {"pieces"})},
    {"pack_equal", request_for("pack", {"radius=9"})},
    {"pack_gaps", request_for("pack", {"min-radius=4"})},
    {"centerline", request_for("centerline", {"keep=main", "smooth", "sections=1"})},
    {"narrowest", request_for("narrowest", {"below=5"})},
    {"passages", request_for("passages", {"below=5"})},
    {"zones", request_for("zones", {"max-distance=9", "borders"})},
};

double radius_in(const job::Task& task) {
  constexpr std::size_t field = 5;
  const bool has_field = !task.rows.empty() && task.rows.front().values.size() > field;
  const double* radius = has_field ? std::get_if<double>(&task.rows.front().values[field]) : nullptr;
  return radius != nullptr ? *radius : 0;
}

/// A town of rounded lots among sticks that cross, in metres or in degrees.
class Town {
 public:
  Town(const Case& tested, bool is_in_degrees, int lots, int sticks)
      : tested_{tested}, is_in_degrees_{is_in_degrees} {
    Random random{21};
    const double size = 25 * std::sqrt(sticks);
    const auto round = [&](const Point& middle, double radius, int corners) {
      Ring ring;
      for (int i = 0; i < corners; ++i) {
        const double angle = 2 * std::numbers::pi * i / corners;
        const double reach = radius * random.real(0.8, 1);
        ring.push_back(placed({middle.x + reach * std::cos(angle), middle.y + reach * std::sin(angle)}));
      }
      return Shape{.polygons = {{ring}}};
    };
    const bool is_packed = tested.request.command == job::find_command("pack");
    for (int i = 0; i < lots / (is_packed ? 50 : 1); ++i)
      lots_.push_back(round(random.anywhere(size), is_packed ? 25 : 4, 12));
    for (int i = 0; i < sticks; ++i) {
      const Point start = random.anywhere(size);
      const Point step = random.anywhere(30);
      sticks_.push_back({.lines = {{placed(start), placed({start.x + step.x, start.y + step.y})}}});
    }
    for (int i = 0; tested.has_region && i < sticks / 50; ++i)
      region_.push_back(round(random.anywhere(size / 2), size / 4, 16));
  }

  /// All its rows, or nothing if it was stopped.
  [[nodiscard]] std::optional<std::string> solve(const std::stop_token& stop,
                                                 int max_batches = INT_MAX) const {
    job::Request request = tested_.request;
    request.values["threads"] = 4;
    job::Inputs inputs;
    if (request.command->input_name() != nullptr) inputs.inside = layer(lots_);
    if (request.command->takes_obstacles()) inputs.obstacles.push_back(layer(sticks_));
    // In the plane a region must come joined, so there it is one polygon.
    if (tested_.has_region) inputs.within = layer(region_);
    if (is_in_degrees_) inputs.crs = {Crs::Kind::geographic};
    std::string rows;
    try {
      job::Run job{request, std::move(inputs), true, {.stop = stop}};
      for (std::vector<job::Task> batch; max_batches-- > 0 && !(batch = job.next_batch()).empty();) {
        for (const job::Task& task : batch) {
          rows += fmt::format("{} {} {} {};", to_string(task.status), task.rows.size(), task.details.size(),
                              radius_in(task));
        }
      }
    } catch (const Cancelled&) {
      return std::nullopt;
    }
    return rows;
  }

  struct Stopped {
    std::optional<std::string> rows;
    Seconds delay{0};
  };

  [[nodiscard]] Stopped solve_and_stop_after(Seconds wait) const {
    std::stop_source source;
    std::optional<Clock::time_point> stopped_at;
    std::jthread stopper{[&](const std::stop_token& is_over) {
      std::mutex mutex;
      std::unique_lock lock{mutex};
      const auto moment =
          std::chrono::system_clock::now() + std::chrono::round<std::chrono::microseconds>(wait);
      if (std::condition_variable_any{}.wait_until(lock, is_over, moment,
                                                   [&] { return is_over.stop_requested(); }))
        return;
      stopped_at = Clock::now();
      source.request_stop();
    }};
    std::optional<std::string> rows = solve(source.get_token());
    const Clock::time_point end = Clock::now();
    stopper = {};
    return {std::move(rows), end - stopped_at.value_or(end)};
  }

 private:
  [[nodiscard]] Point placed(const Point& metres) const {
    return is_in_degrees_ ? Point{10 + metres.x / 71555, 50 + metres.y / 111320} : metres;
  }

  const Case& tested_;
  bool is_in_degrees_;
  std::vector<Shape> lots_;
  std::vector<Shape> sticks_;
  std::vector<Shape> region_;
};

class StoppingThreads : public testing::TestWithParam<std::tuple<std::size_t, bool>> {
 protected:
  [[nodiscard]] static Town town(int lots, int sticks) {
    return {all_cases[std::get<0>(GetParam())], std::get<1>(GetParam()), lots, sticks};
  }
};

INSTANTIATE_TEST_SUITE_P(, StoppingThreads,
                         testing::Combine(testing::Range(std::size_t{0}, all_cases.size()), testing::Bool()),
                         [](const auto& tested) {
                           return all_cases[std::get<0>(tested.param)].name +
                                  std::string{std::get<1>(tested.param) ? "_in_degrees" : ""};
                         });

TEST(StoppingCases, CoverEveryCommand) {
  for (const job::Command* command : job::commands())
    EXPECT_TRUE(std::ranges::any_of(all_cases, [&](const Case& c) { return c.request.command == command; }))
        << command->name;
}

TEST_P(StoppingThreads, GivesTheWholeAnswerOrNone) {
  // More than a first batch, and more obstacles than one thread floods alone.
  const Town small = town(600, 2200);
  const Clock::time_point start = Clock::now();
  const std::optional<std::string> whole = small.solve({});
  const Seconds duration = Clock::now() - start;
  ASSERT_TRUE(whole);
  Random random{static_cast<unsigned>(std::get<0>(GetParam()))};
  for (unsigned round = 0; round < cases(6); ++round) {
    const auto [rows, delay] = small.solve_and_stop_after(duration * random.real(0, 1.1));
    EXPECT_TRUE(!rows || rows == whole) << "round " << round;
    EXPECT_LT(delay.count(), seconds_to_stop()) << "round " << round;
  }
  // As when the output fails: the job goes while its threads are at the next batch.
  EXPECT_TRUE(whole->starts_with(small.solve({}, 1).value()));
}

TEST_P(StoppingThreads, EndsALongJobWithinASecond) {
#ifdef SEPCIRCLE_SANITIZED
  const Town large = town(4000, 8000);
#else
  const Town large = town(30'000, 60'000);
#endif
  Random random{static_cast<unsigned>(std::get<0>(GetParam()))};
  EXPECT_FALSE(large.solve_and_stop_after(Seconds{0.002}).rows);
  for (unsigned round = 0; round < cases(2); ++round)
    EXPECT_LT(large.solve_and_stop_after(Seconds{random.real(0, 0.4)}).delay.count(), seconds_to_stop())
        << "round " << round;
}

TEST(StoppingThreadsOfAnIndex, LeavesItFitForTheNextCall) {
  Random random{5};
  std::vector<Segment> sticks(300);
  for (Segment& stick : sticks) stick = {random.anywhere(0.01), random.anywhere(0.01)};
  const std::vector<Point> well{{0.001, 0.002}};
  const auto index = ObstacleIndex::from({.segments = sticks, .ellipsoid = Ellipsoid{}});
  std::stop_source source;
  {
    const std::jthread stopper{[&] {
      std::this_thread::sleep_for(std::chrono::milliseconds{5});
      source.request_stop();
    }};
    // Stopped as it draws the chart that all cells share, or else at a later call.
    EXPECT_THROW(for (;;) find_cell(well, index, {.stop = source.get_token()}), Cancelled);
  }
  EXPECT_EQ(find_cell(well, index).status, Status::ok);
  const std::vector<Polygon> region{{rectangle(0, 0, 1, 1)}};
  EXPECT_THROW(ObstacleIndex::from({.within = region, .ellipsoid = Ellipsoid{}}, source.get_token()),
               Cancelled);
}

}  // namespace
}  // namespace sepcircle::test

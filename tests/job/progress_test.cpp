// A job's progress, within one feature too.
#include "work/progress.h"

#include <thread>

#include "job/run/run.h"
#include "job/run/time_left.h"
#include "support/random_problems.h"
#include "support/sources.h"

namespace sepcircle::test {
namespace {

TEST(Progress, ScopesTakePartsOfWhatIsLeftAndAddUp) {
  std::atomic<double> total = 0;
  advance_progress(0.5);  // There is no scope to count it.
  {
    const ProgressScope task{ProgressShare{&total, 0.5}};
    advance_progress(0.25);
    EXPECT_EQ(total, 0.125);
    {
      const ProgressScope step{one_of(3)};
      advance_progress(0.5);
      EXPECT_DOUBLE_EQ(total, 0.1875);
    }
    EXPECT_DOUBLE_EQ(total, 0.25);
    Workers{3}.run([&] {
      const ProgressScope loop{ProgressShare{&total, 0.25}};
      parallel_for(100, [](std::size_t, std::size_t) {});
      EXPECT_NEAR(total, 0.5, 1e-12);
    });
  }
  EXPECT_NEAR(total, 0.75, 1e-12);
}

/// Returns the values that another thread sees while the job's one task is solved.
std::vector<double> progress_within(const job::Request& request, const Shape& shape, bool is_in_degrees) {
  job::Inputs inputs;
  (request.command->input_name() != nullptr ? inputs.inside : inputs.obstacles.emplace_back()) =
      layer({shape});
  if (is_in_degrees) inputs.crs = {Crs::Kind::geographic};
  job::Run job{request, std::move(inputs), true, {}};
  std::vector<double> seen{0};
  std::jthread watcher{[&](const std::stop_token& stop) {
    for (; !stop.stop_requested(); std::this_thread::sleep_for(std::chrono::microseconds{200})) {
      if (const double now = job.progress().value(); now != seen.back()) seen.push_back(now);
    }
  }};
  const std::vector<job::Task> batch = job.next_batch();
  watcher = {};
  for (std::size_t row = 0; row < batch.at(0).rows.size(); ++row) job.note_row_written(batch[0]);
  EXPECT_NEAR(job.progress().value(), 1, 1e-9);
  return seen;
}

TEST(Progress, MovesWithinOneFeature) {
  for (const bool is_in_degrees : {false, true}) {
    const double unit = is_in_degrees ? 1e-5 : 1;
    Random random{1};
    Shape dots;
    for (int i = 0; i < 20000; ++i) dots.points.push_back(random.anywhere(1000 * unit));
    const Shape field{.polygons = {{rectangle(0, 0, 150 * unit, 130 * unit)}}};
    for (const auto& [request, shape] :
         {std::pair{request_for("pack", {"radius=1", "geometry=center"}), field},
          {request_for("pack", {"min-radius=0.1", "geometry=center"}), field},
          {request_for("empty", {"all", "geometry=center"}), dots}}) {
      const std::vector<double> seen = progress_within(request, shape, is_in_degrees);
      EXPECT_TRUE(std::ranges::is_sorted(seen));
      EXPECT_GT(seen.size(), 4) << request.command->name << " " << is_in_degrees;
    }
  }
}

/// Returns the text at the end of a run whose progress is linear between these times and fractions.
std::string time_left_after(const std::vector<std::pair<double, double>>& course) {
  job::TimeLeft left;
  const auto start = job::TimeLeft::Clock::now() + std::chrono::seconds{100};
  std::string text = left.at(0, start);
  std::pair<double, double> from;
  for (const auto& to : course) {
    for (int step = 1; step <= 100; ++step) {
      const auto time =
          std::chrono::milliseconds{std::lround(1000 * std::lerp(from.first, to.first, step / 100.0))};
      text = left.at(std::lerp(from.second, to.second, step / 100.0), start + time);
    }
    from = to;
  }
  return text;
}

TEST(TimeLeft, GoesByASteadyPaceSinceTheJobGotUnderWay) {
  EXPECT_EQ(time_left_after({{9, 0.2}}), "about 40 s left");
  EXPECT_EQ(time_left_after({{50, 0}, {59, 0.2}}), "about 40 s left");
  EXPECT_EQ(time_left_after({{63, 0.05}}), "about 20 min left");
  EXPECT_EQ(time_left_after({{110, 0.01}}), "about 3 h left");
  EXPECT_EQ(time_left_after({{12, 1}}), "");
}

TEST(TimeLeft, IsNotShownUntilThePaceCanBeTrusted) {
  EXPECT_EQ(time_left_after({{2, 0.5}}), "");
  EXPECT_EQ(time_left_after({{5, 0.001}}), "") << "a slow first step";
  EXPECT_EQ(time_left_after({{5, 0.01}, {8, 0.3}}), "") << "it speeds up";
  EXPECT_EQ(time_left_after({{1, 0.3}, {20, 0.31}}), "") << "it stalls";
}

}  // namespace
}  // namespace sepcircle::test

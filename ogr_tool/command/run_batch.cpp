#include "command/run_batch.h"

#include <fmt/ranges.h>
#include <oneapi/tbb/info.h>

#include <thread>

#include "batch/earlier_results.h"
#include "command/run.h"
#include "job/request/common_options.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

void make_folder_for(const std::string& file) {
  if (file.empty() || file.starts_with("/vsi") || is_connection(file)) return;
  const std::filesystem::path folder = std::filesystem::path{canonical_name(file)}.parent_path();
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw error_of("cannot make the folder {}: {}", folder.string(), error.message());
}

class Batch {
 public:
  Batch(const job::Request& request, const job::Warn& warn)
      : request_{request}, warn_{warn}, shared_{request}, plan_{request, shared_}, earlier_{request, plan_} {}

  void run_all() {
    const int threads = request_.get<int>(job::options::threads).value_or(0);
    const std::size_t side_by_side =
        plan_.has_one_output()
            ? 1
            : std::min(plan_.size(),
                       static_cast<std::size_t>(threads > 0 ? threads : tbb::info::default_concurrency()));
    // With no limit, the cores that other jobs leave free help a large one.
    if (threads > 0) threads_in_a_job_ = threads / static_cast<int>(side_by_side);
    ProgressBar bar{request_, plan_.size()};
    std::vector<std::jthread> others;
    while (others.size() + 1 < side_by_side) others.emplace_back([&] { work(bar); });
    work(bar);
  }

  bool close(const job::Warn& report) const {
    if (shared_failure_) std::rethrow_exception(shared_failure_);
    std::vector<std::string> parts;
    for (const Status status : job::statuses) {
      if (const std::size_t count = counts_.at(static_cast<std::size_t>(status)); count > 0)
        parts.push_back(fmt::format("{} {}", count, to_string(status)));
    }
    std::string line = fmt::format("{} of {} file{} solved", plan_.size() - left_ - failures_.size(),
                                   plan_.size(), plan_.size() == 1 ? "" : "s");
    if (!parts.empty()) line += fmt::format(" ({})", fmt::join(parts, ", "));
    if (left_ > 0) line += fmt::format("; {} done before, which --overwrite would solve again", left_.load());
    if (!failures_.empty()) line += fmt::format("; {} failed", failures_.size());
    if (!request_.quiet) ProgressBar::print_line(line);
    for (const auto& [job, cause] : failures_) report(fmt::format("{}: {}", shown(job), cause));
    return failures_.empty();
  }

 private:
  [[nodiscard]] std::string shown(std::size_t job) const {
    return printable_name(DatasetName{plan_.input_of(job)}.name);
  }

  void work(ProgressBar& bar) {
    for (std::size_t job = next_++; job < plan_.size(); job = next_++) {
      try {
        run_one(job, bar);
      } catch (const SharedFailure& failure) {
        const std::scoped_lock lock{mutex_};
        shared_failure_ = failure.cause;
        next_ = plan_.size();
      } catch (const std::exception& error) {
        const std::scoped_lock lock{mutex_};
        failures_[job] =
            dynamic_cast<const std::bad_alloc*>(&error) != nullptr ? "out of memory" : error.what();
      }
      bar.add_file();
    }
  }

  void run_one(std::size_t job, ProgressBar& bar) {
    const EarlierResults::State state = earlier_.state_of(job);
    if (state == EarlierResults::State::whole) return void(++left_);
    job::Request request = plan_.request_of(job);
    request.overwrite = request.overwrite || state == EarlierResults::State::partial;
    if (threads_in_a_job_ > 0) request.set(job::options::threads, std::to_string(threads_in_a_job_));
    make_folder_for(request.output);
    make_folder_for(request.plot);
    const Outcome outcome = run(
        request, [&](const std::string& message) { warn_(fmt::format("{}: {}", shown(job), message)); },
        {&shared_, plan_.has_one_output() ? &output_ : nullptr}, bar);
    earlier_.mark(request, ++solved_ == plan_.size());
    const std::scoped_lock lock{mutex_};
    std::ranges::transform(counts_, outcome.counts, counts_.begin(), std::plus{});
  }

  const job::Request& request_;
  const job::Warn& warn_;
  SharedLayers shared_;
  BatchPlan plan_;
  EarlierResults earlier_;
  GDALDatasetUniquePtr output_;  // An output that the jobs share stays open between them.
  int threads_in_a_job_ = 0;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<std::size_t> left_ = 0;  // The number of jobs that an earlier run finished.
  std::atomic<std::size_t> solved_ = 0;
  std::mutex mutex_;
  std::map<std::size_t, std::string> failures_;
  std::exception_ptr shared_failure_;
  decltype(Outcome::counts) counts_{};
};

}  // namespace

bool run_batch(const job::Request& request, const job::Warn& warn, const job::Warn& report) {
  Batch batch{request, warn};
  batch.run_all();
  return batch.close(report);
}

}  // namespace sepcircle::tool

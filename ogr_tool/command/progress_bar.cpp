#include "command/progress_bar.h"

#include <unistd.h>

namespace sepcircle::tool {
namespace {

/// The flag stays set until the bar is erased. The cursor then waits at the start of the bar's line.
std::atomic<bool> is_drawn = false;
constexpr const char* erase_rest_of_line = "\033[K";

}  // namespace

ProgressBar::Share::Share(ProgressBar& bar, const job::Run& job) : bar_{bar}, job_{job} {
  const std::scoped_lock lock{bar_.mutex_};
  bar_.jobs_.insert(&job_);
}

ProgressBar::Share::~Share() {
  const std::scoped_lock lock{bar_.mutex_};
  bar_.jobs_.erase(&job_);
}

ProgressBar::ProgressBar(const job::Request& request, std::size_t files) : files_{files} {
  // Rows that are written to the terminal would be mixed with the bar.
  const bool shares_terminal = request.output.starts_with("/vsistdout") && isatty(STDOUT_FILENO) != 0;
  if (request.quiet || isatty(STDERR_FILENO) == 0 || shares_terminal) return;
  ticker_.emplace([this] {
    try {
      draw();
    } catch (const std::bad_alloc&) {  // NOLINT(bugprone-empty-catch): the job itself reports that.
    }
  });
}

ProgressBar::~ProgressBar() {
  ticker_.reset();
  if (is_drawn.exchange(false)) std::fputs(erase_rest_of_line, stderr);
}

void ProgressBar::print_line(const std::string& line) {
  std::fprintf(stderr, "%s%s\n", is_drawn ? erase_rest_of_line : "", line.c_str());
}

void ProgressBar::draw() {
  // The whole line then fits in 80 columns.
  constexpr std::size_t width = 30;
  std::optional<double> fraction;
  {
    const std::scoped_lock lock{mutex_};
    if (files_ == 0 && jobs_.empty()) return;
    auto done = static_cast<double>(files_done_);
    for (const job::Run* job : jobs_) done += job->progress().value_or(0);
    greatest_fraction_ =
        std::clamp(done / static_cast<double>(std::max<std::size_t>(files_, 1)), greatest_fraction_, 1.0);
    fraction = files_ > 0 ? greatest_fraction_ : (*jobs_.begin())->progress();
  }
  std::string line;
  if (fraction) {
    line = fmt::format("[{:<{}}] {:5.1f}%  {}", std::string(static_cast<std::size_t>(*fraction * width), '#'),
                       width, 100 * *fraction, time_left_.at(*fraction));
  }
  if (files_ > 0) line += fmt::format("  {} of {} files", files_done_.load(), files_);
  if (files_ == 0 && (features_ > 0 || line.empty())) line += fmt::format("  {} features", features_.load());
  is_drawn = true;
  std::fprintf(stderr, "%s%s\r", line.c_str(), erase_rest_of_line);
}

}  // namespace sepcircle::tool

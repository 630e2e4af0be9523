#include "command/progress_bar.h"

#include <unistd.h>

namespace sepcircle::tool {
namespace {

/// It stays set until the bar is erased. The cursor then waits at the start of the bar's line.
std::atomic<bool> is_drawn = false;
constexpr const char* erase_rest_of_line = "\033[K";

}  // namespace

ProgressBar::ProgressBar(const job::Job& job) : job_{job} {
  // Rows that are written to the terminal would be mixed with the bar.
  const bool shares_terminal = job.request().output.starts_with("/vsistdout") && isatty(STDOUT_FILENO) != 0;
  if (job.request().quiet || isatty(STDERR_FILENO) == 0 || shares_terminal) return;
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
  std::string line;
  if (const std::optional<double> fraction = job_.progress()) {
    line = fmt::format("[{:<{}}] {:5.1f}%  {}", std::string(static_cast<std::size_t>(*fraction * width), '#'),
                       width, 100 * *fraction, time_left_.at(*fraction));
  }
  if (features_ > 0 || line.empty()) line += fmt::format("  {} features", features_.load());
  is_drawn = true;
  std::fprintf(stderr, "%s%s\r", line.c_str(), erase_rest_of_line);
}

}  // namespace sepcircle::tool

#include <cpl_conv.h>
#include <gdal.h>
#include <sqlite3.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <mutex>
#include <thread>

#include "batch/plan.h"
#include "command/arguments.h"
#include "command/progress_bar.h"
#include "command/run.h"
#include "command/run_batch.h"
#include "messages/gdal_errors.h"
#include "messages/gdal_warnings.h"
#include "messages/secrets.h"
#include "output/interrupts.h"

namespace {

constexpr int failure = 1;
constexpr int wrong_usage = 2;

/// One line, with no secrets, and no control characters from a user's data.
void report(const std::string& message) {
  std::string text = sepcircle::tool::printable(message);
  std::ranges::replace_if(
      text, [](unsigned char letter) { return letter < ' '; }, ' ');
  sepcircle::tool::ProgressBar::print_line("sepcircle: " + text);
}

void warn(const std::string& message) { report("warning: " + message); }

/// Returns whether every job has succeeded.
bool run_all(const sepcircle::job::Request& request) {
  using namespace sepcircle::tool;  // NOLINT(google-build-using-namespace)
  if (is_batch(request)) return run_batch(request, warn, report);
  std::optional<ProgressBar> bar{request};
  const Outcome outcome = run(request, sepcircle::job::each_once(warn), {}, *bar);
  bar.reset();
  if (!request.quiet) ProgressBar::print_line(outcome.summary);
  return true;
}

void CPL_STDCALL report_gdal(CPLErr level, CPLErrorNum number, const char* message) {
  if (level == CE_Debug)
    return CPLDefaultErrorHandler(level, number, sepcircle::tool::printable(message).c_str());
  static std::mutex mutex;
  static sepcircle::tool::GdalWarnings warnings;
  const std::scoped_lock lock{mutex};
  if (const auto text = warnings.admit(sepcircle::tool::without_sql(message))) report("warning: " + *text);
}

constexpr std::array ending_signals{SIGINT, SIGTERM, SIGHUP};
std::atomic<pthread_t> waiting_thread;

// NOLINTNEXTLINE(bugprone-signal-handler): POSIX lists pthread_kill as safe in a handler.
void pass_on_signal(int signal) { pthread_kill(waiting_thread, signal); }

/// Nothing is in place before the very end, so an interrupt need only sweep up and go. A server rolls back
/// when its connection drops.
void end_cleanly_on_signals() {
  std::signal(SIGXFSZ, SIG_IGN);  // A write past the limit on file size then fails, and is reported.
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : ending_signals) {
    struct sigaction inherited {};
    sigaction(signal, nullptr, &inherited);
    if (inherited.sa_handler != SIG_IGN) sigaddset(&signals, signal);
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread waiter{[signals] {
    int signal = 0;
    sigwait(&signals, &signal);
    sepcircle::tool::undo_all();
    report("interrupted");
    for (const int each : ending_signals) {
      if (sigismember(&signals, each) == 1) std::signal(each, SIG_DFL);
    }
    pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
    std::raise(signal);
  }};
  // A thread that a library started as it loaded, as OpenBLAS does, has no such mask, so it passes them on.
  waiting_thread = waiter.native_handle();
  waiter.detach();
  for (const int signal : ending_signals) {
    if (sigismember(&signals, signal) == 1) std::signal(signal, pass_on_signal);
  }
}

}  // namespace

int main(int count, char** arguments) {
  try {
    const auto request = sepcircle::tool::parse_arguments(count, arguments);
    if (!request) return 0;
    sepcircle::tool::note_secrets(*request);
    end_cleanly_on_signals();
    CPLSetErrorHandler(report_gdal);
    // GDAL's text formats otherwise round coordinates to 15 digits.
    for (const auto& [key, value] : {std::pair{"OGR_WKT_PRECISION", "17"}, {"OGR_WKT_ROUND", "FALSE"}})
      CPLSetConfigOption(key, CPLGetConfigOption(key, value));
    sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0);  // SQLite's statistics take a lock for every allocation.
    GDALAllRegister();
    const int status = run_all(*request) ? 0 : failure;
#ifndef SEPCIRCLE_SANITIZED
    std::_Exit(status);  // Everything is written and closed, and a hundred libraries take long to unload.
#endif
    return status;
  } catch (const sepcircle::job::UsageError& error) {
    report(error.what());
    return wrong_usage;
  } catch (const std::bad_alloc&) {
    report("out of memory");
  } catch (const std::exception& error) {
    report(error.what());
  }
  return failure;
}

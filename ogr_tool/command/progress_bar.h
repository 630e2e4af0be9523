/// The bar on standard error. It is shown only on a terminal, so that logs hold just the closing count.
#pragma once

#include <mutex>

#include "job/run/run.h"
#include "job/run/time_left.h"
#include "work/ticker.h"

namespace sepcircle::tool {

class ProgressBar {
 public:
  /// While it lives, a job's progress counts as that of one file.
  class Share {
   public:
    Share(ProgressBar& bar, const job::Run& job);
    Share(const Share&) = delete;
    Share& operator=(const Share&) = delete;
    ~Share();

   private:
    ProgressBar& bar_;
    const job::Run& job_;
  };

  /// `files` is the number of jobs in a batch, or 0 for a single run.
  explicit ProgressBar(const job::Request& request, std::size_t files = 0);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void add_features(std::size_t count) { features_ += count; }
  void add_file() { ++files_done_; }

  /// Prints a line to standard error in the place of any bar, which is then drawn again below it.
  static void print_line(const std::string& line);

 private:
  void draw();

  std::size_t files_;
  std::atomic<std::size_t> files_done_ = 0;
  std::mutex mutex_;
  std::set<const job::Run*> jobs_;
  double greatest_fraction_ = 0;  // A job ends a moment before its file counts, and the bar must not go back.
  job::TimeLeft time_left_;
  std::atomic<std::size_t> features_ = 0;
  std::optional<Ticker> ticker_;
};

}  // namespace sepcircle::tool

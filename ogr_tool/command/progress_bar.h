/// The bar on standard error. It is shown only on a terminal, so that logs hold just the closing count.
#pragma once

#include "job/job.h"
#include "job/time_left.h"
#include "work/ticker.h"

namespace sepcircle::tool {

class ProgressBar {
 public:
  explicit ProgressBar(const job::Job& job);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void add_features(std::size_t count) { features_ += count; }

  /// Prints a line to standard error in the place of any bar, which is then drawn again below it.
  static void print_line(const std::string& line);

 private:
  void draw();

  const job::Job& job_;
  job::TimeLeft time_left_;
  std::atomic<std::size_t> features_ = 0;
  std::optional<Ticker> ticker_;
};

}  // namespace sepcircle::tool

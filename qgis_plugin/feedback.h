/// Passes a job's warnings and progress to QGIS.
#pragma once

#include <qgsprocessingfeedback.h>

#include "job/run/run.h"
#include "job/run/time_left.h"

namespace sepcircle::plugin {

/// Feedback that may be given from several threads, which QGIS's own class does not allow.
class Feedback {
 public:
  explicit Feedback(QgsProcessingFeedback& listener) : listener_{listener} {}

  void warn(const QString& message) {
    const std::scoped_lock lock{mutex_};
    listener_.pushWarning(message);
  }

  /// The algorithm's own thread calls this after each batch.
  void show(const job::Run& job) {
    const std::scoped_lock lock{mutex_};
    last_batch_ = Clock::now();
    show_progress(job);
  }

  /// Another thread calls this. A script with no event loop never gets that thread's signals, so it keeps
  /// quiet unless a batch is long.
  void show_if_late(const job::Run& job) {
    const std::scoped_lock lock{mutex_};
    if (Clock::now() - last_batch_ > std::chrono::milliseconds{500}) show_progress(job);
  }

 private:
  using Clock = job::TimeLeft::Clock;

  void show_progress(const job::Run& job) {
    const double fraction = job.progress().value_or(0);
    listener_.setProgress(100 * fraction);
    // The dialog copies each text to its log, so they must be few.
    const std::string left = time_left_.at(fraction);
    if (left.empty() || Clock::now() < next_text_) return;
    listener_.setProgressText(QString::fromStdString(left));
    next_text_ = Clock::now() + std::chrono::seconds{15};
  }

  QgsProcessingFeedback& listener_;
  std::mutex mutex_;
  job::TimeLeft time_left_;
  Clock::time_point last_batch_ = Clock::now();
  Clock::time_point next_text_;
};

}  // namespace sepcircle::plugin

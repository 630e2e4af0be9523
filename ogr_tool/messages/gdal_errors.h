/// Turns GDAL's way of reporting failure into exceptions.
#pragma once

#include <cpl_conv.h>
#include <cpl_error.h>
#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <optional>
#include <stdexcept>
#include <string>

namespace sepcircle::tool {

/// GDAL's message without the SQL statement that it may quote, which can run to pages.
std::string without_sql(std::string message);

/// Returns what a message of GDAL's says of geometry that a driver has dropped, or nothing.
std::string loss_in(std::string_view message);

/// While it lives, this thread's GDAL failures are kept instead of printed, and its warnings go where they
/// went.
class ErrorTrap {
 public:
  /// Some drivers drop a geometry or a part that they cannot read, and say so only when debugging.
  explicit ErrorTrap(bool listens_for_loss = false) {
    if (listens_for_loss) debugging_.emplace("CPL_DEBUG", "ON", false);
    CPLPushErrorHandlerEx(handle, this);
  }
  ErrorTrap(const ErrorTrap&) = delete;
  ErrorTrap& operator=(const ErrorTrap&) = delete;
  ~ErrorTrap() {
    CPLPopErrorHandler();
    if (!warning_.empty()) CPLError(CE_Warning, CPLE_AppDefined, "%s", warning_.c_str());
  }

  [[nodiscard]] bool has_failed() const { return !failure_.empty(); }
  [[nodiscard]] bool has_warned() const { return !warning_.empty(); }
  /// Returns GDAL's first failure, whole.
  [[nodiscard]] const std::string& failure() const { return failure_; }

  /// Returns GDAL's first complaint, on one line.
  [[nodiscard]] std::string cause() const {
    std::string text = without_sql(has_failed() ? failure_ : warning_);
    std::ranges::replace(text, '\n', ' ');
    return text.empty() ? "GDAL gives no reason" : text;
  }

  /// Returns what GDAL has said of geometry that it dropped.
  [[nodiscard]] std::string loss() const { return has_failed() && loss_.empty() ? cause() : loss_; }

  [[nodiscard]] bool has_told_of_loss() const { return !loss_.empty(); }

  /// Throws "`what`: cause" unless all went well.
  void check(bool succeeded, std::string_view what) const {
    if (!succeeded || has_failed()) throw std::runtime_error{fmt::format("{}: {}", what, cause())};
  }

  void forget() {
    failure_.clear();
    warning_.clear();
  }

 private:
  static void CPL_STDCALL handle(CPLErr level, CPLErrorNum /*number*/, const char* message) {
    auto& trap = *static_cast<ErrorTrap*>(CPLGetErrorHandlerUserData());
    std::string& first = level >= CE_Failure ? trap.failure_ : trap.warning_;
    if (level != CE_Debug && first.empty()) first = message;
    if (trap.debugging_ && trap.loss_.empty()) trap.loss_ = loss_in(message);
  }

  std::string failure_;
  std::string warning_;
  std::string loss_;
  std::optional<CPLConfigOptionSetter> debugging_;
};

}  // namespace sepcircle::tool

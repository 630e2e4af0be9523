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

/// While it lives, this thread's GDAL failures are kept instead of printed, and its warnings go where they
/// went.
class ErrorTrap {
 public:
  /// GDAL's JSON drivers drop a geometry or a part that they cannot parse, and say so only when debugging.
  explicit ErrorTrap(bool listens_to_json = false) {
    if (listens_to_json) debugging_.emplace("CPL_DEBUG", "ON", false);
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
  [[nodiscard]] std::string loss() const { return has_failed() ? cause() : loss_; }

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
    if (!trap.debugging_ || !trap.loss_.empty()) return;
    for (const char* sign : {"Invalid coord", "null object", "parsing failure", "Unsupported geometry"}) {
      if (std::strstr(message, sign) != nullptr) trap.loss_ = message;
    }
  }

  std::string failure_;
  std::string warning_;
  std::string loss_;
  std::optional<CPLConfigOptionSetter> debugging_;
};

}  // namespace sepcircle::tool

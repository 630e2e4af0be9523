/// Turns GDAL's way of reporting failure into exceptions.
#pragma once

#include <cpl_error.h>
#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <string>

namespace sepcircle::tool {

/// While it lives, this thread's GDAL failures are kept instead of printed, and its warnings go where they
/// went.
class ErrorTrap {
 public:
  ErrorTrap() { CPLPushErrorHandlerEx(handle, this); }
  ErrorTrap(const ErrorTrap&) = delete;
  ErrorTrap& operator=(const ErrorTrap&) = delete;
  ~ErrorTrap() {
    CPLPopErrorHandler();
    if (!warning_.empty()) CPLError(CE_Warning, CPLE_AppDefined, "%s", warning_.c_str());
  }

  [[nodiscard]] bool has_failed() const { return !failure_.empty(); }
  [[nodiscard]] bool has_warned() const { return !warning_.empty(); }

  /// GDAL's first complaint, on one line.
  [[nodiscard]] std::string cause() const {
    std::string text = has_failed() ? failure_ : warning_;
    std::ranges::replace(text, '\n', ' ');
    return text.empty() ? "GDAL gives no reason" : text;
  }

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
  }

  std::string failure_;
  std::string warning_;
};

}  // namespace sepcircle::tool

/// GDAL may warn of every feature of a file, so its warnings are capped. Ours never are.
#pragma once

#include <optional>
#include <set>
#include <string>

namespace sepcircle::tool {

class GdalWarnings {
 public:
  /// Returns what to say for one of GDAL's warnings: itself, or that no more follow, or nothing.
  std::optional<std::string> admit(const std::string& message) {
    constexpr std::size_t most = 20;
    if (given_.size() > most || !given_.insert(message).second) return std::nullopt;
    return given_.size() <= most ? message : "GDAL has more warnings, which are not shown";
  }

 private:
  std::set<std::string> given_;
};

}  // namespace sepcircle::tool

#include "job/table.h"

#include <fmt/core.h>

#include <algorithm>

#include "job/ascii.h"

namespace sepcircle::job {

std::vector<std::string> copied_names(std::span<const std::string> names, std::vector<std::string> taken,
                                      std::size_t longest) {
  const auto is_free = [&](const std::string& name) {
    return !name.empty() && name.size() <= longest &&
           std::ranges::none_of(
               taken, [&](const std::string& other) { return lower_case(other) == lower_case(name); });
  };
  const auto cut = [](const std::string& name, std::size_t size) {
    // A name is not cut within a letter.
    while (size < name.size() && (static_cast<unsigned char>(name[size]) & 0xC0U) == 0x80U) --size;
    return name.substr(0, size);
  };
  std::vector<std::string> result(names.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (is_free(names[i])) result[i] = taken.emplace_back(names[i]);
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    for (int number = 1; result[i].empty(); ++number) {
      const std::string suffix = number == 1 ? "" : fmt::format("_{}", number);
      const std::string name = cut(names[i], longest - suffix.size()) + suffix;
      if (is_free(name)) result[i] = taken.emplace_back(name);
    }
  }
  return result;
}

}  // namespace sepcircle::job

#include "job/request/table.h"

#include <fmt/core.h>

#include <algorithm>

#include <set>
#include "text/ascii.h"

namespace sepcircle::job {

std::vector<std::string> copied_names(std::span<const std::string> names, std::vector<std::string> taken,
                                      std::size_t longest) {
  std::set<std::string> used;
  for (std::string& name : taken) used.insert(lower_case(std::move(name)));
  const auto claim = [&](const std::string& name) {
    return !name.empty() && name.size() <= longest && used.insert(lower_case(name)).second;
  };
  const auto cut = [](const std::string& name, std::size_t size) {
    // A name is not cut within a letter.
    while (size < name.size() && (static_cast<unsigned char>(name[size]) & 0xC0U) == 0x80U) --size;
    return name.substr(0, size);
  };
  std::vector<std::string> result(names.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (claim(names[i])) result[i] = names[i];
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    for (int number = 1; result[i].empty(); ++number) {
      const std::string suffix = number == 1 ? "" : fmt::format("_{}", number);
      const std::string name = cut(names[i], longest - suffix.size()) + suffix;
      if (claim(name)) result[i] = name;
    }
  }
  return result;
}

}  // namespace sepcircle::job

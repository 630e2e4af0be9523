/// Errors whose messages are formatted, or that say what was being done.
#pragma once

#include <fmt/core.h>

#include <stdexcept>

namespace sepcircle {

/// Returns an error to throw, with a message made as fmt::format does.
template <class Error = std::runtime_error, class... Arguments>
[[nodiscard]] Error error_of(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
  return Error{fmt::format(format, std::forward<Arguments>(arguments)...)};
}

/// Calls `work`. If that throws a std::runtime_error, throws one that reads "`context`: cause".
template <class Work>
decltype(auto) in_context(std::string_view context, const Work& work) try {
  return work();
} catch (const std::runtime_error& error) {
  throw error_of("{}: {}", context, error.what());
}

}  // namespace sepcircle

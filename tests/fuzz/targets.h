/// What the fuzzers check. Each returns what went wrong, or nothing.
#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace sepcircle::test {

/// Reads a problem from the bytes. Both engines must end and agree, and every circle must separate.
std::string fuzz_engines(std::span<const std::uint8_t> bytes);

/// Reads the bytes as a CSV file, and as the value of each option. Either may be refused, but only in the
/// stated way.
std::string fuzz_parsers(std::span<const std::uint8_t> bytes);

/// Reads the bytes as a layer of DuckDB's, as they are and behind a true header. Either may be refused, but
/// only in the stated way.
std::string fuzz_layers(std::span<const std::uint8_t> bytes);

}  // namespace sepcircle::test

/// Finds the files that a dataset's name stands for, and opens their layers.
#pragma once

#include "input/ogr_source.h"

namespace sepcircle::tool {

/// Returns whether the name has wildcards, and is neither a file's own nor that of a connection or a URL.
bool is_pattern(const std::string& dataset);

/// Throws UsageError, with the cure, if the name of an inside is a pattern.
void refuse_pattern(const std::string& inside);

/// Returns the text with each letter that a pattern would heed made plain.
std::string escaped_for_pattern(const std::string& text);

class Catalog {
 public:
  Catalog() = default;
  Catalog(const Catalog&) = delete;
  Catalog& operator=(const Catalog&) = delete;
  virtual ~Catalog() = default;

  /// Returns the datasets that match a pattern, in the order of their names and each with the pattern's
  /// settings; or any other name as it is. Throws if nothing matches.
  virtual std::vector<std::string> matches(const std::string& dataset);

  virtual std::unique_ptr<OgrSource> open(const LayerChoice& choice, const job::Request& request) {
    return std::make_unique<OgrSource>(choice, request);
  }
};

}  // namespace sepcircle::tool

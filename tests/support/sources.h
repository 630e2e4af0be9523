/// Requests and sources for jobs that no GIS library backs.
#pragma once

#include <algorithm>

#include "job/query/source.h"
#include "job/request/command.h"

namespace sepcircle::test {

/// Each option is a flag's name, or "name=value".
inline job::Request request_for(const char* command, const std::vector<std::string>& options = {}) {
  job::Request request{job::find_command(command)};
  for (const std::string& option : options) {
    const std::size_t equals = option.find('=');
    const auto known = std::ranges::find(job::every_option(), option.substr(0, equals), &job::Option::name);
    if (known == job::every_option().end()) throw std::logic_error{"there is no option " + option};
    request.set(*known, equals == std::string::npos ? "yes" : option.substr(equals + 1));
  }
  return request;
}

class Shapes final : public job::Source {
 public:
  /// Two sources that are `own` are one layer, in which a feature is known by its position.
  Shapes(std::vector<Shape> shapes, bool is_own) : shapes_{std::move(shapes)} {
    kinship = is_own ? Kinship::by_id : Kinship::none;
  }

  [[nodiscard]] std::string name() const override { return "shapes"; }
  [[nodiscard]] std::string location() const override { return {}; }
  [[nodiscard]] bool claims_degrees() const override { return false; }
  std::optional<std::size_t> size() override { return shapes_.size(); }
  void rewind() override { read_ = 0; }
  std::optional<job::Record> next() override {
    if (read_ == shapes_.size()) return std::nullopt;
    const Shape& shape = shapes_[read_++];
    return job::Record{static_cast<FeatureId>(read_), shape};
  }

 private:
  std::vector<Shape> shapes_;
  std::size_t read_ = 0;
};

inline std::unique_ptr<job::Source> layer(std::vector<Shape> shapes, bool is_own = false) {
  return std::make_unique<Shapes>(std::move(shapes), is_own);
}

}  // namespace sepcircle::test

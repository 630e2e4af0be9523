/// Sources for jobs that no GIS library backs.
#pragma once

#include "job/source.h"

namespace sepcircle::test {

class Shapes final : public job::Source {
 public:
  explicit Shapes(std::vector<Shape> shapes) : shapes_{std::move(shapes)} {}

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

inline std::unique_ptr<job::Source> layer(std::vector<Shape> shapes) {
  return std::make_unique<Shapes>(std::move(shapes));
}

}  // namespace sepcircle::test

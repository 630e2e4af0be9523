#include "c/layer.h"

#include <cstring>

#include "shapes/shape_builder.h"
#include "shapes/wkb.h"

namespace sepcircle::c {
namespace {

class LayerSource final : public job::Source {
 public:
  LayerSource(const Layer& layer, const Texts* keys, const Texts* priorities)
      : layer_{layer}, keys_{keys}, priorities_{priorities} {
    own_crs = layer.own_crs;
    for (const auto& [name, texts] : layer.fields) {
      if (&texts == keys || &texts == priorities) continue;
      attribute_names.push_back(name);
      attributes_.push_back(&texts);
    }
  }

  [[nodiscard]] std::string name() const override { return layer_.name; }
  [[nodiscard]] std::string location() const override { return {}; }
  [[nodiscard]] bool claims_degrees() const override { return false; }
  std::optional<std::size_t> size() override { return layer_.size; }
  /// All is in memory already, so a batch is limited only to keep the progress moving.
  [[nodiscard]] std::size_t batch_size() const override {
    return std::clamp<std::size_t>(layer_.size, 1, 12000);
  }
  std::optional<Box> bounds() override {
    const auto* flat = std::get_if<FlatShapes>(&layer_.geometry);
    return flat != nullptr ? std::optional{flat->bounds} : std::nullopt;
  }
  void rewind() override { read_ = 0; }

  std::optional<job::Record> next() override {
    if (read_ == layer_.size) return std::nullopt;
    const std::size_t position = read_++;
    job::Record record{layer_.ids.empty() ? static_cast<FeatureId>(position) : layer_.ids[position]};
    record.attributes = position;
    if (!layer_.identities.empty()) record.identity = layer_.identities[position];
    for (const std::size_t attribute : compared)
      record.values.emplace_back((*attributes_[attribute])[position]);
    if (keys_ != nullptr && !(*keys_)[position].empty()) record.key = (*keys_)[position];
    if (priorities_ != nullptr) record.priority = (*priorities_)[position];
    if (const auto* flat = std::get_if<FlatShapes>(&layer_.geometry)) {
      flat->read(position, record);
    } else if (const std::string_view wkb = std::get<Texts>(layer_.geometry)[position]; !wkb.empty()) {
      read_wkb(wkb, record);
    }
    return record;
  }

 private:
  const Layer& layer_;
  const Texts* keys_;
  const Texts* priorities_;
  std::vector<const Texts*> attributes_;
  std::size_t read_ = 0;
};

std::uint64_t next_serial() {
  static std::atomic<std::uint64_t> layers_made{0};
  return ++layers_made;
}

}  // namespace

Runs::Runs(const std::int64_t* starts, std::size_t count) : count_{count} {
  if (count >= starts_.max_size()) throw std::invalid_argument{"a count is larger than any array"};
  if (starts == nullptr) return;
  starts_.assign(starts, starts + count + 1);
  if (starts_.front() != 0 || !std::ranges::is_sorted(starts_))
    throw std::invalid_argument{"an array of starts must begin at 0 and never fall"};
}

Texts::Texts(const std::int64_t* starts, std::size_t count, const char* given) : runs{starts, count} {
  if (runs.total() == 0) return;
  if (starts == nullptr || given == nullptr)
    throw std::invalid_argument{"the bytes or their starts are null"};
  bytes.assign(given, runs.total());
}

FlatShapes::FlatShapes(std::size_t count, const std::int64_t* part_starts,
                       const std::uint8_t* part_dimensions, const std::int64_t* ring_starts,
                       const std::int64_t* vertex_starts, const double* xy)
    : parts{part_starts, count}, rings{ring_starts, parts.total()}, vertices{vertex_starts, rings.total()} {
  if (part_dimensions != nullptr) dimensions.assign(part_dimensions, part_dimensions + parts.total());
  if (std::ranges::any_of(dimensions, [](std::uint8_t dimension) { return dimension > 3; }))
    throw std::invalid_argument{"a dimension must be from 0 to 3"};
  if (vertices.total() == 0) return;
  if (xy == nullptr) throw std::invalid_argument{"the coordinates are null"};
  points.resize(vertices.total());
  std::memcpy(static_cast<void*>(points.data()), xy, points.size() * sizeof(Point));
  bounds = Box::around(points);
}

void FlatShapes::read(std::size_t feature, GivenShape& given) const try {
  const auto first_of = [&](std::size_t ring) { return points.data() + vertices.start(ring); };
  const std::size_t end = parts.start(feature + 1);
  ShapeBuilder{}.count(
      static_cast<std::size_t>(first_of(rings.start(end)) - first_of(rings.start(parts.start(feature)))));
  Shape& shape = given.shape;
  for (std::size_t part = parts.start(feature); part < end; ++part) {
    const int dimension = dimensions.empty() ? 0 : dimensions[part];
    given.has_heights = given.has_heights || dimension == 3;
    Polygon polygon;
    for (std::size_t ring = rings.start(part); ring < rings.start(part + 1); ++ring) {
      if (dimension == 0) {
        shape.points.insert(shape.points.end(), first_of(ring), first_of(ring + 1));
      } else if (first_of(ring) != first_of(ring + 1)) {
        (dimension == 1 ? shape.lines : polygon).emplace_back(first_of(ring), first_of(ring + 1));
      }
    }
    if (!polygon.empty()) shape.polygons.push_back(std::move(polygon));
  }
} catch (const std::length_error& error) {
  given.fault = error.what();
}

Layer::Layer(std::string own_name, std::size_t count, std::variant<Texts, FlatShapes> own_geometry)
    : name{std::move(own_name)}, size{count}, geometry{std::move(own_geometry)}, serial{next_serial()} {}

std::unique_ptr<job::Source> source_of(const Layer& layer, const std::string& key,
                                       const std::string& priority) {
  const auto field = [&](const std::string& name) {
    const auto found = name.empty() ? layer.fields.end() : layer.fields.find(name);
    return found == layer.fields.end() ? nullptr : &found->second;
  };
  return std::make_unique<LayerSource>(layer, field(key), field(priority));
}

}  // namespace sepcircle::c

// The rule for a feature among the obstacles. tests/python/test_hazards.py tries it through every front end.
#include "job/query/own_features.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <random>

#include "support/random_problems.h"
#include "support/sources.h"

namespace sepcircle::test {
namespace {

using job::Record;
using testing::ElementsAre;
using testing::IsEmpty;

const Shape plot{.polygons = {{rectangle(0, 0, 9, 9)}}};

Record record_of(FeatureId fid, Shape shape, std::vector<std::string> values = {}) {
  Record record{fid, std::move(shape)};
  record.values = std::move(values);
  return record;
}

/// One obstacle layer, which shares an attribute with the inside if its records have a value.
class Among {
 public:
  explicit Among(const std::vector<Record>& obstacles, const char* command = "largest",
                 bool is_reprojected = false)
      : inputs_{.inside = layer({}), .crs = Crs{Crs::Kind::projected}} {
    job::Source& source = *inputs_.obstacles.emplace_back(layer({}));
    source.kinship = job::Source::Kinship::unknown;
    if (is_reprojected) source.own_crs = OtherCrs{*inputs_.crs};
    inputs_.inside->attribute_names = {"floors", "Kind"};
    source.attribute_names = {obstacles.front().values.empty() ? "width" : "KIND"};
    job::choose_compared_attributes(inputs_);
    features_.begin_layer(request_for(command), inputs_);
    for (FeatureId position = 0; const Record& obstacle : obstacles) features_.add(obstacle, position++);
    features_.finish_layer();
  }

  std::vector<FeatureId> find(const Record& feature, bool is_in_group = false) {
    return features_.find(feature, inputs_, is_in_group, claims_);
  }

 private:
  job::Inputs inputs_;
  job::OwnFeatures features_;
  job::OwnFeatures::Claims claims_;
};

TEST(OwnFeatures, NeedTheCoordinatesAndEitherTheAttributesOrTheId) {
  Among named{{record_of(1, {{{5, 5}}}, {"oak"}), record_of(2, plot, {"plot"})}};
  EXPECT_THAT(named.find(record_of(7, plot, {"plot"})), ElementsAre(1));
  EXPECT_THAT(named.find(record_of(2, plot, {"lake"})), ElementsAre(1));
  EXPECT_THAT(named.find(record_of(7, plot, {"lake"})), IsEmpty());
  EXPECT_THAT(named.find(record_of(1, {{{5, 5.00000000000001}}}, {"oak"})), IsEmpty());
  Among bare{{record_of(2, plot)}};
  EXPECT_THAT(bare.find(record_of(2, plot)), ElementsAre(0));
  EXPECT_THAT(bare.find(record_of(7, plot)), IsEmpty());
}

TEST(OwnFeatures, AnAttributeOutweighsTheIdOfAFilledPolygon) {
  Among among{{record_of(1, plot, {"lake"}), record_of(2, {{{5, 5}}}, {"oak"})}, "inscribed"};
  EXPECT_THAT(among.find(record_of(1, plot, {"plot"})), IsEmpty());
  EXPECT_THAT(among.find(record_of(2, {{{5, 5}}}, {"elm"})), ElementsAre(1));
}

TEST(OwnFeatures, SurviveAnotherFormat) {
  const Shape turned{.polygons = {{{{9, 9}, {9, -0.0}, {0, 0}, {0, 9}, {9, 9}}}}};
  for (const auto& [one, other] :
       std::vector<std::array<const char*, 2>>{{"4", "4.000"},
                                               {"0.1", "0.100000001490116"},
                                               {"true", "1"},
                                               {"2020/01/02", "2020-01-02"},
                                               {"a  ", "a"},
                                               {"2020/01/02 03:04:05+01", "2020/01/02"}})
    EXPECT_THAT(Among{{record_of(1, plot, {one})}}.find(record_of(7, turned, {other})), ElementsAre(0))
        << one;
  for (const auto& [one, other] : std::vector<std::array<const char*, 2>>{
           {"123456789012", "123456789013"}, {"9007199254740992", "9007199254740993"}, {"", "0"}})
    EXPECT_THAT(Among{{record_of(1, plot, {one})}}.find(record_of(7, turned, {other})), IsEmpty()) << one;
}

TEST(OwnFeatures, SurviveBeingWrittenAsText) {
  Random random{1};
  for (int trial = 0; trial < 5000; ++trial) {
    const Point point{random.real(-180, -1), random.real(1, 1e7)};
    const Point copy{std::stod(fmt::format("{:.15g}", point.x)), std::stod(fmt::format("{:.15g}", point.y))};
    ASSERT_THAT(Among{{record_of(1, {{point}})}}.find(record_of(1, {{copy}})), ElementsAre(0)) << trial;
  }
}

TEST(OwnFeatures, TwinsAreTakenOneEach) {
  Among twins{{record_of(1, plot, {"a"}), record_of(2, plot, {"a"})}};
  EXPECT_THAT(twins.find(record_of(2, plot, {"a"})), ElementsAre(1));
  // A shapefile numbers the same two from 0.
  EXPECT_NE(twins.find(record_of(0, plot, {"a"}), true), twins.find(record_of(1, plot, {"a"}), true));
}

TEST(OwnFeatures, AReprojectedOneMayLieAMillimetreOff) {
  std::mt19937 random{1};  // NOLINT(cert-msc32-c,cert-msc51-cpp): the test must repeat.
  std::uniform_real_distribution<double> anywhere{-1e6, 1e6};
  std::uniform_real_distribution<double> slightly{-0.00099, 0.00099};
  for (int trial = 0; trial < 500; ++trial) {
    const double x = anywhere(random);
    const double y = anywhere(random);
    const Shape shape{.lines = {{{x, y}, {x, y + 1}, {x, y + 2}, {x + 1, y + 1}, {x + 3, y + 3}}}};
    Shape moved = shape;
    for (Point& point : moved.lines[0]) point = {point.x + slightly(random), point.y + slightly(random)};
    EXPECT_THAT(Among({record_of(1, moved)}, "largest", true).find(record_of(1, shape)), ElementsAre(0));
    EXPECT_THAT(Among({record_of(1, moved)}).find(record_of(1, shape)), IsEmpty());
    moved.lines[0][3].y = y + 1.0011;
    EXPECT_THAT(Among({record_of(1, moved)}, "largest", true).find(record_of(1, shape)), IsEmpty());
  }
}

}  // namespace
}  // namespace sepcircle::test

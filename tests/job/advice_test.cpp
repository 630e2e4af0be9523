// Where each warning or refusal starts and stops. tests/python/test_hazards.py hears them through every front
// end.
#include <gmock/gmock.h>

#include "job/run/run.h"
#include "support/random_problems.h"
#include "support/sources.h"

namespace sepcircle::test {
namespace {

using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const Crs in_degrees{Crs::Kind::geographic};

Shape box(double left, double bottom, double right, double top) {
  return {.polygons = {{rectangle(left, bottom, right, top)}}};
}

/// A refusal comes last, and starts with "refused".
std::vector<std::string> warnings_of(const job::Request& request, std::vector<Shape> inside,
                                     std::vector<Shape> obstacles = {}, std::optional<Crs> crs = {}) {
  job::Inputs inputs{.crs = std::move(crs)};
  if (request.command->input_name() != nullptr) inputs.inside = layer(std::move(inside));
  if (!obstacles.empty()) inputs.obstacles.push_back(layer(std::move(obstacles)));
  std::vector<std::string> warnings;
  job::Run job{
      request, std::move(inputs), true, {[&](const std::string& text) { warnings.push_back(text); }}};
  try {
    while (!job.next_batch().empty()) {
    }
  } catch (const std::runtime_error& error) {
    warnings.push_back(std::string{"refused: "} + error.what());
  }
  return warnings;
}

TEST(Advice, TellsDegreesFromADrawing) {
  const auto enclosing = [](const Shape& shape) { return warnings_of(request_for("enclosing"), {shape}); };
  for (const Shape& shape :
       {box(9.52, 47.14, 9.53, 47.15), box(-124.7844, 24.7433, -66.9514, 49.3458),
        box(-179.99, -55.61, 179.99, 83.65), box(151.2093, -33.8688, 151.2094, -33.8687)})
    EXPECT_THAT(enclosing(shape), ElementsAre(ContainsRegex("^refused.*look like degrees")));
  for (const Shape& shape :
       {box(0, 0, 40, 30), box(20, 30, 21.5, 31.5), box(-12.50371, -12.49812, 12.50114, 12.50093),
        box(0.31234, 0.71234, 9.12345, 8.98765), box(12.345, 10.005, 30.12, 25.5),
        box(500000.12345, 47.12345, 500001, 48)})
    EXPECT_THAT(enclosing(shape), IsEmpty());
  EXPECT_THAT(warnings_of(request_for("enclosing", {"planar"}), {box(9.52, 47.14, 9.53, 47.15)}), IsEmpty());
}

TEST(Advice, SuspectsAnExchangeOnlyIfThatBringsTheFeaturesAmongTheObstacles) {
  const auto largest = [](std::vector<Shape> wells) {
    return warnings_of(request_for("largest", {"max-radius=10"}), std::move(wells), {box(9.4, 47, 9.7, 47.3)},
                       in_degrees);
  };
  EXPECT_THAT(largest({{{{47.1, 9.5}}}}),
              ElementsAre(ContainsRegex("^refused.*latitude and longitude exchanged")));
  EXPECT_THAT(largest({{{{47.1, 20}}}}), IsEmpty());
  EXPECT_THAT(
      warnings_of(request_for("largest"), {{{{2, 4}}}}, {box(9, 0, 30, 9)}, Crs{Crs::Kind::projected}),
      IsEmpty());
  EXPECT_THAT(largest({{{{47.1, 9.5}}}, {{{9.5, 47.1}}}}), IsEmpty());
  EXPECT_THAT(warnings_of(request_for("largest"), {{{{5.4e6, 3.5e6}}}}, {box(3.49e6, 5.39e6, 3.51e6, 5.41e6)},
                          Crs{Crs::Kind::projected}),
              ElementsAre(ContainsRegex("^refused.*x and y exchanged")));
}

TEST(Advice, RefusesOnlyABoxThatCouldGoEitherWayRound) {
  const auto enclosing = [](const Shape& shape) {
    return warnings_of(request_for("enclosing"), {shape}, {}, in_degrees);
  };
  EXPECT_THAT(enclosing(box(-170, -6, 170, 7)), ElementsAre(ContainsRegex("^refused.*170 to 190")));
  EXPECT_THAT(enclosing(box(170, -6, 190, 7)), IsEmpty());
  EXPECT_THAT(enclosing({.polygons = {{{{175, 0}, {-175, 1}, {178, 5}}}}}),
              ElementsAre(ContainsRegex("^feature.*short way")));
}

TEST(Sizes, AreRefusedIfTheyMayBeOneWithADecimalComma) {
  for (const char* list : {"sizes=182,5", "sizes=182,25", "sizes=2,5m"})
    EXPECT_THROW(request_for("pack", {list}), job::UsageError) << list;
  for (const char* list : {"sizes=182, 5", "sizes=182.5", "sizes=400,50", "sizes=45,25", "sizes=8,4,2",
                           "sizes=9m,5m", "sizes=4,2.5"})
    EXPECT_NO_THROW(request_for("pack", {list})) << list;
}

TEST(Advice, AsksForPolygonsOnlyIfThereAreNone) {
  const Shape river{.lines = {{{0, 0}, {10, 3}}}};
  EXPECT_THAT(warnings_of(request_for("inscribed"), std::vector(3000, river)),
              ElementsAre(HasSubstr("has no polygons")));
  std::vector<Shape> mostly_rivers(3000, river);
  mostly_rivers.push_back(box(0, 0, 1, 1));
  EXPECT_THAT(warnings_of(request_for("inscribed"), mostly_rivers), IsEmpty());
  EXPECT_THAT(warnings_of(request_for("inscribed"), {}), IsEmpty());
}

TEST(Crs, IsAPlaceholderByItsWholeName) {
  for (const char* name : {"Undefined geographic SRS", "Undefined Cartesian SRS",
                           "GCS_Undefined_geographic_SRS", "Undefined SRS"})
    EXPECT_TRUE((Crs{.name = name}.is_placeholder())) << name;
  for (const char* name : {"undefined", "unknown", "Undefined datum based upon the GRS 1980 ellipsoid"})
    EXPECT_FALSE(Crs{.name = name}.is_placeholder()) << name;
}

}  // namespace
}  // namespace sepcircle::test

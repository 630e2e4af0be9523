// A drawing's forecast of its vertices, by which a request past the limit is refused early.
#include "diagram/curve_drawing.h"

#include "sepcircle/axis.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

TEST(CurveDrawing, ForecastsAboutAsManyVerticesAsItDraws) {
  const Metric plane{0};
  const auto place_at = [&](double x) { return plane.place_of({{x, x * x}, 1}); };
  for (const double tolerance : {1e-4, 3e-6, 1e-7, 5e-9}) {
    CurveDrawing drawn{plane, tolerance};
    CurveDrawing counted{plane, tolerance};
    counted.forecast = 0;
    for (CurveDrawing* drawing : {&drawn, &counted}) {
      drawing->start({}, place_at(0));
      drawing->add_places(place_at, place_at(1));
    }
    EXPECT_EQ(counted.places.size(), 2U);
    EXPECT_NEAR(counted.forecast.value() / static_cast<double>(drawn.places.size()), 1.07, 0.4) << tolerance;
  }
}

TEST(CurveDrawing, RefusesAToleranceThatNeedsTooManyVertices) {
  Ring comb;
  for (int tooth = 0; tooth <= 400; ++tooth) comb.push_back({1.0 * tooth, 1.0 + tooth % 2});
  comb.insert(comb.end(), {{400, 0}, {0, 0}});
  const std::vector<Polygon> polygons{{comb}};
  EXPECT_THROW(centerlines(polygons, {}, {.tolerance = 1e-300}), std::length_error);
  EXPECT_EQ(centerlines(polygons, {}, {.tolerance = 1e-6}).status, Status::ok);
}

}  // namespace
}  // namespace sepcircle::test

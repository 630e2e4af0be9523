// Natural Earth's layers in degrees, against the independent reference and as GEOS reads the results.
#include "support/globe_reference.h"
#include "support/random_problems.h"
#include "support/real_data.h"

namespace sepcircle::test {
namespace {

const std::string world = "data/natural_earth.gpkg";

/// On the world's layers, every edge along the map's frame is a seam.
bool is_on_frame(const Segment& edge) {
  const auto both = [&](const auto& test) { return test(edge.a) && test(edge.b); };
  return both([](const Point& p) { return std::abs(p.x) > 179.999; }) ||
         both([](const Point& p) { return p.y < -89.99; });
}

std::vector<Segment> coasts_of(const Shape& shape) {
  std::vector<Segment> edges = geodesy::edges_of(shape.polygons);
  std::erase_if(edges, is_on_frame);
  return edges;
}

/// With a vertex at least every 2 km, so that it means the same with straight edges in degrees to a few
/// metres.
Geos straightened(const Polygon& polygon) {
  std::vector<GEOSGeometry*> rings;
  for (const Ring& ring : polygon) {
    std::vector<Point> dense;
    for (std::size_t i = 0; i + 1 < ring.size(); ++i) {
      dense.push_back(ring[i]);
      const int steps = is_on_frame({ring[i], ring[i + 1]})
                            ? 1
                            : static_cast<int>(geodesy::distance(ring[i], ring[i + 1]) / 2000) + 1;
      for (int k = 1; k < steps; ++k)
        dense.push_back(geodesy::interpolate(ring[i], ring[i + 1], 1.0 * k / steps));
    }
    dense.push_back(dense.front());
    rings.push_back(GEOSGeom_createLinearRing_r(
        geos(),
        GEOSCoordSeq_copyFromBuffer_r(geos(), &dense[0].x, static_cast<unsigned>(dense.size()), 0, 0)));
  }
  const Geos raw = owned(
      GEOSGeom_createPolygon_r(geos(), rings[0], rings.data() + 1, static_cast<unsigned>(rings.size() - 1)));
  return owned(GEOSMakeValid_r(geos(), raw.get()));
}

double area_in_degrees(const Geos& geometry) {
  double area = 0;
  GEOSArea_r(geos(), geometry.get(), &area);
  return area;
}

class World : public RealData, public testing::WithParamInterface<const char*> {
 protected:
  [[nodiscard]] static std::vector<Item> only_valid(std::vector<Item> written) {
    for (const Item& item : written) EXPECT_EQ(GEOSisValid_r(geos(), item.geos.get()), 1) << item.fid;
    return written;
  }
};

TEST_P(World, EnclosingPolygonsCoverTheirFeatures) {
  succeeds(fmt::format("sepcircle enclosing {} out.gpkg --inside-layer {}", world, GetParam()));
  const std::vector<Item> features = items(world, GetParam());
  const std::vector<Item> written = only_valid(items("out.gpkg", "circles"));
  const std::vector<Circle> found = circles("out.gpkg");
  for (std::size_t i = 0; i < features.size(); ++i) {
    const std::vector<Point> corners = vertices(features[i].shape);
    double furthest = 0;
    for (const Point& corner : corners)
      furthest = std::max(furthest, geodesy::distance(found[i].center, corner));
    EXPECT_NEAR(found[i].radius, furthest, 1e-3) << features[i].fid;
    EXPECT_EQ(GEOSCovers_r(geos(), written[i].geos.get(),
                           owned(GEOSMakeValid_r(geos(), features[i].geos.get())).get()),
              1)
        << features[i].fid;
  }
}

TEST_P(World, EachPolygonHasItsInscribedCircle) {
  succeeds(fmt::format("sepcircle inscribed {} out.gpkg --inside-layer {}", world, GetParam()));
  ASSERT_THAT(rows("out.gpkg", "status"), testing::Each("ok"));
  const std::vector<Item> features = items(world, GetParam());
  const std::vector<Item> written = only_valid(items("out.gpkg", "circles"));
  const std::vector<Circle> found = circles("out.gpkg");
  for (std::size_t i = 0; i < features.size(); ++i) {
    const geodesy::Walls coasts{coasts_of(features[i].shape)};
    EXPECT_NEAR(coasts.nearest(found[i].center).at(0).length, found[i].radius, 1e-3) << features[i].fid;
    double covered = 0;
    for (const Polygon& polygon : features[i].shape.polygons)
      covered += area_in_degrees(
          owned(GEOSIntersection_r(geos(), straightened(polygon).get(), written[i].geos.get())));
    // Antarctica's circle holds the pole, which the file stops 0.001 degrees short of.
    EXPECT_GT(covered, 0.9998 * area_in_degrees(written[i].geos)) << features[i].fid;
  }
}

INSTANTIATE_TEST_SUITE_P(, World, testing::Values("land", "lakes", "countries"),
                         [](const auto& layer) { return layer.param; });

using WorldPlaces = World;

TEST_F(WorldPlaces, HaveTheReferencesCirclesAmongTheCountries) {
  succeeds(fmt::format("sepcircle largest {0} {0} out.gpkg --inside-layer places --obstacle-layer countries",
                       world));
  ASSERT_THAT(rows("out.gpkg", "status"), testing::Each("ok"));
  std::vector<Segment> borders;
  for (const Item& country : items(world, "countries"))
    std::ranges::copy(coasts_of(country.shape), std::back_inserter(borders));
  const geodesy::Walls walls{borders};
  const std::vector<Item> places = items(world, "places");
  const std::vector<Item> written = only_valid(items("out.gpkg", "circles"));
  const std::vector<Circle> found = circles("out.gpkg");
  unsigned searched = 0;
  unsigned matched = 0;
  for (std::size_t i = 0; i < places.size(); ++i) {
    SCOPED_TRACE(places[i].fid);
    const Point& place = places[i].shape.points.at(0);
    const auto& [center, radius, configuration, contacts] = found[i];
    EXPECT_NEAR(walls.nearest(center).at(0).length, radius, 1e-3);
    EXPECT_LE(geodesy::distance(center, place), radius + 1e-3);
    EXPECT_EQ(GEOSCovers_r(geos(), written[i].geos.get(), places[i].geos.get()), 1);
    if (i % 25 >= cases(1)) continue;
    const auto best = reference::GlobeReference{{place, 2 * radius, false, {place}, 0, borders}}.search(8);
    ++searched;
    matched += !best.empty() && best[0].radius > radius - 1e-3 ? 1 : 0;
    EXPECT_LE(best.empty() ? 0 : best[0].radius, radius + 1e-3);
  }
  EXPECT_GE(matched, 0.9 * searched);
  fmt::print("the reference reached the same answer for {} of {} places\n", matched, searched);
}

}  // namespace
}  // namespace sepcircle::test

#include "bench.h"
#include "sepcircle/ogr.h"
#include "sepcircle/sepcircle_c.h"
#include "shapes/wkb.h"

namespace sepcircle::bench {

void measure_query(const std::string& path, const std::string& layer) {
  std::vector<std::vector<Polygon>> shapes;
  if (layer == "hexagon")
    shapes.assign(20'000, {{{{0, 0}, {7.1, -1.3}, {12.2, 3.4}, {11.3, 9.6}, {4.5, 11.2}, {-1.4, 6.3}}}});
  for (const Geometry& geometry : shapes.empty() ? read_layer(path, layer) : std::vector<Geometry>{})
    shapes.push_back(to_shape(*geometry).polygons);
  std::vector<std::string> features(shapes.size());
  for (std::size_t i = 0; i < shapes.size(); ++i) append_wkb(shapes[i], features[i]);

  const auto check = [](sepcircle_code code) {
    if (code != SEPCIRCLE_OK) throw std::runtime_error{sepcircle_error()};
  };
  const auto through_c = [&](const char* geometry) {
    sepcircle_job* job = nullptr;
    sepcircle_query* query = nullptr;
    sepcircle_result* result = nullptr;
    check(sepcircle_job_create("inscribed", &job));
    check(sepcircle_job_set_option(job, "geometry", geometry));
    check(sepcircle_job_set_option(job, "planar", "yes"));
    check(sepcircle_query_create(job, &query));
    for (const std::string& wkb : features)
      check(sepcircle_query_solve(query, wkb.data(), wkb.size(), &result));
    sepcircle_result_destroy(result);
    sepcircle_query_destroy(query);
    sepcircle_job_destroy(job);
  };
  const auto own = [&] {
    for (const std::vector<Polygon>& polygons : shapes) inscribed_circles(polygons);
  };
  report_in_turns(
      5, {{"own", own}, {"center", [&] { through_c("center"); }}, {"polygon", [&] { through_c("polygon"); }}},
      shapes.size());
}

}  // namespace sepcircle::bench

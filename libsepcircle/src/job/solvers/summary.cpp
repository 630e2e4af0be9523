#include "job/solvers/summary.h"

#include "measure/extent.h"

namespace sepcircle::job {

Command::Details summary_table() {
  using enum FieldType;
  return {
      {"summary", Option::Type::flag, "", "Summary of each feature",
       "Also list each input feature with its number of circles, its area, and how much of that they cover."},
      {"summary",
       {{"inside_id", big_integer, "The id of the input feature."},
        {"circles", big_integer,
         "The number of circles whose centres are in the feature, or on a bridged gap beside it."},
        {"area", real,
         "The feature's area, in the layer's units squared, or in square metres for longitude and latitude."},
        {"covered", real, "The part of that area which lies in circles."},
        {"share", real, "The same as a fraction, from 0 to 1."}},
       GeometryType::multipolygon,
       {Style::Look::shares, "share"},
       true}};
}

std::vector<Row> Summary::rows_after(std::vector<Member> members, std::span<const Coverage> coverage) {
  for (std::size_t i = 0; Member & member : members) {
    const Coverage own = coverage.empty() ? Coverage{} : coverage[i++];
    double area = 0;
    for (const Polygon& polygon : member.polygons) area += extent_of(polygon, frame_.earth).area;
    // Rounding must not make a feature more than covered.
    const double covered = std::min(own.area, area);
    Row row{{member.fid, own.circles, area, covered, area > 0 ? Value{covered / area} : Value{}},
            {},
            std::move(member.attributes)};
    if (!member.polygons.empty()) row.geometry = std::move(member.polygons);
    waiting_.emplace(member.position, std::move(row));
  }
  std::vector<Row> rows;
  for (; waiting_.contains(next_); ++next_) rows.push_back(std::move(waiting_.extract(next_).mapped()));
  return rows;
}

}  // namespace sepcircle::job

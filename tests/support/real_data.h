/// Real towns and the world, which are not in the repository: see CONTRIBUTING.md.
#pragma once

#include "sepcircle/ogr.h"
#include "support/geos.h"
#include "support/programs.h"

namespace sepcircle::test {

struct Item {
  GIntBig fid = 0;
  Shape shape;
  Geos geos;
};

class RealData : public Program {
 protected:
  void SetUp() override {
    Program::SetUp();
    const char* given = std::getenv("SEPCIRCLE_REFERENCE");  // NOLINT(concurrency-mt-unsafe)
    const fs::path reference = given != nullptr ? given : SOURCE_FOLDER "/../shared";
    if (!fs::exists(reference / "data"))
      GTEST_SKIP() << "no real data in " << reference << ": set SEPCIRCLE_REFERENCE";
    fs::create_directory_symlink(fs::absolute(reference), folder / "reference");
    fs::create_directory_symlink("reference/data", folder / "data");
  }

  [[nodiscard]] std::vector<Item> items(const std::string& name, const std::string& layer) const {
    const GDALDatasetUniquePtr dataset = open(name);
    std::vector<Item> result;
    for (const auto& feature : *dataset->GetLayerByName(layer.c_str())) {
      const OGRGeometry* geometry = feature->GetGeometryRef();
      result.push_back({feature->GetFID(), geometry ? to_shape(*geometry) : Shape{},
                        geometry ? owned(geometry->exportToGEOS(geos())) : nullptr});
    }
    return result;
  }

  /// With radius -1 where a row has none.
  [[nodiscard]] std::vector<Circle> circles(const std::string& name) const {
    std::vector<Circle> result;
    for (const std::string& row : rows(name, "center_x center_y radius")) {
      Circle& circle = result.emplace_back();
      if (std::sscanf(row.c_str(), "%lf|%lf|%lf", &circle.center.x, &circle.center.y, &circle.radius) != 3)
        circle.radius = -1;
    }
    return result;
  }
};

}  // namespace sepcircle::test

// A host program may write the driver's rows over one of the driver's inputs.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

class OwnInput : public HostProgram {
 protected:
  void python_succeeds(const std::string& script) const {
    write("host.py", R"py(
import json, os
from osgeo import gdal
gdal.UseExceptions()

def make(name, count, corners=lambda i: f"{3 * i} 0,{3 * i + 2} 0,{3 * i} 2,{3 * i} 0"):
    with open("source.csv", "w") as file:
        file.write("n,WKT\n" + "".join(f'{i},"POLYGON (({corners(i)}))"\n' for i in range(count)))
    gdal.VectorTranslate(name, "source.csv", layerName="a", dstSRS="EPSG:32632", reproject=False,
                         selectFields=["n"], layerCreationOptions=["GEOMETRY=AS_WKT"] * name.endswith("csv"))

def solve(command, **options):
    return gdal.OpenEx("SEPCIRCLE:" + command, open_options=[f"{k}={v}" for k, v in options.items()])

def radii(dataset):
    return sorted(round(float(row["radius"]), 9) for row in dataset.GetLayer(0))
)py" + script);
    succeeds("/usr/bin/python3 host.py");
  }
};

TEST_F(OwnInput, IsReplacedByTheWholeResult) {
  python_succeeds(R"py(
make("near.gpkg", 5)
make("far.gpkg", 5, lambda i: f"{i} 9,{i + 1} 9,{i} 10,{i} 9")
makers = {"INSIDE": lambda name: make(name, 4500, lambda i: f"0 0,2 0,0 {1 + i / 4500},0 0"),
          "OBSTACLES": lambda name: make(name, 50, lambda i: f"{i} 7,{i + 1} 7,{i} 8,{i} 7"),
          "WITHIN": lambda name: make(name, 1, lambda i: "-4 -4,90 -4,-4 90,-4 -4")}
for extension in "gpkg", "sqlite", "shp", "geojson", "csv", "fgb":
    for role, maker in makers.items():
        for mode in [None, "overwrite"][:2 if extension in ("gpkg", "sqlite", "shp") else 1]:
            os.mkdir(f"{extension}{role}{mode}")
            name = f"{extension}{role}{mode}/a.{extension}"
            maker(name)
            options = {"INSIDE": "near.gpkg", "OBSTACLES": "far.gpkg", "GEOMETRY": "center",
                       "INSIDE_CRS": "EPSG:32632", "OBSTACLE_CRS": "EPSG:32632", role: name}
            wanted = radii(solve("centered", **options))
            gdal.VectorTranslate(name, solve("centered", **options), accessMode=mode, layerName="a")
            assert wanted and radii(gdal.OpenEx(name)) == wanted, name
)py");
}

TEST_F(OwnInput, IsNotNeededForTheSecondLayerOrARewind) {
  python_succeeds(R"py(
make("a.gpkg", 3000)
source = solve("inscribed", INSIDE="a.gpkg", CONTACTS="YES")
for _ in range(2):
    gdal.VectorTranslate("a.gpkg", source)
    result = gdal.OpenEx("a.gpkg")
    assert [result.GetLayer(name).GetFeatureCount() for name in ("circles", "contacts")] == [3000, 9000]
    del result
)py");
}

TEST_F(OwnInput, IsKeptIfTheJobFailsLate) {
  python_succeeds(R"py(
with open("a.csv", "w") as file:
    file.write("WKT\n" + "SRID=32632;POINT (1 2)\n" * 9000 + "SRID=32633;POINT (1 2)\n")
size, has_failed = os.path.getsize("a.csv"), False
try:
    gdal.VectorTranslate("a.csv", solve("enclosing", INSIDE="a.csv"))
except RuntimeError:
    has_failed = True
assert has_failed and os.path.getsize("a.csv") == size
)py");
}

TEST_F(OwnInput, KeepsEveryTypeOfFieldAlsoPastWhatMemoryHolds) {
  python_succeeds(R"py(
def feature(i):
    values = {"int": i, "long": 2**40, "real": 0.1, "null": None, "blank": "", "day": "2020-01-02",
              "moment": "2020-01-02T03:04:05.5+01:00", "ints": [i] * (i % 3), "longs": [2**40],
              "reals": [0.5, 0.1], "texts": ["a", ""][:i % 3], "text": f"{i}é" * 4000}
    return {"type": "Feature", "properties": values if i % 9 else {},
            "geometry": {"type": "Point", "coordinates": [i / 100, 0]} if i % 7 else None}
with open("a.geojson", "w") as file:
    json.dump({"type": "FeatureCollection", "features": [feature(i) for i in range(1, 1200)]}, file)
given = gdal.OpenEx("a.geojson")
source = solve("enclosing", INSIDE="a.geojson", PLANAR="YES", GEOMETRY="center")
for _ in range(2):
    for feature, row in zip(given.GetLayer(0), source.GetLayer(0), strict=True):
        assert feature.items().items() <= row.items().items(), feature.GetFID()
        assert str(feature.geometry()) == str(row.geometry())
)py");
}

}  // namespace
}  // namespace sepcircle::test

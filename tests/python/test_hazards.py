"""One table of hazards, through the command, the driver, both QGIS providers, Python and DuckDB.

A message is matched in any letter case, with any mark between the words of an option.
"""

import contextlib
import json
import math
import re
import shutil
import sqlite3
import subprocess

import geopandas as gpd
import pandas as pd
import pytest
import shapely
from front_ends import Command, Dask, Driver, DuckDb, Job, Python, Qgis
from shapely import LineString, Point, Polygon, box

UTM = "EPSG:32632"
SITE_GRID = 'LOCAL_CS["site grid",UNIT["metre",1],AXIS["Easting",EAST],AXIS["Northing",NORTH]]'
NAMED_UNDEFINED = (
    'GEOGCS["undefined",DATUM["undefined",SPHEROID["undefined",1000000,0]],PRIMEM["Greenwich",0],'
    'UNIT["degree",0.0174532925199433]]'
)
UNKNOWN_CODE = NAMED_UNDEFINED.replace("undefined", "Moonlet")[:-1] + ',AUTHORITY["SURVEY","7"]]'
FENCE = Polygon([(0, 0), (12, 0), (0, 9)])
WELL = Point(2, 4)
HOUSES = [box(x, y, x + 1, y + 1) for x, y in [(2.5, 2.5), (0, 0), (5, 0), (0, 5), (5, 5)]]
FIELD, POND = box(0, 0, 1000, 500), box(20, 20, 480, 480)
TWO_OUTLINES = box(0, 0, 5, 8).boundary, box(5, 0, 20, 8).boundary
FACES = shapely.from_wkt("MULTIPOLYGON Z (((0 0 1, 40 0 2, 40 30 3, 0 0 1)), ((0 0 1, 40 30 3, 0 30 1, 0 0 1)))")
ANTARCTICA = Polygon([*((x, -75) for x in range(-180, 181, 90)), (180, -90), (-180, -90)])
TO_THE_COAST = 1675028.142  # From the pole, in metres.
IN_FEET = "+proj=utm +zone=32 +datum=WGS84 +units=ft"
TREES = gpd.GeoSeries.from_xy([500000, 500010, 500030], [5e6] * 3, crs=UTM)
ON_WEB_MAP = gpd.GeoSeries.from_xy([10, 10.001], [60, 60], crs=4326).to_crs(3857)  # They are 55.8 m apart.
EAST_WEST_ROAD = LineString([(ON_WEB_MAP[0].x + x, ON_WEB_MAP[0].y + 100) for x in (-10000, 17000)])
ROAD_DISTANCE = gpd.GeoSeries(EAST_WEST_ROAD.segmentize(10), crs=3857).to_crs(UTM)[0].distance(ON_WEB_MAP.to_crs(UTM)[0])
MERCATOR_IN_FEET = "+proj=merc +datum=WGS84 +units=ft"
NO_DATUM = "+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400100 +y_0=-100000 +ellps=airy"
UNDEFINED_SRS = 'LOCAL_CS["Undefined SRS",LOCAL_DATUM["unknown",32767],UNIT["unknown",0],AXIS["E",EAST],AXIS["N",NORTH]]'
SIDES = [LineString(ends) for ends in ([(0, 0), (41, 0)], [(40, 30), (40, 0)], [(40, 30), (0, 30)], [(0, 1e-9), (0, 30)])]
VADUZ = box(9.4812, 47.0534, 9.6356, 47.2706)


@pytest.fixture(scope="module", params=["command", "driver", "QGIS in C++", "QGIS in Python", "Python", "Dask"])
def front_end(request, tmp_path_factory):
    if not request.param.startswith("QGIS"):
        yield {"command": Command, "driver": Driver, "Python": Python, "Dask": Dask}[request.param]()
        return
    qgis = Qgis("python" if "Python" in request.param else "automatic", tmp_path_factory.mktemp("home"))
    yield qgis
    qgis.process.communicate()


@pytest.fixture
def layer(tmp_path):
    """Writes a GeoPackage. A `crs` of 0 or -1 is one of its two ways to have none."""

    def write(*geometries, crs=UTM, **columns):
        path = tmp_path / f"layer{len(list(tmp_path.glob('layer*.gpkg')))}.gpkg"
        table = pd.DataFrame({"WKT": shapely.to_wkt(geometries, rounding_precision=-1), "n": 0, **columns}).to_csv(
            index=False
        )
        path.with_suffix(".csv").write_text(table)
        named = UTM if crs in (0, -1) else f"EPSG:{crs}" if isinstance(crs, int) else crs
        kind = geometries[0].geom_type if len({own.geom_type for own in geometries if own}) == 1 else "Geometry"
        kind += "Z" * geometries[0].has_z
        options = ["-a_srs", named, "-nlt", kind, "-oo", "KEEP_GEOM_COLUMNS=NO"]
        subprocess.run(["ogr2ogr", path, path.with_suffix(".csv"), *options], check=True)
        if crs in (0, -1):
            with contextlib.closing(sqlite3.connect(path)) as database, database:
                for table in "gpkg_contents", "gpkg_geometry_columns":
                    database.execute(f"UPDATE {table} SET srs_id = {crs}")
        return path

    return write


def hazard(job, *, refused=None, warned=None, radius=None, to=1e-3, reason=None):
    """`job` makes it from the fixture `layer`. Without `warned`, any warning is a fault."""
    return job, refused, warned, radius, to, reason


def itself(path, **options):
    return Job("largest", path, path, options)


# fmt: off
HAZARDS = {
    "nothing wrong": hazard(lambda a: Job("largest", a(WELL), a(FENCE)), radius=3),
    "a layer against itself": hazard(lambda a: itself(a(*HOUSES)), radius=8**0.5),
    "an extract among all": hazard(
        lambda a: Job("largest", a(HOUSES[0].reverse(), n=[4]), a(*HOUSES[::-1], n=range(5))), radius=8**0.5),
    "a reprojected copy": hazard(
        lambda a: Job("centered", a(TREES[1], n=[1]), a(*TREES.to_crs(4326), crs=4326, n=range(3))), radius=10),
    "a lake that covers its plot": hazard(
        lambda a: Job("inscribed", a(FIELD, n=["plot"]), a(FIELD, n=["lake"]), {"explain": True}),
        reason="solid.*outlines"),
    "a clearance that is null": hazard(
        lambda a: Job("centered", a(TREES[0]), a(*TREES[1:], width=[None, 2]), {"clearance_field": "width"}),
        refused="no value in width.*clearance"),
    "the same, with one for it": hazard(
        lambda a: Job("centered", a(TREES[0]), a(*TREES[1:], width=[None, 2]), {"clearance_field": "width", "clearance": 0}),
        radius=10),
    "a clearance in a layer in feet": hazard(
        lambda a: Job("centered", a(TREES[0]), a(TREES.to_crs(IN_FEET)[1], crs=IN_FEET, width=[10]),
                      {"clearance_field": "width"}), radius=10 - 3.048),
    "metres on a web map": hazard(
        lambda a: Job("centered", a(ON_WEB_MAP[0], crs=3857), a(ON_WEB_MAP[1], crs=3857), {"clearance": "10m"}),
        radius=45.8),
    "the same in the map's units": hazard(
        lambda a: Job("centered", a(ON_WEB_MAP[0], crs=3857), a(ON_WEB_MAP[1], crs=3857), {"planar": True}),
        radius=111.3195),
    "feet on the ground": hazard(
        lambda a: Job("centered", *(a(point, crs=MERCATOR_IN_FEET) for point in ON_WEB_MAP.to_crs(MERCATOR_IN_FEET)),
                      {"clearance": "10m"}),
        radius=45.8 / 0.3048),
    "a far obstacle where the scale is false": hazard(
        lambda a: Job("centered", a(Point(5e4, 5e4), crs=3857), a(Point(5e4, 5.1e4), ON_WEB_MAP[0], crs=3857)),
        radius=993.275),
    "a long edge, reprojected": hazard(
        lambda a: Job("centered", a(ON_WEB_MAP.to_crs(UTM)[0]), a(EAST_WEST_ROAD, crs=3857)), radius=ROAD_DISTANCE, to=0.01),
    "a datum that is only guessed": hazard(
        lambda a: Job("centered", a(Point(-0.128, 51.504), crs=4326), a(Point(530020, 179000), crs=NO_DATUM)),
        refused="datums"),
    "an output on such a datum": hazard(
        lambda a: Job("enclosing", a(Point(-0.128, 51.504), crs=4326), None, {"output_crs": "EPSG:4001"}), refused="datums"),
    "sizes with a decimal comma": hazard(lambda a: Job("pack", a(FIELD), None, {"sizes": "182,5"}), refused="decimal comma"),
    "priorities in two time zones": hazard(
        lambda a: Job("largest", a(Point(3, 3), WELL, asked=["2020-01-01T05:00Z", "2020-01-01T10:00+09:00"]), a(FENCE),
                      {"disjoint": True, "priority": "asked"}), radius=3),

    "an obstacle out of range": hazard(
        lambda a: Job("largest", a(WELL), a(FENCE, Point(1e16, 0))), refused="obstacle . of .*skip.invalid"),
    "the same, left out": hazard(
        lambda a: Job("largest", a(WELL), a(FENCE, Point(1e16, 0)), {"skip_invalid": True}),
        warned="left out 1 bad obstacle", radius=3),
    "an obstacle with a bad clearance": hazard(
        lambda a: Job("largest", a(WELL), a(FENCE, width=["wide"]), {"clearance_field": "width"}),
        refused="'wide' in width"),
    "an obstacle that cannot be reprojected": hazard(
        lambda a: Job("largest", a(WELL), a(Point(9, 0), Point(9, 100), crs=4326)),
        refused="obstacle . of .*skip.invalid"),
    "an obstacle with no geometry": hazard(
        lambda a: Job("largest", a(WELL), a(FENCE, None)), warned="no geometry", radius=3),

    "parcels as one ground": hazard(
        lambda a: Job("inscribed", a(box(0, 0, 4, 9), box(5, 0, 8, 9)), None, {"whole": True, "bridge": 1.5}), radius=4),
    "parcels with a hairline between them": hazard(
        lambda a: Job("inscribed", a(box(0, 0, 400, 900), box(400.0001, 0, 600, 900)), None, {"whole": True}),
        radius=300),
    "the same in degrees, taken as a plane": hazard(
        lambda a: Job("inscribed", a(box(9, 47, 9.25, 48), box(9.25 + 1e-9, 47, 9.5, 48), crs=4326), None,
                      {"whole": True, "planar": True}),
        radius=0.25),
    "the same, closed flush with its ends": hazard(
        lambda a: Job("inscribed", a(box(0, 0, 50, 100), box(50.000001, 0, 100, 100)), None, {"whole": True}),
        radius=50, to=1e-6),
    "the same, kept": hazard(
        lambda a: Job("inscribed", a(box(0, 0, 400, 900), box(400.0001, 0, 600, 900)), None, {"whole": True, "bridge": 0}),
        radius=200),
    "the same in an unknown unit": hazard(
        lambda a: Job("inscribed", a(box(0, 0, 400, 900), box(400.0001, 0, 600, 900), crs=0), None, {"whole": True}),
        refused="hairline.*bridge"),
    "a long crack": hazard(
        lambda a: Job("inscribed", a(box(0, 0, 40, 90), box(40.005, 0, 60, 90)), None, {"whole": True}), radius=30),
    "a short gap as wide": hazard(
        lambda a: Job("inscribed", a(box(0, 0, 4, 9), box(4.005, 0, 6, 9)), None, {"whole": True}), radius=2),
    "a hairline that ends within a region": hazard(
        lambda a: Job("largest", a(WELL), a(Point(90, 90)),
                      {"within": a(box(0, 0, 4, 5), box(4.0001, 0, 9, 5), box(0, 5, 9, 8))}), radius=4),
    "the same in degrees": hazard(
        lambda a: Job("centered", a(Point(9, 47), crs=4326), a(Point(8, 47), crs=4326),
                      {"within": a(box(8.99, 46.99, 9.0001, 47.01), box(9.000100001, 46.99, 9.01, 47.01), crs=4326),
                      "max_radius": 99}), radius=99),
    "a clearance from the region": hazard(
        lambda a: Job("empty", None, a(Point(99, 99)), {"within": a(FENCE), "edge_clearance": 1}), radius=2),
    "a choice of sizes": hazard(lambda a: Job("pack", a(FENCE), None, {"sizes": "4,2.5"}), radius=2.5),
    "a field to copy that is missing": hazard(
        lambda a: Job("inscribed", a(FENCE), None, {"fields": "nothing"}), refused="no (field|column) '?nothing"),
    "a field that a group lacks": hazard(
        lambda a: Job("inscribed", a(FENCE), None, {"fields": "n", "whole": True}), refused="no one value of '?n"),
    "an output in degrees": hazard(lambda a: Job("inscribed", a(FENCE), None, {"output_crs": "EPSG:4326"}), radius=3),
    "an output CRS for a layer with none": hazard(
        lambda a: Job("inscribed", a(FENCE, crs=0), None, {"output_crs": "EPSG:4326"}), refused="the input's CRS"),

    "no CRS, as srs_id 0": hazard(lambda a: Job("inscribed", a(box(0, 0, 40, 30), crs=0)), radius=15),
    "no CRS, in two ways": hazard(lambda a: Job("largest", a(WELL, crs=0), a(FENCE, crs=-1)), radius=3),
    "no CRS on the obstacles": hazard(lambda a: Job("largest", a(WELL), a(FENCE, crs=0)), refused="has (no|a) CRS"),
    "no CRS on the inside": hazard(lambda a: Job("largest", a(WELL, crs=-1), a(FENCE)), refused="has (no|a) CRS"),
    "no way between two CRSs": hazard(
        lambda a: Job("largest", a(WELL, crs=SITE_GRID), a(FENCE, crs=4326)), refused="cannot reproject"),
    "a geocentric CRS": hazard(lambda a: Job("inscribed", a(FENCE, crs=4978)), refused="geocentric"),
    "a CRS in grads": hazard(lambda a: Job("inscribed", a(FENCE, crs=4807)), refused="not in degrees"),
    "planetocentric degrees": hazard(lambda a: Job("inscribed", a(FENCE, crs="IAU_2015:49902")), refused="planetocentric"),
    "a real CRS named undefined": hazard(
        lambda a: Job("enclosing", a(LineString([(10, 0), (12, 0)]), crs=NAMED_UNDEFINED)), radius=math.radians(1e6)),
    "degrees under a code that PROJ lacks": hazard(
        lambda a: Job("enclosing", a(LineString([(10, 0), (12, 0)]), crs=UNKNOWN_CODE)), radius=math.radians(1e6)),
    "metres that claim to be degrees": hazard(
        lambda a: Job("enclosing", a(Point(500000, 5000000), crs=4326)), refused="cannot be degrees"),

    "circles round a pond": hazard(lambda a: Job("inscribed", a(FIELD), a(box(0, 0, 900, 500))), radius=50),
    "gaps round a pond": hazard(lambda a: Job("empty", None, a(box(0, 0, 1000, 480)), {"within": a(FIELD)}), radius=10),
    "a pond that is solid": hazard(lambda a: Job("pack", a(FIELD), a(POND), {"radius": 200, "solid": True}), radius=200),
    "outlines that are meant": hazard(lambda a: Job("empty", None, a(POND), {"outlines": True}), radius=230),
    "both at once": hazard(lambda a: Job("empty", None, a(POND), {"outlines": True, "solid": True}), refused="not both"),
    "polygons that overlap": hazard(
        lambda a: Job("pack", a(box(0, 0, 500, 500), box(50, 0, 550, 500)), None, {"radius": 200}),
        radius=200),
    "lines for polygons": hazard(lambda a: Job("inscribed", a(LineString([(0, 0), (9, 3)]))), warned="no polygons"),
    "degrees with no CRS": hazard(
        lambda a: Job("inscribed", a(VADUZ, crs=0)), refused="look like degrees.*(inside.crs|set_crs|assign projection)"),
    "exchanged coordinates": hazard(
        lambda a: Job("largest", a(Point(47.14, 9.52), crs=4326), a(VADUZ, crs=4326), {"max_radius": 9}),
        refused="latitude and longitude exchanged"),
    "the same in reprojected obstacles": hazard(
        lambda a: Job("largest", a(Point(540000, 5222000)), a(box(47.05, 9.48, 47.27, 9.64), crs=4326), {"max_radius": 9}),
        refused="latitude and longitude exchanged"),
    "a parcel as a closed line": hazard(lambda a: Job("inscribed", a(FENCE.boundary)), radius=3),
    "a yard within a closed line": hazard(
        lambda a: Job("inscribed", a(box(0, 0, 40, 30).difference(box(10, 10, 30, 20)).boundary)), radius=20 - 200**0.5),
    "closed lines for a region": hazard(
        lambda a: Job("largest", a(WELL), a(Point(90, 90)), {"within": a(*TWO_OUTLINES)}), radius=4),
    "the faces of a surface": hazard(lambda a: Job("inscribed", a(FACES)), radius=15),
    "a surface as an obstacle": hazard(lambda a: Job("largest", a(Point(20, 15)), a(FACES)), radius=15),
    "a seam in a polar projection": hazard(
        lambda a: Job("largest", a(Point(0, 2e5), crs=3031), a(ANTARCTICA, crs=4326)), radius=1198042.505),
    "a cap with four corners, reprojected": hazard(
        lambda a: Job("largest", a(Point(0, 2e5), crs=3031), a(box(-180, -90, 180, -75), crs=4326)),
        radius=TO_THE_COAST, to=1.3),
    "a box wider than half the Earth": hazard(
        lambda a: Job("enclosing", a(box(-170, -6, 170, 7), crs=4326)), refused="either way round.*180"),
    "a position of 0, 0": hazard(
        lambda a: Job("enclosing", a(Point(9, 47), Point(0, 0), Point(9.1, 47), crs=4326)), refused="exactly 0, 0"),
    "a row of totals": hazard(
        lambda a: Job("enclosing", a(*TREES, Point(1500040, 15e6))), refused="row of totals"),
    "the same above two rows and their average": hazard(
        lambda a: Job("enclosing", a(Point(1000010, 1e7), *TREES[:2], Point(500005, 5e6))), refused="row of totals"),
    "no CRS, as GeoPandas writes that": hazard(
        lambda a: Job("inscribed", a(box(0, 0, 40, 30), crs=UNDEFINED_SRS)), radius=15),
    "an outline in separate lines, with a yard": hazard(
        lambda a: Job("inscribed", a(*SIDES, box(10, 10, 30, 20).boundary), None, {"whole": True}), radius=20 - 200**0.5),
    "the same for a region": hazard(
        lambda a: Job("empty", None, a(Point(90, 90)),
                      {"within": a(*SIDES, box(10, 10, 30, 20).boundary, box(50, 0, 51, 1).boundary)}),
        radius=20 - 200**0.5),
    "a cell at the rim of a web map": hazard(
        lambda a: Job("cell", a(ON_WEB_MAP[0], crs=3857), a(box(2e7, 0, 20037508.34, 9e3), crs=3857)),
        refused="rim.*(planar|flat map)"),
    "a cell far from it": hazard(lambda a: Job("cell", a(ON_WEB_MAP[0], crs=3857), a(ON_WEB_MAP[0].buffer(9), crs=3857))),
    "a true scale": hazard(lambda a: Job("centered", a(TREES[0]), a(TREES[1])), radius=10, to=0),
    "a layer that lacks the clearance field": hazard(
        lambda a: Job("centered", a(TREES[0]), a(TREES[2], clearance_m=[5]),
                      {"add_obstacles": a(TREES[1], clearance_=[6]), "clearance_field": "clearance_m"}),
        refused="clearance_m.*clearance"),
    "the same with a clearance for it": hazard(
        lambda a: Job("centered", a(TREES[0]), a(TREES[2], clearance_m=[5]),
                      {"add_obstacles": a(TREES[1], clearance_=[6]), "clearance_field": "clearance_m", "clearance": 6}),
        radius=4),
    "a CRS for the layer that lacks one": hazard(
        lambda a: Job("centered", a(TREES[0]), a(TREES.to_crs(4326)[1], crs=4326),
                      {"add_obstacles": a(TREES[2], crs=0), "obstacle_crs": UTM}), radius=10),
    "columns beside a real geometry": hazard(
        lambda a: Job("centered", a(TREES[0]), a(TREES[1], E=[500060], N=[5e6]), {"x_field": "E", "y_field": "N"}),
        refused="no geometry of its own"),
    "a misspelt field in a filter": hazard(
        lambda a: Job("centered", a(TREES[0]), a(*TREES[1:], kind=["road", "track"]),
                      {"obstacle_where": "\"knd\" = 'road' or kind = 'track'"}), refused="knd"),
    "a misspelt option": hazard(lambda a: Job("centered", a(TREES[0]), a(TREES[1]), {"clearence": 5}), refused="clearence"),
    "a polygon far off a web map": hazard(
        lambda a: Job("pack", a(ON_WEB_MAP[0].buffer(250), box(0, 0, 1e200, 1), crs=3857), None, {"radius": 99}),
        warned="invalid", radius=99),
    "fewer gaps than asked for": hazard(
        lambda a: Job("empty", None, a(FENCE.boundary), {"top": 5}), warned="asks for 5, but only 1 gap", radius=3),
}
# fmt: on


@pytest.mark.parametrize("name", HAZARDS)
def test_hazard(front_end, layer, tmp_path, name):
    make_job, refused, warned, radius, to, reason = HAZARDS[name]
    job = make_job(layer)
    job.output = tmp_path / "out.gpkg"
    outcome = front_end.run(job)
    if refused:
        assert re.search(refused, outcome.error or "", re.IGNORECASE), outcome.error
        assert not job.output.exists()
        return
    assert outcome.error is None
    assert [bool(warned and re.search(warned, text, re.IGNORECASE)) for text in outcome.warnings] == [True] * bool(warned)
    if radius is not None:
        assert outcome.rows["radius"].iloc[0] == pytest.approx(radius, abs=to)
    if reason is not None:
        assert re.search(reason, outcome.rows["reason"].iloc[0])


NOT_IN_SQL = {"whole", "disjoint", "priority", "fields", "output_crs", "add_obstacles", "obstacle_where", "x_field"}
REFUSED_IN_SQL_WORDS = {
    "a clearance that is null": "no value in clearance.*clearance",
    "an obstacle with a bad clearance": "'wide' to DOUBLE",
    "degrees with no CRS": "look like degrees.*crs=",
}
BEYOND_ONE_GEOMETRY = {
    "a lake that covers its plot",
    "metres that claim to be degrees",
    "exchanged coordinates",
    "a position of 0, 0",
    "a row of totals",
    "the same above two rows and their average",
}


@pytest.mark.parametrize("name", HAZARDS)
def test_hazard_in_duckdb(layer, name):
    """It has no warnings, and refuses what needs reprojecting, attributes, or all the features at once."""
    if name in BEYOND_ONE_GEOMETRY:
        pytest.skip("one geometry does not show it")
    make_job, refused, _warned, radius, to, reason = HAZARDS[name]
    job = make_job(layer)
    outcome = DuckDb().run(job)
    refused = REFUSED_IN_SQL_WORDS.get(name, refused)
    paths = [job.inside, job.obstacles]
    if len({gpd.read_file(path).crs for path in paths if path}) > 1 and "no CRS" not in name:
        refused = "more than one CRS"
    if lacked := job.options.keys() & NOT_IN_SQL:
        refused = "|".join(lacked).replace("_", "-")
    if refused:
        assert re.search(refused, outcome.error or "", re.IGNORECASE), outcome.error
        return
    assert outcome.error is None
    if radius is not None:
        assert outcome.rows["radius"].iloc[0] == pytest.approx(radius, abs=to)
    if reason is not None:
        assert re.search(reason, outcome.rows["reason"].iloc[0])


def solved(front_end, job, tmp_path):
    job.output, job.wants_geometry = tmp_path / "out.gpkg", True
    outcome = front_end.run(job)
    assert (outcome.error, outcome.warnings) == (None, [])
    return outcome.rows


def test_circles_hold_their_features_as_other_programs_read_them(front_end, layer, tmp_path):
    house = box(5, 1, 7, 3)
    circle = solved(front_end, Job("largest", layer(house), layer(FENCE)), tmp_path).geometry.iloc[0]
    assert circle.buffer(1e-9).covers(house) and FENCE.buffer(1e-9).covers(circle)


def test_no_crs_is_not_written_as_degrees(front_end, layer, tmp_path):
    crs = solved(front_end, Job("inscribed", layer(FIELD, crs=0)), tmp_path).crs
    assert crs is None or not crs.is_geographic


def test_no_crs_is_not_written_where_it_would_be_degrees(front_end, layer, tmp_path):
    if not front_end.writes:
        pytest.skip("it writes no file")
    job = Job("inscribed", layer(FIELD, crs=0), output=tmp_path / "out.geojson")
    assert "has no CRS" in front_end.run(job).error and not job.output.exists()


def test_widths_on_a_web_map(front_end, layer, tmp_path):
    road = gpd.GeoSeries(box(500000, 6650000, 500200, 6650010), crs=UTM).to_crs(3857)[0]
    line = solved(front_end, Job("centerline", layer(road, crs=3857)), tmp_path)
    assert line["mean_width"].tolist() == pytest.approx([10], abs=0.01) and road.covers(line.geometry.iloc[0])


def test_no_passage_lies_in_a_shed(front_end, layer, tmp_path):
    job = Job("passages", None, layer(box(0, 0, 2, 10), box(4.5, 0, 20, 10)), {"below": 3})
    assert solved(front_end, job, tmp_path)["width"].tolist() == [2.5]


def test_the_spacing_holds_across_polygons(front_end, layer, tmp_path):
    job = Job("pack", layer(box(0, 0, 20, 20), box(20, 0, 60, 20)), None, {"radius": 10, "spacing": 5})
    first, second = solved(front_end, job, tmp_path)["center_x"]
    assert second - first >= 25


def test_a_circle_is_cut_at_the_rim_of_a_world_map(front_end, layer, tmp_path):
    reef = gpd.GeoSeries(Point(179.99, -17), crs=4326).to_crs(3460)[0]
    job = Job("enclosing", layer(reef, crs=3460), None, {"margin": 5000, "output_crs": "EPSG:8857"})
    circle = solved(front_end, job, tmp_path).geometry.iloc[0]
    assert len(circle.geoms) == 2 and circle.area == pytest.approx(math.pi * 5000**2, rel=0.01)


@pytest.mark.parametrize("options", [{}, {"encoding": "CP1251"}])
def test_a_code_page_is_not_guessed(front_end, tmp_path, options):
    job = Job("enclosing", tmp_path / "towns.csv", None, {"encoding": None} | options, tmp_path / "out.gpkg")
    job.inside.write_bytes("name,x,y\nМосква,1,2\n".encode("cp1251"))
    outcome = front_end.run(job)
    assert outcome.rows["name"].tolist() == ["Москва"] if options else re.search("line 2.*encoding", outcome.error, re.I)


@pytest.mark.parametrize("role", ["inside", "obstacles"])
@pytest.mark.parametrize("naming", ["plainly", "by a link", "by a detour"])
def test_the_output_is_an_input(front_end, layer, tmp_path, role, naming):
    """Python writes no file, so it must solve the job and leave the inputs as they were."""
    job = Job("largest", layer(WELL), layer(FENCE))
    victim = getattr(job, role)
    before = victim.read_bytes()
    (tmp_path / "link.gpkg").symlink_to(victim)
    (tmp_path / "folder").mkdir()
    job.output = {"plainly": victim, "by a link": tmp_path / "link.gpkg"}.get(naming, tmp_path / "folder/.." / victim.name)
    outcome = front_end.run(job)
    assert outcome.rows["radius"].tolist() == [3] if isinstance(front_end, Python) else "is an input" in outcome.error
    assert victim.read_bytes() == before


@pytest.mark.parametrize("extension", ["gpkg", "sqlite", "shp", "geojson", "csv", "fgb"])
def test_a_full_disk(front_end, layer, tmp_path, extension):
    """It fills early, or within the last row. Either way there are all the rows, or an error and no output."""
    folder = tmp_path / "out"
    job = Job("enclosing", layer(*(box(i, 0, i + 1, 1) for i in range(1200))), output=folder / f"out.{extension}")
    folder.mkdir()
    whole = front_end.run(job).rows
    size = max((file.stat().st_size for file in folder.iterdir()), default=3)
    for job.most_bytes in size // 2, size - 3:
        shutil.rmtree(folder)
        folder.mkdir()
        outcome = front_end.run(job)
        if outcome.error:
            assert front_end.writes and not list(folder.iterdir())
        else:
            # A GeoPackage is whole without the spatial index that comes last.
            assert not front_end.writes or (extension, job.most_bytes) == ("gpkg", size - 3)
            assert len(whole) == 1200 and outcome.rows.equals(whole)


@pytest.mark.parametrize("extension", ["gpkg", "shp", "geojson"])
@pytest.mark.parametrize("failure", ["a bad obstacle", "a full disk"])
def test_a_failed_run_keeps_the_old_output(front_end, layer, tmp_path, extension, failure):
    if not front_end.writes:
        pytest.skip("it writes no file")
    folder = tmp_path / "out"
    folder.mkdir()
    job = Job("largest", layer(WELL), layer(FENCE), output=folder / f"out.{extension}")
    assert front_end.run(job).error is None
    before = {file: file.read_bytes() for file in folder.iterdir()}
    if failure == "a full disk":
        job.inside, job.most_bytes = layer(*[WELL] * 3000), 200_000
    else:
        job.obstacles = layer(FENCE, Point(1e16, 0))
    assert front_end.run(job).error
    assert {file: file.read_bytes() for file in folder.iterdir()} == before


def test_a_replaced_file_keeps_its_mode(front_end, layer, tmp_path):
    if not front_end.writes:
        pytest.skip("it writes no file")
    job = Job("inscribed", layer(FENCE), output=tmp_path / "out.geojson")
    front_end.run(job)
    job.output.chmod(0o600)
    assert front_end.run(job).error is None and job.output.stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize("role", ["inside", "obstacles", "output"])
@pytest.mark.parametrize(
    "connection",
    [
        "postgresql://ann:{secret}@/farm?host={folder}",
        "pg:host={folder} password={secret}",
        "postgres://dbname='farm' host={folder} user='ann' password='{secret}' table=\"public\".\"wells\" (geom)",
    ],
)
def test_no_password_is_shown(front_end, layer, tmp_path, role, connection):
    """No server has its socket in the folder."""
    if isinstance(front_end, Python) or (role == "output" and not front_end.writes):
        pytest.skip("it is given no such name")
    job = Job("largest", layer(WELL), layer(FENCE), output=tmp_path / "out.gpkg")
    setattr(job, role, connection.format(secret="Madeup42", folder=tmp_path))
    outcome = front_end.run(job)
    assert outcome.error and "Madeup42" not in outcome.error + outcome.log


@pytest.mark.parametrize("kind", ["LineString", "MultiLineString"])
def test_an_obstacle_that_cannot_be_read(front_end, layer, tmp_path, kind):
    if isinstance(front_end, Python):
        pytest.skip("it is given geometries, not files")
    broken = [[3, 0], [3, None]]
    geometries = [FENCE.boundary.__geo_interface__, {"type": kind, "coordinates": broken}]
    if kind == "MultiLineString":
        geometries[1]["coordinates"] = [[[50, 0], [50, 9]], broken]
    features = [{"type": "Feature", "properties": {}, "geometry": own} for own in geometries]
    path, crs = tmp_path / "walls.geojson", {"type": "name", "properties": {"name": UTM}}
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))
    outcome = front_end.run(Job("largest", layer(WELL), path, output=tmp_path / "out.gpkg"))
    assert re.search("cannot be read.*skip.invalid", outcome.error, re.IGNORECASE)


@pytest.mark.parametrize(
    ("command", "options", "field", "value"),
    [
        ("centerline", {"extend": True}, "length", 1000),
        ("narrowest", {}, "width", 500),
        ("passages", {"below": 600}, "width", 500),
    ],
)
def test_lines_and_widths(front_end, layer, tmp_path, command, options, field, value):
    layers = (None, layer(FIELD.boundary)) if command == "passages" else (layer(FIELD), None)
    outcome = front_end.run(Job(command, *layers, options, tmp_path / "out.gpkg"))
    assert (outcome.rows[field].tolist(), outcome.warnings) == ([value], [])


def test_the_closing_count_has_the_circles_and_their_area(front_end, layer, tmp_path):
    outcome = front_end.run(Job("pack", layer(FENCE, None), None, {"min_radius": 1}, tmp_path / "out.gpkg"))
    radii = outcome.rows["radius"].dropna()
    covered = math.pi * (radii**2).sum()
    totals = f"radii from {radii.min():.2f} to 3.00 m; {covered / 1e4:.5f} ha covered, {covered / 54:.1%} of 0.00540 ha"
    assert len(radii) > 1 and outcome.count in (f"1 ok, 1 empty ({len(radii)} circles): {totals}", None)
    assert (outcome.count is not None) == front_end.writes

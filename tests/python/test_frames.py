"""What a GeoPandas user expects of arguments and results."""

import pickle

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
from geopandas.testing import assert_geodataframe_equal
from shapely import LineString, Point, Polygon, box

import sepcircle

UTM = "EPSG:32632"
TRIANGLE = Polygon([(0, 0), (12, 0), (0, 9)])
FIELDS = ["inside_id", "status", "rank", "center_x", "center_y", "radius", "contacts", "config", "blocker_id"]


def frame(geometries, index=None, crs=None, **columns):
    return gpd.GeoDataFrame(columns, geometry=list(geometries), index=index, crs=crs)


def in_utm(geometry):
    return shapely.transform(geometry, lambda xy: xy + [500_000, 5_000_000])


def test_rows_keep_the_index_the_columns_and_the_crs():
    wells = frame(
        in_utm([Point(2, 4), Point(50, 50), box(-1, 1, 1, 2)]),
        ["a", "b", "c"],
        UTM,
        depth=[1.5, 2, 3],
        kind=pd.Categorical(["x", "y", "x"]),
    )
    circles = sepcircle.largest(wells, frame([in_utm(TRIANGLE)], ["fence"], UTM))
    assert list(circles.columns) == [*FIELDS, "depth", "kind", "geometry"]
    assert list(circles.index) == list(circles.inside_id) == ["a", "b", "c"]
    assert list(circles.status) == ["ok", "unbounded", "not_separable"]
    assert circles.blocker_id.isna().tolist() == [True, True, False] and circles.blocker_id["c"] == "fence"
    assert circles.crs == UTM and circles.kind.dtype == "category" and circles.radius["a"] == 3
    assert circles.geometry["a"].covers(wells.geometry["a"]) and circles.geometry["b"] is None


@pytest.mark.parametrize(
    "wrap",
    [list, tuple, iter, np.array, pd.Series, gpd.GeoSeries, frame, gpd.array.from_shapely, lambda geometries: geometries[0]],
)
def test_any_sequence_of_geometries_will_do(wrap):
    circles = sepcircle.largest(wrap([Point(2, 4)]), wrap([TRIANGLE]), geometry="center")
    assert circles.geometry.tolist() == [Point(3, 3)]


def test_missing_empty_and_bad_geometries_keep_their_rows():
    with pytest.warns(UserWarning) as warnings:
        circles = sepcircle.largest([None, Point(), Polygon(), np.nan, Point(np.inf, 0), Point(2, 4, 7)], [None, TRIANGLE])
    assert list(circles.status) == ["empty"] * 4 + ["invalid", "ok"]
    assert [str(warning.message)[:22] for warning in warnings] == ["1 obstacle of obstacle", "feature 4 of inside ha"]
    assert warnings[0].filename == __file__


def test_collections_holes_and_repeated_vertices_are_read_whole():
    holed = Polygon(box(0, 0, 10, 10).exterior, [box(2, 2, 8, 8).exterior])
    stammering = Polygon([(0, 0), (0, 0), (12, 0), (0, 9)])
    nested = shapely.GeometryCollection(
        [Point(), LineString([(0, 0), (1, 1)]), shapely.MultiPolygon([box(20, 0, 21, 1), TRIANGLE])]
    )
    circles = sepcircle.inscribed(
        [
            holed,
            None,
            stammering,
            nested,
            shapely.MultiPolygon([TRIANGLE]),
            Point(0, 0),
            shapely.GeometryCollection([Point()]),
        ]
    )
    assert circles.radius.tolist() == pytest.approx([4 - 8**0.5, np.nan, 3, 3, 3, np.nan, np.nan], nan_ok=True)
    walls = shapely.MultiLineString([[(0, 0), (9, 0)], [(0, 4), (9, 4)]])
    assert sepcircle.largest([Point(4, 2)], [walls], all=True).status.tolist()[0] == "ok"
    assert sepcircle.largest([Point(4.5, 2)], [walls]).radius[0] == 2


@pytest.mark.filterwarnings("ignore:.*holds no obstacles")
@pytest.mark.parametrize("name", ["largest", "smallest", "cell", "enclosing", "inscribed"])
def test_an_empty_frame_gives_the_columns_and_types_of_a_full_one(name):
    wells = frame([in_utm(box(2, 3, 3, 4))], crs=UTM, depth=[4])
    obstacles = [] if name in ("enclosing", "inscribed") else [[in_utm(TRIANGLE)]]
    none, one = (getattr(sepcircle, name)(inside, *obstacles) for inside in (wells.iloc[:0], wells))
    assert len(none) == 0 and none.crs == UTM and none.dtypes.equals(one.dtypes)


def test_no_obstacles_leave_circles_unbounded():
    with pytest.warns(UserWarning, match="holds no obstacles"):
        assert sepcircle.largest([Point(0, 0)], []).status.tolist() == ["unbounded"]


@pytest.mark.parametrize(
    "index",
    [
        pd.Index([7, 7]),
        pd.MultiIndex.from_tuples([("a", 1), ("a", 2)], names=["farm", "n"]),
        pd.to_datetime(["2020-01-01", "2021-01-01"]),
        pd.CategoricalIndex(["u", "v"]),
        pd.Index([2**62 + 1, -1], name="status"),
    ],
)
def test_ids_are_labels_of_any_index(index):
    wells = frame([Point(2, 4), box(-1, 1, 1, 2)], index, depth=[1, 2])
    circles, contacts = sepcircle.largest(wells, frame([box(50, 50, 51, 51), TRIANGLE], index), contacts=True)
    pd.testing.assert_index_equal(circles.index, index)
    assert list(circles.inside_id) == list(index) and list(circles.depth) == [1, 2]
    assert circles.blocker_id.iloc[1] == index[1] and pd.isna(circles.blocker_id.iloc[0])
    assert list(contacts.source_id) == [index[1]] * 3 and list(contacts.index) == [index[0]] * 3


def test_all_repeats_a_features_label_and_columns():
    circles = sepcircle.inscribed(
        frame([shapely.MultiPolygon([TRIANGLE, box(20, 0, 22, 2)])], ["farm"], crop=["rye"]), all=True
    )
    assert list(zip(circles.index, circles["rank"], circles.radius, circles.crop)) == [
        ("farm", 1, 3, "rye"),
        ("farm", 2, 1, "rye"),
    ]


def test_clashing_columns_get_a_suffix_and_the_geometry_keeps_its_name():
    wells = frame([Point(2, 4)], radius=[1], radius_2=[2], Status=["dry"]).rename_geometry("place")
    wells["geometry"] = "text"
    wells[5] = 6
    circles = sepcircle.largest(wells, [TRIANGLE])
    assert list(circles.columns) == [*FIELDS, "radius_3", "radius_2", "Status_2", "geometry", 5, "place"]
    assert circles.geometry.name == "place" and (circles.radius[0], circles.radius_3[0], circles.Status_2[0]) == (
        3,
        1,
        "dry",
    )


def test_results_share_nothing_with_their_inputs():
    wells = frame([Point(2, 4)], depth=[1])
    before = wells.copy()
    circles = sepcircle.enclosing(wells)
    circles.loc[0, "depth"] = 9
    circles.index.name = "well"
    assert_geodataframe_equal(wells, before)
    assert wells.index.name is None


def test_obstacles_and_regions_are_reprojected():
    wells, fence = frame([in_utm(Point(2, 4))], crs=UTM), frame([in_utm(TRIANGLE)], crs=UTM).to_crs(4326)
    assert sepcircle.largest(wells, fence).radius[0] == pytest.approx(3, abs=1e-6)
    assert sepcircle.largest(wells, [Point(0, 0)], within=fence).radius[0] == pytest.approx(3, abs=1e-6)
    in_degrees = sepcircle.largest(wells.to_crs(4326), fence.to_crs(UTM), clearance="100cm")
    assert in_degrees.radius[0] == pytest.approx(3 / 0.9996 - 1, abs=1e-3) and in_degrees.crs == "EPSG:4326"


def test_a_frame_without_a_crs_is_not_guessed_at_but_bare_geometries_are():
    fence = frame([in_utm(TRIANGLE)], crs=UTM)
    with pytest.raises(ValueError, match="inside has no CRS but obstacles is in WGS 84 / UTM zone 32N"):
        sepcircle.largest(frame([Point(2, 4)]), fence)
    with pytest.raises(ValueError, match="obstacles has no CRS"):
        sepcircle.largest(fence, frame([Point(2, 4)]))
    assert sepcircle.largest([in_utm(Point(2, 4))], fence).crs == UTM


def test_a_circle_on_the_ground_holds_an_edge_that_is_straight_on_the_map():
    parallel = frame([LineString([(-80, 60), (80, 60)])], crs=4326).to_crs(3857)
    circle = sepcircle.enclosing(parallel)
    assert circle.crs == 3857 and circle.geometry[0].buffer(1).covers(parallel.geometry[0])


def test_heights_play_no_part_in_reprojecting():
    ring = shapely.get_coordinates(frame([in_utm(TRIANGLE)], crs=UTM).to_crs(4326).geometry[0])
    fence = frame([Polygon(np.c_[ring, [1, np.nan, 1, 1]])] * 2, crs=4326)
    wells = frame([in_utm(Point(2, 4))], crs=UTM)
    assert sepcircle.largest(wells, fence).radius[0] == pytest.approx(3, abs=1e-6)
    assert sepcircle.largest(wells, [Point(0, 0)], within=fence).radius[0] == pytest.approx(3, abs=1e-6)


def test_angles_on_a_sphere_are_on_the_globe_whatever_their_pole():
    line = [LineString([(10, 0), (12, 0)])]
    rotated = "+proj=ob_tran +o_proj=longlat +o_lat_p=40 +lon_0=10 +type=crs "
    assert sepcircle.enclosing(frame(line, crs=rotated + "+R=1000000")).radius[0] == pytest.approx(np.radians(1e6))
    with pytest.raises(ValueError, match="rotated latitudes"):
        sepcircle.enclosing(frame(line, crs=rotated + "+ellps=WGS84"))


def test_a_list_of_layers_names_each_in_ids_and_contacts():
    floor = frame([LineString([(0, 0), (12, 0)])], ["floor"], width=[None])
    walls = frame([LineString([(12, 0), (0, 9), (0, 0)])], [44])
    circles, contacts = sepcircle.largest(
        [Point(2, 4), box(-1, 1, 1, 2)], [floor, walls], contacts=True, clearance_field="width", clearance=0
    )
    assert list(zip(contacts.layer, contacts.source_id)) == [("obstacles[0]", "floor"), *[("obstacles[1]", 44)] * 2]
    assert circles.blocker_id[1] == 44 and contacts.geometry.iloc[0] == Point(3, 0)


def test_indexed_obstacles_follow_each_calls_options_and_ignore_later_changes():
    fence = frame([TRIANGLE], width=[2.0])
    indexed = sepcircle.Obstacles(fence)
    fence.loc[0, ["width", "geometry"]] = 1.0, box(0, 0, 99, 99)
    for options, radius in [
        ({}, 3),
        ({"clearance": 1}, 2),
        ({"clearance_field": "width"}, 1),
        ({}, 3),
        ({"within": [box(2, 2, 4, 4)]}, 1),
        ({"within": [box(1, 1, 5, 5)]}, 2),
    ] * 2:
        assert sepcircle.largest([Point(3, 3)], indexed, **options).radius[0] == radius
    for same in indexed, pickle.loads(pickle.dumps(indexed)):
        assert sepcircle.empty(same).status[0] == "not_separable"
        assert sepcircle.empty(same, outlines=True).radius[0] == 3


def test_obstacles_are_read_once():
    indexed = sepcircle.Obstacles([None, TRIANGLE])
    with pytest.warns(UserWarning, match="no geometry") as warnings:
        for solve in sepcircle.largest, sepcircle.smallest, sepcircle.largest:
            solve([Point(3, 3)], indexed)
    assert len(warnings) == 1


def test_groups_give_a_row_each_with_their_value():
    birds = frame([Point(0, 0), Point(9, 9), Point(4, 0), Point(5, 5)], kind=["owl", None, "owl", ""], age=[1, 2, 3, 4])
    ranges = sepcircle.enclosing(birds, group_by="kind")
    assert ranges.radius.tolist() == [2, 0, 0] and ranges.kind.fillna("-").tolist() == ["owl", "-", ""]
    assert "age" not in ranges and ranges.inside_id.isna().all()
    both = sepcircle.smallest([Point(0, 0), Point(2, 0)], frame([Point(1, 5), Point(1, -5)]), whole=True, both=True)
    assert list(zip(both.encloses, both.status)) == [("inside", "ok"), ("obstacles", "not_separable")]


def test_overlapping_regions_are_joined():
    assert sepcircle.empty([Point(50, 50)], within=[box(0, 0, 3, 4), box(1, 0, 4, 4)]).radius[0] == 2


def test_only_solved_drops_the_rest():
    wells = frame([Point(50, 50), Point(2, 4)], ["far", "near"], depth=[1, 2])
    assert sepcircle.largest(wells, [TRIANGLE], only_solved=True).depth.to_dict() == {"near": 2}


def test_cells_come_with_their_pieces():
    cells, pieces = sepcircle.cell([Point(2, 4), Point(3, 3)], frame([TRIANGLE], ["fence"]), pieces=True)
    assert cells.geometry[0].equals(TRIANGLE) and cells.cell_id.tolist() == [1, 1]
    assert pieces.length.sum() == 36 and set(pieces.source_id) == {"fence"}


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        ({"inside": "wells.gpkg"}, TypeError, "read_file"),
        ({"inside": None}, TypeError, "inside must be a GeoDataFrame"),
        ({"inside": [Point(0, 0), "POINT (1 1)"]}, TypeError, "item 1 is of the type str"),
        ({"inside": [(1, 2)]}, TypeError, "item 0 is of the type tuple"),
        ({"inside": pd.DataFrame({"x": [1]})}, TypeError, "not DataFrame"),
        ({"inside": gpd.GeoDataFrame({"x": [1]})}, ValueError, "no active geometry"),
        ({"obstacles": [Point(np.inf, 0)]}, ValueError, "obstacle 0 of obstacles .* skip_invalid"),
        ({"obstacles": frame([TRIANGLE], width=["wide"]), "clearance_field": "width"}, ValueError, "'wide' in width"),
        ({"clearance_field": "width"}, ValueError, "no column 'width'"),
        ({"group_by": "kind"}, ValueError, "no column 'kind'"),
        ({"max_radius": -1}, ValueError, "max_radius must be from 0"),
        ({"max_radius": np.nan}, ValueError, "max_radius must be from 0"),
        ({"max_radius": "5km"}, ValueError, r"set_crs\(\)"),
        ({"margin": [1]}, TypeError, "margin must be a number"),
        ({"solid": "no"}, TypeError, "solid must be True or False"),
        ({"threads": 1.5}, TypeError, "threads must be a whole number"),
        ({"geometry": "circle"}, ValueError, "'polygon' or 'center'"),
        ({"both": True}, ValueError, "both needs whole"),
        ({"within": [Point(0, 0)]}, ValueError, "has no polygons"),
        ({"inside": frame([Point(500_000, 5)], crs=4326)}, ValueError, "cannot be degrees"),
        ({"top": 3}, TypeError, "top"),
    ],
)
def test_bad_input_names_its_cause(arguments, error, cause):
    with pytest.raises(error, match=cause):
        sepcircle.largest(**{"inside": [Point(2, 4)], "obstacles": [TRIANGLE]} | arguments)

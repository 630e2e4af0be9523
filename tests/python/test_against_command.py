"""Every function gives the command's rows, on real towns."""

import geopandas as gpd
import numpy as np
import pytest
import shapely

import sepcircle

# The command, its inside, its obstacles and its options.
JOBS = [
    ("largest", "buildings", "roads", {"contacts": True}),
    ("largest", "buildings", "buildings", {"solid": True, "max_radius": "30m", "margin": 0.5}),
    ("centered", "buildings", "roads", {"clearance": 1, "max_radius": 60, "contacts": True, "explain": True}),
    ("smallest", "buildings", "roads", {"clearance": 2, "geometry": "center"}),
    ("enclosing", "buildings", None, {}),
    ("inscribed", "landuse", None, {"contacts": True}),
    ("inscribed", "landuse", None, {"top": 3, "min_radius": 10}),
    ("largest", "buildings", "roads", {"disjoint": True, "priority": "osm_id", "spacing": 1, "max_radius": 40}),
    ("pack", "landuse", None, {"min_radius": 40, "spacing": "1m"}),
    ("empty", None, "roads", {"top": 20}),
    ("empty", None, "roads", {"top": 10, "disjoint": True, "spacing": 200, "contacts": True}),
    ("inscribed", "landuse", "roads", {"clearance": 3, "edge_clearance": 1, "geometry": "radius"}),
    ("pack", "landuse", None, {"min_radius": 60, "whole": True, "bridge": 4, "summary": True}),
    ("centerline", "landuse", None, {"keep": "main", "smooth": True, "sections": 50}),
    ("narrowest", "landuse", None, {"below": 10}),
    ("cell", "buildings", "roads", {"pieces": True}),
]
# The cells of a whole town are large, and many buildings share each.
BUILDINGS_FOR_CELLS = 300


@pytest.fixture(
    scope="module",
    params=[(town, degrees) for town in ("monaco", "liechtenstein", "bayreuth") for degrees in (False, True)],
    ids=lambda town: town[0] + "-in-degrees" * town[1],
)
def town(request, data, tmp_path_factory):
    name, in_degrees = request.param
    path = data / f"{name}.gpkg"
    if in_degrees:
        original, path = path, tmp_path_factory.mktemp("town") / path.name
        for layer in "buildings", "roads", "landuse":
            gpd.read_file(original, layer=layer).to_crs(4326).to_file(path, layer=layer, SPATIAL_INDEX="NO")
    return path, {layer: gpd.read_file(path, layer=layer, fid_as_index=True) for layer in ("buildings", "roads", "landuse")}


def assert_same_rows(frame, written):
    assert list(frame.columns) == list(written.columns) and len(frame) == len(written) > 0
    # A frame has no layer name, so Python names its layers by their roles.
    for name in frame.columns.drop(["geometry", "layer", "nearest_layer"], errors="ignore"):
        own, other = (
            column.astype(object).where(column.notna(), None).to_numpy() for column in (frame[name], written[name])
        )
        assert np.array_equal(own, other), name
    assert np.array_equal(shapely.to_wkb(frame.geometry.array), shapely.to_wkb(written.geometry.array))


@pytest.mark.parametrize(("name", "inside", "obstacles", "options"), JOBS)
def test_rows_are_the_commands(town, command, tmp_path, name, inside, obstacles, options):
    path, layers = town
    words = [f"{path}|layername={layer}" for layer in (inside, obstacles) if layer] + [tmp_path / "out.gpkg"]
    if inside == "landuse" and obstacles:
        words.insert(1, "--add-obstacles")
    frames = [layers[layer] for layer in (inside, obstacles) if layer]
    for option, value in options.items():
        words += [f"--{option.replace('_', '-')}", *([] if value is True else [value])]
    if name == "cell":
        frames[0] = frames[0].loc[:BUILDINGS_FOR_CELLS]
        words += ["--inside-where", f"fid <= {BUILDINGS_FOR_CELLS}"]
    elif "geometry" not in options and name not in ("centerline", "narrowest"):
        words += ["--geometry", "polygon"]
    command(name, *words, "--lco", "SPATIAL_INDEX=NO")
    result = getattr(sepcircle, name)(*frames, **options)
    for number, frame in enumerate(result if isinstance(result, tuple) else [result]):
        assert_same_rows(frame, gpd.read_file(tmp_path / "out.gpkg", layer=number))

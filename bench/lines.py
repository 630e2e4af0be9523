"""Centre lines and passages, beside the tools that people use for them."""

from functools import partial
from pathlib import Path

from measuring import TOOL, Rows, against, cost, in_python, in_turns, inner


def lines(data: Path, scratch: Path) -> Rows:
    yield "work", "against", "measured", "ratio"
    got = in_python("centerlines.py", data).printed
    layers = {"lakes": ("Natural Earth's lakes as a plane", "natural_earth", 1000),
              "landuse": ("Bayreuth's land use", "bayreuth", 1)}
    for layer, (name, _, _) in layers.items():
        own, peer = got[f"{layer}_own"], got[f"{layer}_peer"]
        yield (f"`centerline` in Python, {name}", "pygeoops's `centerline`", f"{own:.2f} s against {peer:.2f} s",
               f"{peer / own:.1f}× faster")
    peers = {"labels": ("`--keep label`, the same lakes", "pygeoops's `centerline`"),
             "parts": ("`narrowest --below 10 --parts`, the same land use", "GEOS's two buffers and a difference")}
    for job, names in peers.items():
        own, peer = got[f"{job}_own"], got[f"{job}_peer"]
        yield *names, f"{own:.2f} s against {peer:.2f} s", f"{peer / own:.1f}× faster"
    connect, joined = got["tiles_connect"], got["tiles_whole"]
    yield ("`--connect`, 4 km² of Bayreuth's roads in tiles of 50 m", "`--whole`", f"{connect:.2f} s against {joined:.2f} s",
           f"{connect / joined:.2f}× its time")
    shares = {"recovered": "the share of known lines that it recovers", "right": "the share of its own that are right"}
    for share, name in shares.items():
        yield name, "pygeoops's", f"{got[share + '_own']:.1%} against {got[share + '_peer']:.1%}", ""
    for layer, (name, file, scale) in layers.items():
        times = inner("axes", data / f"{file}.gpkg", layer, scale).printed
        yield (f"the whole axis as lines with widths, {name}", "Boost.Polygon building only the diagram",
               f"{times['own']:.3f} s against {times['boost']:.3f} s", f"{times['boost'] / times['own']:.2f}× faster")
    yield ("the lakes in degrees", "the same as a plane", f"{got['lakes_degrees']:.2f} s against {got['lakes_plane']:.2f} s",
           f"{got['lakes_degrees'] / got['lakes_plane']:.2f}× its time")
    buildings, roads = (f"{data / 'monaco.gpkg'}|layername={layer}" for layer in ("buildings", "roads"))
    out = scratch / "out.gpkg"
    yield ("`passages --below 3 --solid`, Monaco's buildings", "the main job", *against(*in_turns(
        5, partial(cost, TOOL, "passages", buildings, out, "--below", 3, "--solid", "--threads", 1, output=out),
        partial(cost, TOOL, "largest", buildings, roads, out, "--threads", 1, output=out))))
    whole, tenth = in_turns(7, partial(inner, "roads", 1_000_000), partial(inner, "roads", 100_000))
    yield (f"a road network of a million vertices and {whole.printed['holes']:,.0f} holes", "a tenth of it",
           f"{whole.printed['seconds']:.2f} s and {whole.megabytes:.0f} MB against {tenth.printed['seconds']:.2f} s",
           f"{whole.printed['seconds'] / tenth.printed['seconds']:.1f}× its time")

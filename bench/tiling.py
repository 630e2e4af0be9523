"""Repeats a town side by side until it is as large as a country."""

import math
import subprocess
from pathlib import Path

from osgeo import ogr


def tile(source: Path, target: Path, buildings: int) -> int:
    """Writes that many buildings, with the same share of the roads. Returns the number of road segments."""
    town = ogr.Open(str(source))
    towns = buildings / town.GetLayerByName("buildings").GetFeatureCount()
    _, _, south, north = town.GetLayerByName("buildings").GetExtent()
    row_height = max(6500, 500 * math.ceil((north - south) / 500))
    for name in "buildings", "roads":
        rows = round(towns * town.GetLayerByName(name).GetFeatureCount())
        fields = ", ".join(field.name for field in town.GetLayerByName(name).schema)
        query = f"""with recursive copies(n) as (select 0 union all select n + 1 from copies where n < {math.ceil(towns)})
                    select ST_Translate(geom, n % 6 * 12000, n / 6 * {row_height}, 0) as geom, {fields}
                    from copies cross join {name} limit {rows}"""
        kind = "MULTIPOLYGON" if name == "buildings" else "LINESTRING"
        subprocess.run(["ogr2ogr", "-append", "-nln", name, "-nlt", kind, "-sql", query, target, source], check=True)
    tiled = ogr.Open(str(target))
    return sum(int(road.GetGeometryRef().GetPointCount()) - 1 for road in tiled.GetLayerByName("roads"))

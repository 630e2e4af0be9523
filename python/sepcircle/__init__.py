"""Exact circles for GeoPandas.

circles = sepcircle.largest(buildings, roads, max_radius=200, clearance_field="width")
"""

from ._commands import cell, empty, enclosing, inscribed, largest, pack, smallest
from ._inputs import Obstacles
from ._library import VERSION

__version__ = VERSION
__all__ = ["Obstacles", "cell", "empty", "enclosing", "inscribed", "largest", "pack", "smallest"]

"""Exact circles for GeoPandas.

circles = sepcircle.largest(buildings, roads, max_radius=200, clearance_field="width")
"""

from . import _commands
from ._commands import *  # noqa: F403
from ._inputs import Obstacles
from ._library import VERSION

__version__ = VERSION
__all__ = ["Obstacles"]
__all__ += _commands.__all__

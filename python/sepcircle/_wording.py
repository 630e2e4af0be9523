"""The command's flags, as this package's users know them."""


def keyword(flag: str) -> str:
    return flag.replace("-", "_")


def spelled(flag: str, _label: str | None) -> str:
    """What a message calls an option."""
    return "set_crs()" if flag in ("inside-crs", "obstacle-crs") else keyword(flag)

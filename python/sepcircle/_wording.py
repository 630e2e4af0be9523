"""The command's flags, as this package's users know them."""

import re


def keyword(flag: str) -> str:
    return flag.replace("-", "_")


def reworded(message: str) -> str:
    message = re.sub(r"--(inside|obstacle)-crs", "set_crs()", message)
    return re.sub(r"--([a-z][a-z-]*)", lambda flag: keyword(flag[1]), message)

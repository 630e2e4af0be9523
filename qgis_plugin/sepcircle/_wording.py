"""The command's flags, as the algorithms' users know them."""

import re


def key_of(flag: str) -> str:
    return flag.upper().replace("-", "_")


def reworded(message: str) -> str:
    message = re.sub(r"--(inside|obstacle)-crs", "Assign Projection", message)
    return re.sub(r"--([a-z][a-z-]*)", lambda flag: key_of(flag[1]), message)

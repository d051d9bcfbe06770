# SPDX-License-Identifier: GPL-2.0
"""Finding the panel that a script means by its I2C bus and address."""
from __future__ import annotations

import warnings
from pathlib import Path


def choose_node(bus: int, address: int | None) -> str:
    """A lone panel is taken whatever the address."""
    panels = sorted(Path("/sys/class/misc").glob("lcd[0-9]*"))
    if address is None or len(panels) < 2:
        return "/dev/lcd"
    for panel in panels:
        # The kernel names an I2C device by its bus and address.
        if (panel / "device").resolve().name == f"{bus}-{address:04x}":
            return f"/dev/{panel.name}"
    warnings.warn(f"no panel is at {address:#x} on I2C bus {bus}, so /dev/lcd is used; device= names another",
                  RuntimeWarning, stacklevel=3)
    return "/dev/lcd"

#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""Draw a picture with Pillow and show it on the first graphic panel. Requires python3-pil."""
import json
import subprocess

from PIL import Image, ImageDraw


def panel_size() -> tuple[int, int]:
    panels = json.loads(subprocess.check_output(["parlcd", "list", "--json"]))
    for panel in panels:
        if panel["framebuffer"]:
            return panel["width"], panel["height"]
    raise SystemExit("There is no graphic panel.")


def show(image: Image.Image) -> None:
    # To show an animation, keep this pipe open and call image.save() once for each frame.
    with subprocess.Popen(["parlcd", "show"], stdin=subprocess.PIPE) as viewer:
        assert viewer.stdin
        image.save(viewer.stdin, "PPM")


def main() -> None:
    width, height = panel_size()
    image = Image.new("1", (width, height), "white")
    pen = ImageDraw.Draw(image)
    pen.rectangle((0, 0, width - 1, height - 1), outline="black")
    pen.ellipse((4, 4, 27, 27), fill="black")
    pen.text((34, 10), "Hello, Pillow", fill="black")
    show(image)


main()

# SPDX-License-Identifier: GPL-2.0
"""Print each property whose values differ between the tool's table and the binding."""
import re
from pathlib import Path

import yaml

TOP = Path(__file__).resolve().parent.parent
ROW = re.compile(r'^\t\{ "([^"]+)",(?: (NULL|"[^"]+"),)? (?:\.choices = "([^"]+)"|(\w+), (\w+)) \},$', re.MULTILINE)
# The binding leaves the address and the clock to the bus's own, and an MCP's pins are GPIOs.
NOT_BOUND = {"reg", "spi-max-frequency", "pin"}


def value_of(text):
    return int(text, 0) if re.fullmatch(r"\d+|0x\w+", text) else text


def bounds(schema):
    return schema.get("minimum", 0), schema.get("maximum")


binding = yaml.safe_load((TOP / "Documentation/devicetree/bindings/gifar,parlcd.yaml").read_text())["properties"]
choices, ranges = {}, {}
for name, _, listed, least, most in ROW.findall((TOP / "tools/boot/values.c").read_text()):
    if listed:
        choices.setdefault(name, set()).update(map(value_of, listed.split("|")))
    else:
        ranges[name] = value_of(least), value_of(most)

for name in (choices.keys() | ranges.keys()) - binding.keys() - NOT_BOUND:
    print(f"{name} is not in the binding")
for name, schema in binding.items():
    if name in NOT_BOUND or name == "compatible" or name.endswith("-pin") or not isinstance(schema, dict):
        continue
    if "enum" in schema:
        agree = choices.get(name) == set(schema["enum"])
    elif name in choices:
        agree = bounds(schema) == (min(choices[name]), max(choices[name]))
    else:
        agree = ranges.get(name, (0, None)) == bounds(schema)
    if not agree:
        print(f"the tool and the binding give {name} different values")

# SPDX-License-Identifier: GPL-2.0
"""Print each link in the README and the manual that leads to a missing file or heading."""
import re
from pathlib import Path

TOP = Path(__file__).resolve().parent.parent


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(), flags=re.M | re.S)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


for page in [TOP / "README.md", *sorted(TOP.glob("Documentation/*.md"))]:
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose(page)):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            print(f"{page.relative_to(TOP)}: broken link to {link}")

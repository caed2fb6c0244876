"""Fails if an include of formats/, solver/ or certify/ points the wrong way."""
import argparse
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

# Each stack is listed from the bottom. A file may include its own layer and those below it. It
# belongs to the layer with the longest name that its path starts with.
FORMATS = ["formats/base/", "formats/statement/", "formats/certificate/", "formats/archive/",
           "formats/gap/", "formats/input/"]
BELOW_PROBLEMS = ["solver/core/", "solver/process/", "solver/pari/", "solver/numeric/",
                  "solver/structure/", "solver/abelian/", "solver/decide/", "solver/skew/",
                  "solver/construct/", "solver/context/", "solver/group_ring/", "solver/choice/"]
SOLVER = [*BELOW_PROBLEMS, "solver/front/", "solver/questions/answer.",
          "solver/class_group/", "solver/compare/", "solver/classes/", "solver/lattices/",
          "solver/questions/", "solver/info/", "solver/run/", "solver/batch/", "solver/library/",
          "solver/command/"]
TRUSTED = ["certify/arithmetic/", "certify/rules/format.", "certify/rules/setting/",
           "certify/rules/exhibit.", "certify/rules/evidence/", "certify/rules/finding.",
           "certify/rules/group_ring/", "certify/rules/class_group/", "certify/rules/compare/",
           "certify/rules/classes/", "certify/rules/lattices/",
           "certify/rules/", "certify/command/"]
STACKS = [FORMATS + SOLVER, FORMATS + TRUSTED, FORMATS + TRUSTED[:-1] + ["certify/index/"]]
LAYERS = {layer for stack in STACKS for layer in stack}


class Ban(NamedTuple):
    """No file of `layers` may reach a header that starts with one of `headers`, even through
    others, unless it is in `exempt`."""
    layers: list[str]
    headers: tuple[str, ...]
    why: str
    exempt: str = ""


BANS = [
    Ban(TRUSTED, ("formats/input/", "formats/archive/", "formats/gap/"),
        "the checker reads only canonical statements"),
    Ban(BELOW_PROBLEMS, ("formats/statement/", "formats/input/", "formats/archive/"),
        "the order context and what is below it never see a problem"),
    Ban(sorted(LAYERS), ("<pari/",), "only solver/pari calls PARI", exempt="solver/pari/"),
]

# For each file, the line of each header that it includes. Those of libraries keep their <.
Includes = dict[str, dict[str, int]]


def read_includes(root: Path) -> Includes:
    files = sorted(path for top in ("formats", "solver", "certify")
                   for path in (root / top).rglob("*.[ch]"))
    return {str(path.relative_to(root)):
            {found[1]: number for number, line in enumerate(path.read_text().splitlines(), 1)
             if (found := re.match(r'\s*#\s*include\s*(?:"|(?=<))(.*?)[">]', line))}
            for path in files}


def layer_of(path: str) -> str:
    return max((layer for layer in LAYERS if path.startswith(layer)), key=len, default="")


def is_below(lower: str, upper: str) -> bool:
    return any(lower in stack[:stack.index(upper) + 1] for stack in STACKS if upper in stack)


def reached(header: str, includes: Includes) -> list[str]:
    found = [header]
    for each in found:
        found += [further for further in includes.get(each, {}) if further not in found]
    return found


def objections(path: str, header: str, includes: Includes) -> Iterator[str]:
    layer = layer_of(path)
    if not header.startswith("<") and header not in includes:
        yield f"name {header} by its path from the top, within formats/, solver/ or certify/"
    elif header[1:] in includes:
        yield f"write {header[1:]} in quotes"
    elif header in includes and not is_below(layer_of(header), layer):
        yield f"{layer} may not include {header}"
    for ban in BANS:
        banned = [each for each in reached(header, includes) if each.startswith(ban.headers)]
        if banned and layer in ban.layers and layer != ban.exempt:
            yield f"{header} brings in {banned[0]}, but {ban.why}"


def faults(includes: Includes) -> Iterator[str]:
    for path, headers in includes.items():
        if not layer_of(path):
            yield f"{path}: its folder is in no layer; add it to tools/layers.py"
            continue
        for header, line in headers.items():
            yield from (f"{path}:{line}: {why}" for why in objections(path, header, includes))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("root", nargs="?", type=Path, default=Path(__file__).parents[1])
    includes = read_includes(parser.parse_args().root)
    found = list(faults(includes)) if includes else ["no source was found"]
    for fault in found:
        print(fault, file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())

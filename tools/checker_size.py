"""Counts the lines of the checker by question: the files in its link map, and their headers."""
import argparse
import re
from pathlib import Path

from layers import read_includes

# A file belongs to the part with the longest start that fits its path.
PARTS = {
    "every question: the strict readers, and text": ["formats/"],
    "every question: arithmetic": ["certify/arithmetic/"],
    "every question: records, the algebra, the lattice and the order": ["certify/rules/"],
    "the command line and its reports": ["certify/command/"],
    "`solve`; the others use its evidence": ["certify/rules/evidence/", "certify/rules/verdict."],
    "lattices over large group rings": ["certify/rules/group_ring/"],
    "splitting fields": [f"certify/rules/setting/{name}." for name in (
        "splitting", "integers", "resolvent", "root_polynomial", "roots")],
    "`compare`": ["certify/rules/compare/"],
    "conjugacy of matrix groups": [f"certify/rules/compare/{name}." for name in (
        "coinvariants", "colours", "conjugate", "groups", "matrix_group", "normaliser", "twist",
        "z_classes")],
    "`cancellation` and `classes`": ["certify/rules/classes/"],
    "`class-group`": ["certify/rules/class_group/"],
    "`lattices`": ["certify/rules/lattices/"],
}


def linked_files(link_map: str, root: Path) -> set[str]:
    includes = read_includes(root)
    waiting = [f"{stem}.c" for stem in re.findall(r"((?:formats|certify)(?:/\w+)+)\.o", link_map)]
    found: set[str] = set()
    while waiting:
        name = waiting.pop()
        if name in includes and name not in found:
            found.add(name)
            waiting += includes[name]
    return found


def part_of(name: str) -> str:
    return max((len(start), part) for part, starts in PARTS.items()
               for start in starts if name.startswith(start))[1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("map", type=Path)
    parser.add_argument("--each", action="store_true", help="list the files too")
    options = parser.parse_args()
    root = Path(__file__).resolve().parents[1]
    lines = {name: (root / name).read_text().count("\n")
             for name in sorted(linked_files(options.map.read_text(), root))}
    for part in PARTS:
        members = [name for name in lines if part_of(name) == part]
        print(f"{sum(lines[name] for name in members):6} {part}")
        for name in members if options.each else ():
            print(f"{lines[name]:12} {name}")
    print(f"{sum(lines.values()):6} in all")


if __name__ == "__main__":
    main()

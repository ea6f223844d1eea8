"""Reads the Unicode Character Database as it stood in the version that the library follows.

The files may be those of that version or of the next, which Debian 12 has. Of the next, the new
characters are left out by their age, and the few changes to older ones are undone.
"""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

VERSION = "14.0.0"
NEXT_VERSION = "15.0.0"
CODE_POINTS = range(0x110000)

# The older characters that gained a property in the next version.
NEWLY_LOWERCASE = {0x10FC, 0xA7F2, 0xA7F3, 0xA7F4, 0xAB69}
GAINED = {
    "Alphabetic": {0xC04, 0xF82, 0xF83, 0x11080, 0x11081},
    "Cased": NEWLY_LOWERCASE,
    "Lowercase": NEWLY_LOWERCASE,
    "Egyptian Hieroglyph Format Controls": set(range(0x13440, 0x13460)),
}
# These hold for reserved code points too, so a new character in them says nothing of their age.
RESERVING = {"Default_Ignorable_Code_Point", "Extended_Pictographic", "Pattern_Syntax"}


def code_points(field: str) -> range:
    """Reads `0041` or `0041..005A`."""
    first, _, last = field.partition("..")
    return range(int(first, 16), int(last or first, 16) + 1)


class Database:
    """The files of one folder."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        heading = (folder / "DerivedAge.txt").read_text(encoding="utf-8").partition("\n")[0]
        if VERSION not in heading and NEXT_VERSION not in heading:
            raise SystemExit(f"{folder} holds neither Unicode {VERSION} nor {NEXT_VERSION}")
        self._too_new = {
            each
            for field, age in self.records("DerivedAge.txt")
            if NEXT_VERSION.startswith(age)
            for each in code_points(field)
        }
        self.categories = ["Cn"] * len(CODE_POINTS)
        for name, members in self.sets("extracted/DerivedGeneralCategory.txt").items():
            for each in members:
                self.categories[each] = name

    def records(self, file: str) -> Iterator[list[str]]:
        """The fields of each line that has any."""
        for line in (self._folder / file).read_text(encoding="utf-8").splitlines():
            if data := line.partition("#")[0].strip():
                yield [field.strip() for field in data.split(";")]

    def characters(self, file: str) -> Iterator[tuple[int, list[str]]]:
        """Each code point of a file with a line for each, and the other fields of that line."""
        for field, *rest in self.records(file):
            if (each := int(field, 16)) not in self._too_new:
                yield each, rest

    def _listed(self, file: str) -> dict[str, set[int]]:
        found: dict[str, set[int]] = defaultdict(set)
        for field, name, *_ in self.records(file):
            found[name].update(code_points(field))
        return {name: members - GAINED.get(name, set()) for name, members in found.items()}

    def sets(self, file: str) -> dict[str, set[int]]:
        """The code points of each property or value that the file lists. Some may be empty."""
        return {
            name: members if name in RESERVING else members - self._too_new
            for name, members in self._listed(file).items()
        }

    def blocks(self) -> dict[str, set[int]]:
        """The code points of each block, the reserved ones too."""
        return {
            name: members
            for name, members in self._listed("Blocks.txt").items()
            if any(self.categories[each] != "Cn" for each in members)
        }

    def value_names(self, short_property: str) -> list[list[str]]:
        """All names of each value of a property, the short one first and the long one second."""
        return [
            names
            for listed, *names in self.records("PropertyValueAliases.txt")
            if listed == short_property
        ]

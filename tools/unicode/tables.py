"""Works out each table of the library from the database."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from database import CODE_POINTS, Database

# As `accent_blocks` in core/accents.hpp.
ACCENTS = {*range(0x300, 0x370), *range(0x1AB0, 0x1B00), *range(0x1DC0, 0x1E00),
           *range(0xFE20, 0xFE30)}
# A stroke is no combining mark, so these letters have no decomposition.
STROKED = dict(zip("ĐđĦħŁłØøŦŧ", "DdHhLlOoTt"))
SOFT_HYPHEN = 0xAD
BINARY_PROPERTIES = """
    Alphabetic Uppercase Lowercase Cased Math White_Space ID_Start ID_Continue XID_Start
    XID_Continue Pattern_Syntax Pattern_White_Space Hex_Digit ASCII_Hex_Digit Dash Quotation_Mark
    Ideographic Join_Control Bidi_Control Variation_Selector Default_Ignorable_Code_Point
    Noncharacter_Code_Point Regional_Indicator Emoji Emoji_Presentation Emoji_Modifier
    Emoji_Modifier_Base Emoji_Component Extended_Pictographic Other_ID_Start Other_ID_Continue
""".split()


def ranges(members: Iterable[int]) -> list[tuple[int, int]]:
    """The first and the last of each run of neighbours."""
    found: list[tuple[int, int]] = []
    for each in sorted(members):
        first = found.pop()[0] if found and found[-1][1] == each - 1 else each
        found.append((first, each))
    return found


def loose(name: str) -> str:
    """A name without its case, blanks, underscores and hyphens."""
    return re.sub("[ _-]", "", name).lower()


def base_letters(data: Database) -> dict[int, int]:
    """Each letter that decomposes into another and accents, with that other, in rising order."""
    parts = {
        each: [int(part, 16) for part in fields[4].split()]
        for each, fields in data.characters("UnicodeData.txt")
        if fields[4] and not fields[4].startswith("<")
    }

    def decomposed(each: int) -> list[int]:
        if each not in parts:
            return [each]
        return [leaf for part in parts[each] for leaf in decomposed(part)]

    stroked = {ord(letter): ord(base) for letter, base in STROKED.items()}
    bases = dict(stroked)
    for each in parts:
        base, *marks = decomposed(each)
        if data.categories[each].startswith("L") and marks and ACCENTS.issuperset(marks):
            bases[each] = stroked.get(base, base)
    return dict(sorted(bases.items()))


def folding_runs(data: Database) -> list[tuple[int, int, int, int]]:
    """The simple case folding beyond ASCII, as the fields of `folding_run`."""
    runs: list[tuple[int, int, int, int]] = []
    for each, (status, folded, _) in data.characters("CaseFolding.txt"):
        if each < 0x80 or status not in ("C", "S"):
            continue
        run = (each, each, 1, int(folded, 16))
        if runs:
            first, last, stride, target = runs[-1]
            continues = each - last in ((1, 2) if first == last else (stride,))
            if continues and run[3] - each == target - first:
                runs.pop()
                run = (first, each, each - last, target)
        runs.append(run)
    return runs


def category_runs(data: Database) -> Iterator[str]:
    """All code points in runs of one general category: a length unless that is 1, and its name."""
    for name, run in groupby(data.categories):
        length = sum(1 for _ in run)
        yield f"{length if length > 1 else ''}{name}"


def category_names(data: Database) -> Iterator[str]:
    """`long=short` for each general category, and Perl's `L&`."""
    for short, long, *_ in data.value_names("gc"):
        yield f"{loose(long)}={loose(short)}"
    yield "l&=lc"


def bridged(data: Database, members: set[int]) -> list[tuple[int, int]]:
    """The ranges of the assigned members. Two with only reserved code points between are one."""
    assigned = [each for each in CODE_POINTS if data.categories[each] != "Cn"]
    places = (place for place, each in enumerate(assigned) if each in members)
    return [(assigned[first], assigned[last]) for first, last in ranges(places)]


def zero_width(data: Database) -> list[tuple[int, int]]:
    """Combining marks, format characters, and the vowels and finals of Hangul."""
    marks = {each for each in CODE_POINTS if data.categories[each] in ("Mn", "Me", "Cf")}
    return bridged(data, (marks | set(range(0x1160, 0x1200))) - {SOFT_HYPHEN})


def double_width(data: Database) -> list[tuple[int, int]]:
    """East Asian wide and full-width characters."""
    widths = data.sets("EastAsianWidth.txt")
    return bridged(data, widths["W"] | widths["F"])


def named_sets(data: Database) -> Iterator[tuple[list[str], set[int]]]:
    """The names and the members of each property that ANTLR knows, but for the categories."""
    binary = (data.sets("PropList.txt") | data.sets("DerivedCoreProperties.txt")
              | data.sets("emoji/emoji-data.txt"))
    aliases = {names[1]: names for names in data.records("PropertyAliases.txt")}
    aliases["Emoji_Presentation"].append("EmojiPresentation=EmojiDefault")
    for name in BINARY_PROPERTIES:
        yield aliases[name], binary[name]
    yield ["Any"], set(CODE_POINTS)
    yield ["ASCII"], set(range(0x80))
    yield ["EmojiPresentation=TextDefault"], binary["Emoji"] - binary["Emoji_Presentation"]

    for short, values in (("sc", data.sets("Scripts.txt")),
                          ("GCB", data.sets("auxiliary/GraphemeBreakProperty.txt")),
                          ("blk", data.blocks())):
        by_name = {loose(name): members for name, members in values.items()}
        for names in sorted(data.value_names(short)):
            if members := by_name.get(loose(names[1])):
                yield [f"{short}={name}" for name in names], members


def property_runs(data: Database) -> Iterator[str]:
    """Each of `named_sets` in the form that `property_runs` describes."""
    for names, members in named_sets(data):
        lengths: list[int] = []
        end = 0
        for first, last in ranges(members):
            lengths += [first - end, last + 1 - first]
            end = last + 1
        spelled = "".join(f"{run // 26 or ''}{chr(ord('a') + run % 26)}" for run in lengths)
        yield f"{' '.join(dict.fromkeys(map(loose, names)))} :{spelled}"

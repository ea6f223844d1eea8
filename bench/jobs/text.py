"""Searches in text, beside ugrep and beside our own plainer searches."""

import gzip
import random
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

from timing import Job, Row, require, seconds, shown

SIZE = 32_000_000
FORTUNES = Path("/usr/share/games/fortunes")
UGREP = "ugrep -J1 -Z1"
RUNS = 11


def english() -> bytes:
    """The GCIDE dictionary without its few bytes beyond ASCII."""
    text = re.sub(rb"[\x80-\xff]", b"?", gzip.decompress(Path("/usr/share/dictd/gcide.dict.dz").read_bytes()))
    return text[: text.rindex(b"\n", 0, SIZE) + 1]


def saved(name: str, text: bytes) -> str:
    """Writes the text, repeated up to the size of the English one."""
    text *= SIZE // len(text) + 1
    Path(name).write_bytes(text[: text.rindex(b"\n", 0, SIZE) + 1])
    return name


def word_list(count: int) -> str:
    words = [w for w in Path("/usr/share/dict/american-english").read_text().split() if re.fullmatch("[a-z]{7,}", w)]
    Path(f"words{count}.txt").write_text("".join(w + "\n" for w in random.Random(1).sample(words, count)))
    return f"words{count}.txt"


def lines_of(command: str) -> set[bytes]:
    return set(subprocess.run(command, shell=True, stdout=subprocess.PIPE).stdout.splitlines())


def ratio(job: str, ours: str, name: str, theirs: str, note: str = "") -> Row:
    """Output goes to a file, since a grep may stop early if it sees /dev/null."""
    turns = [[seconds(f"{command} >found.txt", 1) for command in (ours, theirs)] for _ in range(RUNS)]
    took, other = map(min, zip(*turns))
    return job, shown(took), f"{name}, {shown(other)}", f"{took / other:.2f} times the time{note}"


def beside_ugrep(job: str, arguments: str, unit: str) -> Row:
    ours, theirs = f"nearmatch search {arguments}", f"{UGREP} {arguments}"
    found, known = lines_of(ours), lines_of(theirs)
    require(known <= found, f"ugrep finds what we do not: {arguments}")
    return ratio(job, ours, "`ugrep -Z`", theirs, f"; {len(found):,} {unit} for its {len(known):,}")


def small_files() -> Iterator[Row]:
    text = english()
    for number in range(5000):
        path = Path(f"small/{number // 100}/{number}.txt")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text[6000 * number :][:2048])
    yield beside_ugrep("`-rl` in 5,000 files of 2 KB", "-rl Shakespeare small", "files")
    yield beside_ugrep("the same for a word on most lines", "-rl the small", "files")


def words() -> Iterator[Row]:
    text = saved("english.txt", english())
    yield beside_ugrep("1,000 words in English", f"-n -F -f {word_list(1000)} {text}", "lines")


def scripts() -> Iterator[Row]:
    plain = f"nearmatch search -c government {saved('english.txt', english())}"
    russian = b"".join(path.read_bytes() for path in sorted(FORTUNES.glob("ru/*.u8")))
    for language, word, text in (
        ("Russian", "правительство", russian),
        ("Chinese", "操作系统", (FORTUNES / "chinese").read_bytes()),
    ):
        ours = f"nearmatch search -c {word} {saved(language + '.txt', text)}"
        yield ratio(f"a word in {language}", ours, "a word in English", plain)
        yield ratio("the same under `-F`", f"{ours} -F", "a word in English", f"{plain} -F")


def swaps() -> Iterator[Row]:
    text = saved("english.txt", english())
    for job, pattern in (
        ("a word", "government"),
        ("a word, k = 2", "-k 2 government"),
        ("an expression", "'(astro|geo|bio)log(y|ist|ical)'"),
        ("1,000 words", f"-F -f {word_list(1000)}"),
    ):
        plain = f"nearmatch search -c {pattern} {text}"
        yield ratio(f"{job}, with swaps", f"{plain} --transpose 1", "without", plain)


JOBS: dict[str, Job] = {"files": small_files, "words": words, "scripts": scripts, "swaps": swaps}

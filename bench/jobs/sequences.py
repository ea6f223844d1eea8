"""Everyday jobs on sequences. The reads are made from E. coli, with seeded errors."""

import gzip
import random
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from timing import Job, Row, require, seconds, shown

DOCS = Path("/usr/share/doc")
READS = 200_000
ADAPTER = "AGATCGGAAGAGCACACGTCTGAACTCCAGTCA"


def unpacked(source: str, name: str) -> str:
    text = gzip.decompress((DOCS / source).read_bytes()).decode()
    Path(name).write_text(text)
    return text


@cache
def genome() -> str:
    text = unpacked("ragout/examples/E.Coli/references/MG1655-K12.fasta.gz", "coli.fa")
    return "".join(text.split("\n")[1:])


def stretch(size: int, dice: random.Random) -> str:
    begin = dice.randrange(len(genome()) - size)
    return genome()[begin : begin + size]


def with_errors(bases: str, rate: float, dice: random.Random) -> str:
    """Four errors in five are substitutions."""
    out = []
    for base in bases:
        if dice.random() >= rate:
            out.append(base)
        else:
            other = dice.choice("ACGT".replace(base, ""))
            out.append(dice.choices([other, "", other + base], [8, 1, 1])[0])
    return "".join(out)


def write_fasta(name: str, sequences: Iterable[str]) -> None:
    Path(name).write_text("".join(f">s{k}\n{each}\n" for k, each in enumerate(sequences)))


def write_fastq(name: str, reads: Iterable[str]) -> None:
    Path(name).write_text("".join(f"@r{k}\n{each}\n+\n{'I' * len(each)}\n" for k, each in enumerate(reads)))


def table(name: str) -> list[list[str]]:
    return [line.split("\t") for line in Path(name).read_text().splitlines()]


def barcodes() -> Iterator[Row]:
    dice = random.Random(1)
    codes = ["".join(dice.choices("ACGT", k=12)) for _ in range(96)]
    write_fasta("barcodes.fa", codes)
    write_fastq("tagged.fq", (with_errors(dice.choice(codes), 0.04, dice) + stretch(138, dice) for _ in range(READS)))
    search = "nearmatch search -f barcodes.fa tagged.fq --mode prefix -k 2"
    ours = seconds(f"{search} --top 1 >best.tsv")
    peer = seconds(
        "cutadapt --quiet -e 2 -g '^file:barcodes.fa' --action none "
        "--rename '{id} {adapter_name}' -o named.fq tagged.fq 2>/dev/null"
    )
    seconds(f"{search} >all.tsv", 1)
    costs = defaultdict(list)
    for row in table("all.tsv"):
        costs[row[0]].append(int(row[3]))
    best = {row[0]: row[5] for row in table("best.tsv")}
    theirs = dict(line[1:].split() for line in Path("named.fq").read_text().splitlines()[::4])
    untied = [read for read in theirs if costs[read].count(min(costs[read], default=0)) < 2]
    other = sum(best.get(read, "no_adapter") != theirs[read] for read in untied)
    yield (
        "96 barcodes at the start of 200,000 reads, k = 2",
        shown(ours),
        f"cutadapt, {shown(peer)}",
        f"{peer / ours:.3g}x as fast; {other} of {len(untied):,} reads without a tie are assigned otherwise",
    )


def adapter() -> Iterator[Row]:
    dice = random.Random(2)
    inserts = [stretch(dice.randrange(40, 145) if k % 3 == 0 else 150, dice) for k in range(READS)]
    write_fastq("reads.fq", ((each + with_errors(ADAPTER, 0.02, dice) + "A" * 80)[:150] for each in inserts))
    ours = seconds(
        f"nearmatch search -s {ADAPTER} reads.fq --free-ends text-begin,text-end,pattern-end "
        "--match=-1 --mismatch 2 --gap-extend 3 -k -5 --top 1 >adapters.tsv"
    )
    peer = seconds(f"cutadapt --quiet -a {ADAPTER} -O 5 -o trimmed.fq reads.fq")
    cuts = {row[0]: int(row[1]) for row in table("adapters.tsv")}
    kept = Path("trimmed.fq").read_text().splitlines()[1::4]
    right = sum(cuts.get(f"r{k}", 150) == len(each) for k, each in enumerate(inserts))
    theirs = sum(len(read) == len(each) for read, each in zip(kept, inserts))
    yield (
        "a 3' adapter in a third of 200,000 reads",
        shown(ours),
        f"cutadapt, {shown(peer)}",
        f"{peer / ours:.3g}x as fast; {right / READS:.1%} are cut where they should be, and by cutadapt {theirs / READS:.1%}",
    )


def proteins() -> Iterator[Row]:
    unpacked("mmseqs2/example-data/QUERY.fasta.gz", "queries.fa")
    unpacked("mmseqs2/example-data/DB.fasta.gz", "proteins.fa")
    rest = "queries.fa proteins.fa --matrix blosum62 --gap-open 11 --mode local"
    ours = seconds(f"nearmatch align {rest} --top 5 --paf >hits.paf", 1)
    scores = seconds(f"nearmatch distance {rest} --top 5 >scores.tsv", 1)
    hits = [(row[0], row[5], row[13]) for row in table("hits.paf")]
    require(hits == [(q, t, f"AS:i:{-int(cost)}") for q, t, cost in table("scores.tsv")], "the hits differ")
    yield ("the best five of 20,000 proteins for each of 500, aligned", shown(ours), f"their scores, {shown(scores)}", f"{ours / scores:.3g}x the time")


def guides() -> Iterator[Row]:
    dice = random.Random(3)
    all_guides = [stretch(23, dice) for _ in range(1000)]
    write_fasta("guides.fa", all_guides)
    Path("guides.txt").write_text("\n".join(all_guides) + "\n")
    rest = "coli.fa -k 3 --both-strands"
    ours = seconds(f"nearmatch search -f guides.fa {rest} >together.tsv")
    alone = seconds(f"xargs -I @ nearmatch search -s @ {rest} <guides.txt >alone.tsv", 1)
    require(sorted(row[:6] for row in table("together.tsv")) == sorted(table("alone.tsv")), "the matches differ")
    # Each command reads the genome again, which a loop over the library would not.
    reading = 1000 * seconds(f"nearmatch search -s A --mode prefix {rest} -k -1 >/dev/null", 10)
    yield (
        "1,000 guides of 23 bases in E. coli, k = 3, both strands",
        shown(ours),
        f"one by one, {shown(alone)}",
        f"{alone / ours:.3g}x as fast; {(alone - reading) / ours:.3g}x if the genome were read just once",
    )


def streaming() -> Iterator[Row]:
    dice = random.Random(4)
    write_fastq("some.fq", (stretch(150, dice) + ADAPTER[: k % 2 * 20] for k in range(10_000)))
    source = f"for k in $(seq {600_000_000 // Path('some.fq').stat().st_size + 1}); do cat some.fq; done"
    for verb, rest in (("search", "-k 2"), ("distance", "--mode infix -k 2"), ("align", "--mode infix -k 2 --json")):
        took, peaks = [], []
        for threads in (1, 2):
            command = f"nearmatch {verb} -s {ADAPTER[:20]} - {rest} --threads {threads}"
            took.append(seconds(f"{source} | /usr/bin/time -f %M -o peak {command} | cksum >sum{threads}", 1))
            peaks.append(int(Path("peak").read_text()) // 1000)
        require(Path("sum1").read_text() == Path("sum2").read_text(), "two threads print otherwise than one")
        yield (f"`{verb}` on 600 MB of piped FASTQ", shown(took[0]), f"two threads, {shown(took[1])}", f"{peaks[0]} and {peaks[1]} MB")


def loci() -> Iterator[Row]:
    genome()
    ours = seconds("nearmatch repeats coli.fa --loci --bed >loci.bed")
    peer = seconds("trf coli.fa 2 7 7 80 10 50 500 -h -ngs >trf.txt; test -s trf.txt || exit 2", 1)
    rows = [(int(row[1]), int(row[2])) for row in table("loci.bed")]
    lines = Path("trf.txt").read_text().splitlines()
    theirs = [(int(line.split()[0]) - 1, int(line.split()[1])) for line in lines if not line.startswith("@")]
    covered = sum(2 * sum(max(min(end, b) - max(begin, a), 0) for a, b in rows) >= end - begin for begin, end in theirs)
    yield (
        "loci in E. coli",
        shown(ours),
        f"Tandem Repeats Finder, {shown(peer)}",
        f"{len(rows)} rows cover at least half of {covered} of its {len(theirs)} ({covered / len(theirs):.0%})",
    )


JOBS: dict[str, Job] = {job.__name__: job for job in (barcodes, adapter, proteins, guides, streaming, loci)}

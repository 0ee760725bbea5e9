"""Measures how campaigns and the corpus fare against mutants of the Python adapter.

Fails if a mutant survives and is not listed in equivalent.txt, if one that is listed falls, or if
the counterexamples are too large. See docs/measurements.md.
"""

from __future__ import annotations

import argparse
import json
import os
import random
import shlex
import statistics
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from mutate import Mutant, mutants

HERE = Path(__file__).resolve().parent
ADAPTER = HERE.parents[1] / "oracle/adapters/python/adapter.py"
CORPUS = HERE.parents[1] / "oracle/cases"
LARGEST, SMALL, SMALL_SHARE = 40, 15, 0.93

# A mutant that loops dies after this much processor time on one request. Shrinking its hang by the
# clock would cost far more.
GUARD = """
import signal, sys, types
def guarded(lines):
    for line in lines:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.5)
        yield line
sys.stdin = types.SimpleNamespace(buffer=guarded(sys.stdin.buffer))
"""

# System L is part of L-mu. The last three send what the adapter has to decline.
CAMPAIGNS = [
    "--calculus lrec",
    "--calculus lmu",
    "--calculus pcf",
    "--op type --open",
    "--op eval --strategy need",
]


@dataclass(frozen=True)
class Fall:
    """How a run refused a mutant: at which case, and with how large a counterexample."""

    kind: str
    case: int = 0
    nodes: int = 0
    term: str = ""


@dataclass(frozen=True)
class Fate:
    mutant: Mutant
    campaign: Fall | None
    corpus: Fall | None


def run(lrec: str, adapter: Path, command: str, *paths: Path) -> Fall | None:
    against = shlex.join([sys.executable, "-E", "-S", str(adapter)])
    flags = f"{command} --compare steps --fail-fast --jobs 1 --timeout 5s --json".split()
    words = [lrec, *flags, *map(str, paths), "--against", against]
    done = subprocess.run(words, capture_output=True, check=False)
    if not done.stdout:
        sys.exit(f"lrec {command}: {done.stderr.decode()}")
    report = json.loads(done.stdout)
    for failure in report["failures"]:
        kind, term = failure["kind"], failure["request"]["term"]
        return Fall(kind, failure["index"] + 1, failure["size"], term)
    # An adapter that declines all that it should answer, or finds it too large, does not pass.
    must_pass = command.startswith(("conform", "fuzz --calculus l"))
    return Fall("undecided") if must_pass and report["verdict"] != "pass" else None


def fate(lrec: str, seed: int, mutant: Mutant, text: str) -> Fate:
    campaigns = CAMPAIGNS
    if '"min"' in text or '"iter"' in text:
        campaigns = [CAMPAIGNS[1], CAMPAIGNS[0], *CAMPAIGNS[2:]]
    if not mutant.name.startswith("answer:"):
        campaigns = campaigns[:2]
    with tempfile.TemporaryDirectory() as folder:
        guarded, plain = Path(folder, "guarded.py"), Path(folder, "plain.py")
        future, rest = mutant.source.split("from __future__ import annotations", 1)
        guarded.write_text(f"{future}from __future__ import annotations{GUARD}{rest}")
        plain.write_text(mutant.source)

        def fall(command: str, shrink_time: str, *paths: Path) -> Fall | None:
            found = run(lrec, guarded, f"{command} --shrink-time {shrink_time}", *paths)
            if found is None or found.kind != "crash":
                return found
            # Without the guard, it might have run out of stack and answered `too_large`.
            alone = run(lrec, plain, f"{command} --shrink-time 0s", *paths)
            return found if alone and alone.kind != "undecided" else alone

        runs = (fall(f"fuzz {it} --seed {seed}", "5m") for it in campaigns)
        return Fate(mutant, next(filter(None, runs), None), fall("conform", "0s", CORPUS))


def listed() -> dict[str, str]:
    """The mutants of equivalent.txt, each with the first word of its heading."""
    found, heading = {}, ""
    for line in (HERE / "equivalent.txt").read_text().splitlines():
        if line.startswith("  "):
            found[line.strip()] = heading
        elif line and not line.startswith("#"):
            heading = line.split(":")[0]
    return found


def complaints(fates: list[Fate], excused: dict[str, str]) -> list[str]:
    found = []
    for it in fates:
        excuse = excused.get(it.mutant.name)
        for side, fall, may_survive in [
            ("campaigns", it.campaign, excuse is not None),
            ("the corpus", it.corpus, excuse == "always"),
        ]:
            if (fall is None) != may_survive:
                verb = "is listed, but falls to" if fall else "survives"
                found.append(f"{verb} {side}: {it.mutant.name}  (line {it.mutant.line})")
        if it.campaign and it.campaign.nodes > LARGEST:
            found.append(f"has a counterexample of {it.campaign.nodes} nodes: {it.mutant.name}")
    return found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lrec", default=os.environ.get("LREC", "target/release/lrec"))
    parser.add_argument("--seed", type=int, default=1, help="of the campaigns and the sample")
    parser.add_argument("--sample", type=int, help="try only this many mutants")
    parser.add_argument("--only", action="append", help="try the mutant of this name")
    parser.add_argument("--unlisted", action="store_true", help="skip the slow, listed mutants")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--verbose", action="store_true", help="print each mutant's fate")
    options = parser.parse_args()

    source, excused = ADAPTER.read_text(), listed()
    chosen = mutants(source)
    faults = [
        f"is listed, but is no mutant: {it}" for it in excused.keys() - {m.name for m in chosen}
    ]
    if options.only:
        chosen = [it for it in chosen if it.name in options.only]
    if options.unlisted:
        chosen = [it for it in chosen if it.name not in excused]
    if options.sample:
        chosen = random.Random(options.seed).sample(chosen, min(options.sample, len(chosen)))

    def judged(mutant: Mutant) -> Fate:
        found = fate(options.lrec, options.seed, mutant, source.splitlines()[mutant.line - 1])
        if options.verbose:
            print(
                mutant.name,
                found.campaign,
                found.corpus and found.corpus.kind,
                sep="\t",
                flush=True,
            )
        return found

    original = judged(Mutant("answer: unchanged", 1, source))
    if original.campaign or original.corpus:
        sys.exit(f"the adapter itself fails: {original.campaign or original.corpus}")
    with ThreadPoolExecutor(options.jobs) as pool:
        fates = list(pool.map(judged, chosen))

    faults += complaints(fates, excused)
    falls = [it.campaign for it in fates if it.campaign]
    print(f"mutants: {len(fates)}, of which listed: {sum(it.name in excused for it in chosen)}")
    print(
        f"fell to a campaign: {len(falls)}; to the corpus: {sum(bool(it.corpus) for it in fates)}"
    )
    if failed := [it for it in falls if it.kind != "undecided"]:
        print(f"with a counterexample: {len(failed)}")
        cases, nodes = [it.case for it in failed], [it.nodes for it in failed]
        share = sum(size <= SMALL for size in nodes) / len(nodes)
        print(f"cases: median {statistics.median(cases):g}, most {max(cases)}")
        print(f"nodes: median {statistics.median(nodes):g}, most {max(nodes)}")
        print(f"within {SMALL} nodes: {share:.1%}")
        if share < SMALL_SHARE and not options.sample and not options.only:
            faults.append(f"fewer than {SMALL_SHARE:.0%} are within {SMALL} nodes")
    print(*faults, sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())

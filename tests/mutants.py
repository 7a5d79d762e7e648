"""
Break the core in small ways, one at a time, in a copy of the package, and report the breaks that the tests miss.

Arguments pick breaks by a part of their file's name.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).parent.parent

#: For each file: the tests to try, and pairs of the text as it is and as it is broken.
BREAKS = {
    "engine/packing.py": ("roots engine", [("bit_length() + 8", "bit_length() + 7"), ("// width + 1", "// width + 2")]),
    "engine/tables.py": (
        "roots algebra/test_kostka.py",
        [
            ("entry < 0 or entry % self.index", "entry < 0"),
            ("{0, 5} <= nodes", "{0} <= nodes"),
            ('if self.letter in "BC":', 'if self.letter in "BCD":'),
        ],
    ),
    "roots/weights.py": (
        "roots algebra",
        [
            ("min(weight.labels) >= 0", "min(weight.labels) >= -1"),
            ("if any(entries[length:]):", "if any(entries[length + 1 :]):"),
            ("range(1, self.rank + 1)) if", "range(self.rank)) if"),
            ("Weight(labels, size if self.has_sizes else 0)", "Weight(labels, size)"),
        ],
    ),
    "engine/weyl.py": (
        "roots alcoves",
        [("if other < node)", "if other < node - 1)"), ("if image > 0:", "if image > -2:")],
    ),
    "roots/laurent.py": ("test_polynomials.py algebra/test_ring.py", [('letter in "EF"', 'letter in "E"')]),
    "paths/counting.py": ("paths", [("rank < later[target]", "rank <= later[target]")]),
    "paths/parent.py": (
        "paths",
        [("randrange(int(self.cardinality()))", "randrange(1, int(self.cardinality()) + 1) // 2")],
    ),
    "paths/sums.py": (
        "test_polynomials.py",
        [
            ("known(monomial, 0) + count", "known(monomial, 0) + 1"),
            ("sum(counts.values()) * max(", "1 * max("),
        ],
    ),
    "alcoves/segments.py": ("alcoves", [("in reversed(below)", "in below"), ("[-1] < 0", "[-1] <= 0")]),
    "alcoves/reduced_paths.py": (
        "alcoves",
        [
            ("level <= self._last_levels", "level < self._last_levels"),
            ("merged[::2] != places", "merged[1::2] != places"),
            ("len(merged) % 2 or ", ""),
        ],
    ),
    "alcoves/folding.py": (
        "alcoves test_polynomials.py",
        [
            ("-self.remaining[layer]", "self.remaining[layer]"),
            ("- 2 * len(self._tail", "- len(self._tail"),
            ("graph.length + 2 * table.root_count", "2 * table.root_count"),
        ],
    ),
    "tableaux/steps.py": (
        "tableaux",
        [
            ("a > self.rank and b > self.rank", "a > self.rank or b > self.rank"),
            ("self.family.has_sign_changes and a >", "a >"),
            ("column[row + 1 : last]) + outside", "column[row + 2 : last]) + outside"),
            ("left[last + 1 :]), descents + 1", "left[:last]), descents + 1"),
            ("self.unused_above(current[: last + 1], last)", "self.unused_above(current, last)"),
            ("and entry > self.rank else", "and entry > self.rank + 1 else"),
            ("if current[row] != right[row]:", "if current[row] < right[row]:"),
        ],
    ),
    "tableaux/shapes.py": (
        "tableaux test_polynomials.py",
        [
            ("1 if head or is_spin else 2", "1 if head else 2"),
            ("len(column) > first_new else", "len(column) > first_new + 1 else"),
            ("% 2 == self.is_mirrored", "% 2 == 0"),
            ("2 * sum(shape.copies) + shape.table.root_count + 3 * rank * sum(shape.heights)", "100"),
        ],
    ),
    "tableaux/lifting.py": (
        "tableaux/test_compression.py",
        [
            ("image[row] > letters[row]", "image[row] != letters[row]"),
            ("if segment.changes_sign or rules.unused_above(letters, row):", "if True:"),
        ],
    ),
    "tableaux/crystals.py": (
        "tableaux/test_compression.py",
        [("free.pop()", "free.pop(0)"), ("letter < clash", "letter != clash")],
    ),
    "tableaux/hhl.py": (
        "tableaux/test_fillings.py test_paper.py",
        [("right[:row]", "right[: row + 1]"), ("sum(a > b", "sum(a >= b")],
    ),
    "engine/keys.py": ("engine algebra", [("(4 * bound + 8).bit_length() + 1", "max(bound, 4).bit_length() - 1")]),
    "engine/bounds.py": (
        "engine algebra",
        [
            ("max(map(abs, value)) * table.dimension(weight)", "max(map(abs, value))"),
            ("comb(table.root_count + height, height)", "height + 1"),
            ("1 << (table.root_count - table.stabiliser_root_count(weight))", "table.root_count"),
        ],
    ),
    "engine/straightening.py": ("algebra", [("* root, -value)", "* root, value)"), ("if depth > 1:", "if depth > 2:")]),
    "engine/characters.py": (
        "engine algebra",
        [("value = -value", "value = +value"), ("if not count]", "if count < 2]")],
    ),
    "engine/branching.py": (
        "engine",
        [
            ("2 * value - old.get(shape, 0)", "2 * value"),
            ("size(shape) >= needed", "size(shape) > needed"),
            ('{"B": 1, "C": 2}', '{"B": 2, "C": 2}'),
            ("prefix[-1] - lowest + 1", "prefix[-1] - lowest + 2"),
        ],
    ),
    "engine/recurrence.py": (
        "engine",
        [("<< shift) - dotted", "<< shift) + dotted"), ("power += shift", "power += 0")],
    ),
    "engine/multiplicities.py": ("engine", [("root.coroot) + 2", "root.coroot) + 1")]),
    "engine/plans.py": ("algebra", [("bounds.alternating_sum_bound(table, highest, weight, depth) * ", "")]),
    "algebra/transitions.py": (
        "algebra",
        [("left.size + right.size", "left.size"), ("recall(key,", "recall(key[1:],")],
    ),
    "hecke/algebra.py": ("hecke", [("drop + 1 - len", "drop + 2 - len"), ("(w, -1)", "(w, 1)")]),
    "algebra/modules.py": ("algebra", [("in terms.items() if value})", "in terms.items()})")]),
    "algebra/kostka.py": ("algebra/test_kostka.py", [("highest.size != weight.size and", "False and")]),
}


def is_caught(name, tests, right, wrong):
    with tempfile.TemporaryDirectory() as folder:
        for part in ("hlbc", "tests"):
            shutil.copytree(ROOT / part, Path(folder, part), ignore=shutil.ignore_patterns("__pycache__"))
        source = Path(folder, "hlbc", name)
        if right not in source.read_text():
            raise SystemExit(f"{name} no longer contains {right!r}; update the list of breaks")
        source.write_text(source.read_text().replace(right, wrong, 1))
        command = [sys.executable, "-m", "pytest", "-x", "-q", *[f"tests/{test}" for test in tests.split()]]
        environment = {**os.environ, "PYTHONPATH": os.pathsep.join([folder, os.environ.get("PYTHONPATH", "")])}
        try:
            # The shell caps the memory of a break that runs away.
            capped = ["sh", "-c", 'ulimit -d 6000000; exec "$@"', "sh", *command]
            caught = (
                subprocess.run(capped, cwd=folder, env=environment, capture_output=True, timeout=150).returncode != 0
            )
        except subprocess.TimeoutExpired:
            caught = True
    return caught


def report(case):
    name, _, right, wrong = case
    caught = is_caught(*case)
    print(f"{'caught' if caught else 'MISSED'}  {name}: {right!r} -> {wrong!r}", flush=True)
    return caught


if __name__ == "__main__":
    chosen = {name: entry for name, entry in BREAKS.items() if any(part in name for part in sys.argv[1:] or [""])}
    cases = [(name, tests, *pair) for name, (tests, pairs) in chosen.items() for pair in pairs]
    with ThreadPoolExecutor(2) as pool:
        parts = sorted({part for tests, _ in chosen.values() for part in tests.split()})
        if any(pool.map(lambda part: is_caught("engine/packing.py", part, "", ""), parts)):
            raise SystemExit("The tests fail with no break at all, so they cannot tell anything.")
        results = list(pool.map(report, cases))
    print(f"{sum(results)} of {len(results)} breaks were caught")
    sys.exit(not all(results))

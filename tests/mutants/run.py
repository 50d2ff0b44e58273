"""Applies each mutant to a copy of the source, and requires `drg verify` to fail on it."""

from __future__ import annotations

import argparse
import hashlib
import json
import os
import subprocess
import sys
from pathlib import Path

from faults import FaultError, Mutant, mutated_files, read_mutants

SOURCES = ["Makefile", ".ci", "ref", "mp", "verify", "tests", "docs"]
# No check of the unmutated product takes a tenth of this.
TIME_LIMIT = "60"


class Copy:
    """The copy that is mutated. Files keep their times unless they change, so builds are short."""

    def __init__(self, root: Path, place: Path) -> None:
        self.root = root
        self.place = place
        self.drg = place / "build" / "drg"

    def put(self, name: Path | str, content: bytes) -> None:
        path = self.place / name
        if not path.is_file() or path.read_bytes() != content:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)

    def refresh(self) -> None:
        wanted = source_files(self.root)
        for name in source_files(self.place) - wanted:
            (self.place / name).unlink()
        for name in wanted:
            self.put(name, (self.root / name).read_bytes())

    def build(self, what: str) -> None:
        # A fault may leave a variable unused, which is no reason to refuse it.
        command = ["make", "-s", f"-j{os.cpu_count()}", "WERROR=", "BUILD=build", "build/drg"]
        environment = {key: value for key, value in os.environ.items() if key != "MAKEFLAGS"}
        done = subprocess.run(
            command, cwd=self.place, env=environment, capture_output=True, text=True, check=False
        )
        if done.returncode != 0:
            raise FaultError(f"{what} does not compile:\n{done.stderr}")

    def verify(self, *options: str) -> tuple[int, list[str]]:
        """The exit status, and a line for each check that failed."""
        command = [str(self.drg), "verify", "--json", "--fail-fast", "--time-limit", TIME_LIMIT]
        done = subprocess.run([*command, *options], capture_output=True, text=True, check=False)
        if not done.stdout:
            raise FaultError(f"drg verify ended with {done.returncode}: {done.stderr.strip()}")
        checks = json.loads(done.stdout)["checks"]
        failed = [check for check in checks if check["verdict"] == "fail"]
        return done.returncode, [f"{check['id']}: {check['detail']}" for check in failed]


def source_files(root: Path) -> set[Path]:
    paths = (path for top in SOURCES for path in [root / top, *(root / top).rglob("*")])
    return {path.relative_to(root) for path in paths if path.is_file()}


def require_clean_pass(copy: Copy) -> None:
    """A program that has passed is known by its hash, and is not run again."""
    copy.refresh()
    copy.build("the unmutated copy")
    digest = hashlib.sha256(copy.drg.read_bytes()).hexdigest()
    stamp = copy.place / "passed"
    if not stamp.is_file() or stamp.read_text(encoding="ascii") != digest:
        status, failures = copy.verify()
        if status != 0:
            raise FaultError(f"the unmutated copy ends with {status}: {' '.join(failures)}")
        stamp.write_text(digest, encoding="ascii")
    print("The unmutated copy passes.", flush=True)


def catcher(copy: Copy, mutant: Mutant) -> str | None:
    """The check that fails on the mutant, if one does."""
    texts = mutated_files(mutant, copy.place)
    originals = {name: (copy.place / name).read_bytes() for name in texts}
    try:
        for name, text in texts.items():
            copy.put(name, text.encode())
        copy.build(mutant.name)
        rounds: list[list[str]] = [["--only", mutant.first_checks]] if mutant.first_checks else []
        rounds.append([])
        for options in rounds:
            status, failures = copy.verify(*options)
            if status == 1 and failures:
                return failures[0]
        return None
    finally:
        for name, original in originals.items():
            copy.put(name, original)


def hunt(copy: Copy, mutants: list[Mutant]) -> bool:
    caught = 0
    for mutant in mutants:
        try:
            found = catcher(copy, mutant)
            caught += found is not None
            verdict = "SURVIVED" if found is None else f"caught by {found}"
        except FaultError as error:
            verdict = f"ERROR: {error}"
        print(f"{mutant.name}: {mutant.fault}\n    {verdict}", flush=True)
    print(f"{caught} of {len(mutants)} mutants were caught.")
    return caught == len(mutants)


def all_apply(root: Path, mutants: list[Mutant]) -> bool:
    applying = 0
    for mutant in mutants:
        try:
            mutated_files(mutant, root)
            applying += 1
        except FaultError as error:
            print(error, file=sys.stderr)
    print(f"{applying} of {len(mutants)} mutants apply.")
    return applying == len(mutants)


def chosen(mutants: list[Mutant], names: list[str]) -> list[Mutant]:
    unknown = set(names) - {mutant.name for mutant in mutants}
    if unknown:
        raise FaultError(f"there is no mutant {', '.join(sorted(unknown))}")
    return [mutant for mutant in mutants if not names or mutant.name in names]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="the mutants to try (default: all)")
    parser.add_argument("--faults", type=Path, default=Path(__file__).parent / "faults")
    parser.add_argument("--copy", type=Path, help="where; without it, only see that each applies")
    arguments = parser.parse_args()
    root = Path.cwd()
    try:
        mutants = chosen(read_mutants(arguments.faults), arguments.names)
        if not all_apply(root, mutants):
            return 1
        if arguments.copy is None:
            return 0
        copy = Copy(root, arguments.copy.resolve())
        require_clean_pass(copy)
        return 0 if hunt(copy, mutants) else 1
    except FaultError as error:
        print(error, file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main())

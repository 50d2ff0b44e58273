"""The list of mutants, as the files in faults/ give it.

    mutant: NAME                 what `make mutants MUTANTS=NAME` takes
    fault: TEXT                  the mistake that it stands for
    try: PATTERN                 the checks to run before all the others, as for --only
    file: PATH                   the edits below are in this file
    - OLD                        lines of text that must occur there exactly once
    + NEW                        lines that take its place

A mutant may have several files and edits. Blank lines and lines that start with # are skipped.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path


class FaultError(Exception):
    """A mutant that is ill-formed, or does not apply or compile. It is never a catch."""


@dataclass
class Edit:
    path: str
    old: list[str] = field(default_factory=list)
    new: list[str] = field(default_factory=list)


@dataclass
class Mutant:
    name: str
    fault: str = ""
    first_checks: str = ""
    edits: list[Edit] = field(default_factory=list)


def add_line(mutant: Mutant, line: str) -> None:
    key, _, text = line.partition(" ")
    if key == "fault:":
        mutant.fault = text
    elif key == "try:":
        mutant.first_checks = text
    elif key == "file:":
        mutant.edits.append(Edit(text))
    elif key == "-" and mutant.edits:
        if mutant.edits[-1].new:
            mutant.edits.append(Edit(mutant.edits[-1].path))
        mutant.edits[-1].old.append(text)
    elif key == "+" and mutant.edits:
        mutant.edits[-1].new.append(text)
    else:
        raise FaultError(f"{mutant.name}: cannot read the line {line!r}")


def read_mutants(directory: Path) -> list[Mutant]:
    mutants: list[Mutant] = []
    for path in sorted(directory.glob("*.txt")):
        for line in path.read_text(encoding="utf-8").splitlines():
            if line.startswith("mutant: "):
                mutants.append(Mutant(line.partition(" ")[2]))
            elif line and not line.startswith("#"):
                if not mutants:
                    raise FaultError(f"{path}: {line!r} belongs to no mutant")
                add_line(mutants[-1], line)
    names = [mutant.name for mutant in mutants]
    for mutant in mutants:
        if names.count(mutant.name) > 1 or not mutant.fault or not mutant.edits:
            raise FaultError(f"{mutant.name}: needs a name of its own, a fault and an edit")
    if not mutants:
        raise FaultError(f"there are no mutants in {directory}")
    return mutants


def mutated_files(mutant: Mutant, root: Path) -> dict[str, str]:
    """The new text of each file that the mutant changes."""
    texts: dict[str, str] = {}
    for edit in mutant.edits:
        if not (root / edit.path).is_file():
            raise FaultError(f"{mutant.name}: there is no file {edit.path}")
        text = texts.get(edit.path) or (root / edit.path).read_text(encoding="utf-8")
        old, new = "\n".join(edit.old), "\n".join(edit.new)
        if text.count(old) != 1:
            raise FaultError(f"{mutant.name}: {edit.path} has {old!r} {text.count(old)} times")
        if old == new or not edit.new:
            raise FaultError(f"{mutant.name}: the edit of {old!r} needs a new text")
        texts[edit.path] = text.replace(old, new)
    return texts

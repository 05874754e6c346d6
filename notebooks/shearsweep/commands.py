"""The program's commands as functions."""

import json
import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, TypeVar

import numpy as np

from .errors import BadInput, SweepWarning
from .program import call
from .results import RunResults, resolved

Sweep = str | os.PathLike[str] | Mapping[str, object] | Sequence[Mapping[str, object]]
"""A sweep file's path, or its keys, or the keys of each of its documents."""

Answer = TypeVar("Answer", "Plan", "Status")


@dataclass(frozen=True)
class Plan:
    """What a sweep would take. Each of `grids` has its `runs`, and the `first`, `last` and `count` of its `keys`."""

    runs: int
    runs_exact: bool
    packings: int
    core_hours: float
    kernel: str
    grids: list[dict[str, Any]] = field(repr=False)
    # None from a program of version 0.3, which does not estimate them.
    longest_run_seconds: float | None = None
    longest_preparation_seconds: float | None = None
    disk_bytes: int | None = None
    disk_files: int | None = None
    memory_bytes: int | None = None
    stages: int = 1


@dataclass(frozen=True)
class Status:
    """The runs of a directory's latest sweep, and who is computing them. `stages` has the counts of each stage."""

    finished: int
    failed: int
    outstanding: int
    checkpoints: int
    claimed_by: str | None
    # Not compared, so that a Status made from the five fields above still equals it, and has a hash.
    stages: list[dict[str, int]] = field(default_factory=list, repr=False, compare=False)


def run(
    sweep: Sweep, out: str | os.PathLike[str], *, progress: bool = True, options: Sequence[str] = (), **keys: object
) -> RunResults:
    """Computes the runs that `out` lacks. After an interrupt, the same call resumes.

    Further keywords override the sweep's keys. `options` go to the command, as in ["--master", "local[4]"].
    """
    directory = resolved(out)
    arguments, text = sweep_arguments(sweep, keys)
    answer = call("run", [f"--out={directory}", *options, *arguments], text, progress)
    if answer["failed"]:
        message = f"{answer['failed']} of {answer['runs']} runs failed; the failures table says why"
        warnings.warn(message, SweepWarning, stacklevel=2)
    counts = answer["runs"], answer["computed"], answer["failed"]
    return RunResults(directory, *counts, answer["report"], answer["run_ids"], options=tuple(options))


def plan(sweep: Sweep, **keys: object) -> Plan:
    """Checks a sweep, counts its runs, and estimates their cost. Keywords override the sweep's keys."""
    return as_record(Plan, call("plan", *sweep_arguments(sweep, keys)))


def status(directory: str | os.PathLike[str]) -> Status:
    """How far the latest sweep has come, even while it runs."""
    return as_record(Status, call("status", [resolved(directory)]))


def as_record(kind: type[Answer], answer: Mapping[str, Any]) -> Answer:
    """Leaves out whatever else the program has said, which a newer one may add to."""
    return kind(**{item.name: answer[item.name] for item in fields(kind) if item.name in answer})


def sweep_arguments(sweep: Sweep, keys: Mapping[str, object]) -> tuple[list[str], str]:
    """The arguments that name a sweep, and the text for the program's standard input."""
    overrides = [f"{key}={as_yaml(value)}" for key, value in keys.items()]
    if isinstance(sweep, str | os.PathLike):
        return [resolved(sweep), *overrides], ""
    documents = [sweep] if isinstance(sweep, Mapping) else sweep
    return ["-", *overrides], "\n---\n".join(as_yaml(document, indent=1) for document in documents)


def as_yaml(value: object, indent: int | None = None) -> str:
    """JSON is YAML too, and its quoting keeps any text as text."""
    return json.dumps(value, default=as_plain, ensure_ascii=False, indent=indent)


def as_plain(value: object) -> object:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Iterable):
        return list(value)
    raise BadInput(f"a sweep cannot hold {value!r}; give a number, a text, a list or a range")

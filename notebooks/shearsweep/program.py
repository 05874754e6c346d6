"""Starts the program, shows its progress, and reads its answer."""

import io
import json
import os
import shutil
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Sequence
from typing import IO, Any, NoReturn

from tqdm import tqdm

from .errors import BadInput, ProgramError, SweepWarning

BAD_INPUT = 2
SOME_RUNS_FAILED = 3


def find_program() -> str:
    name = os.environ.get("SHEARSWEEP") or "shearsweep"
    found = shutil.which(os.path.expanduser(name))
    if found is None:
        raise ProgramError(f"cannot find the program '{name}'; set SHEARSWEEP to its launcher, or put that on PATH")
    return found


class Messages:
    """Sorts the program's standard error into progress bars, warnings and other lines."""

    def __init__(self, shown: bool) -> None:
        self.shown = shown
        self.lines: list[str] = []
        self.warnings: list[str] = []
        self.stage = ""
        self.bar: tqdm[NoReturn] | None = None

    def take(self, line: str) -> None:
        if line.startswith('{"stage":'):
            progress = json.loads(line)
            self.advance(progress["stage"], progress["done"])
        elif line.startswith("warning: "):
            self.warnings.append(line.removeprefix("warning: "))
        elif not line.startswith("WARNING: Using incubator modules"):  # Java says so at every start.
            self.lines.append(line)
            if self.shown:
                tqdm.write(line, file=sys.stderr)

    def advance(self, stage: str, done: float) -> None:
        if stage != self.stage and self.shown:
            self.close()
            self.stage = stage
            self.bar = tqdm(desc=stage, total=100, bar_format="{l_bar}{bar}| {elapsed} gone, {remaining} left")
        if self.bar is not None:
            self.bar.update(round(100 * done) - self.bar.n)

    def latest(self) -> str:
        return "\n".join(self.lines[-30:])

    def warn(self, stacklevel: int) -> None:
        """`stacklevel` counts from the caller, as it would for `warnings.warn` there."""
        for warning in dict.fromkeys(self.warnings):
            warnings.warn(warning, SweepWarning, stacklevel=stacklevel + 1)

    def close(self) -> None:
        if self.bar is not None:
            self.bar.close()


def call(command: str, arguments: Sequence[str], standard_input: str = "", progress: bool = False) -> dict[str, Any]:
    """The JSON object that a command prints. An interrupt is raised again once the program has saved its work."""
    messages = Messages(progress)
    with tempfile.TemporaryFile() as printed:
        status = execute([command, "--json", *arguments], standard_input, printed, messages)
        # Java's own options can print lines before the program's.
        answers = [line for line in printed.read().splitlines() if line.startswith(b'{"')]

    answer: dict[str, Any] = json.loads(answers[-1]) if answers else {}
    if status == BAD_INPUT:
        raise BadInput(answer.get("error", messages.latest()))
    if status not in (0, SOME_RUNS_FAILED) or not answer:
        raise ProgramError(f"shearsweep {command} ended with status {status}:\n{messages.latest()}")
    messages.warn(stacklevel=3)
    return answer


def export(arguments: Sequence[str], start: bytes, stacklevel: int) -> io.BytesIO:
    """What `export` prints, from its first line, which begins with `start`."""
    messages = Messages(shown=False)
    with tempfile.TemporaryFile() as printed:
        status = execute(["export", *arguments], "", printed, messages)
        text = printed.read()
    # Java's own options can print lines before the program's.
    first = 0 if text.startswith(start) else text.find(b"\n" + start) + 1
    if status == BAD_INPUT:
        raise BadInput(messages.latest())
    if status != 0 or not text.startswith(start, first):
        raise ProgramError(f"shearsweep export ended with status {status}:\n{messages.latest()}")
    messages.warn(stacklevel + 1)
    return io.BytesIO(text[first:])


def execute(arguments: Sequence[str], standard_input: str, printed: IO[bytes], messages: Messages) -> int:
    """Runs the program to its end, rewinds what it has `printed`, and gives its exit status."""
    # Files, since a full pipe would block the program while we read its progress.
    with tempfile.TemporaryFile() as given:
        given.write(standard_input.encode())
        given.seek(0)
        words = [find_program(), *arguments]
        with subprocess.Popen(
            words, stdin=given, stdout=printed, stderr=subprocess.PIPE, encoding="utf-8", errors="replace"
        ) as process:
            follow(process, messages)
    printed.seek(0)
    return process.returncode


def follow(process: subprocess.Popen[str], messages: Messages) -> None:
    assert process.stderr is not None
    try:
        for line in process.stderr:
            messages.take(line.rstrip("\n"))
    except BaseException:
        # On SIGTERM the program writes its checkpoints, and frees the directory for the next run.
        process.terminate()
        for line in process.stderr:
            messages.take(line.rstrip("\n"))
        process.wait()
        raise
    finally:
        messages.close()

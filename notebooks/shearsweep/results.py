"""The tables of a results directory."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote, unquote

import pandas as pd
from pyarrow import fs  # type: ignore[import-untyped]

from .errors import BadInput

# As the program reads it, which is Hadoop's way: one slash may follow the scheme, and a path has no escapes.
URI = re.compile(r"(?P<scheme>[a-zA-Z][a-zA-Z0-9+.-]+):(?=/)(//(?P<host>[^/]*))?(?P<path>.*)")

# The tables of means over seeds that `own` can choose from, each with that of its runs.
MEANS = {"soil_curves": "moduli", "strength_ensemble": "strength"}


@dataclass(frozen=True)
class Results:
    """A results directory. Each table is an attribute, such as `moduli`, and is read anew at each use."""

    directory: str

    def _location(self) -> tuple[fs.FileSystem, str]:
        system, path = locate(self.directory)
        # Other tools do escape, as Path.as_uri does.
        if URI.match(self.directory) and "%" in path and not is_results(system, path):
            return system, unquote(path)
        return system, path

    @property
    def tables(self) -> list[str]:
        """The names of the tables, which docs/tables.md describes."""
        system, path = self._location()
        if not is_results(system, path):
            raise BadInput(f"{self.directory} is not a results directory; shearsweep.run(sweep, out=...) makes one")
        folders = [entry for entry in system.get_file_info(fs.FileSelector(path)) if not entry.is_file]
        names = [entry.base_name for entry in folders if not entry.base_name.startswith(("_", "."))]
        return sorted(name for name in names if holds_parquet(system, f"{path}/{name}"))

    def table(self, name: str, columns: list[str] | None = None) -> pd.DataFrame:
        """A table, or some of its columns. It holds the runs of every sweep in this directory."""
        tables = self.tables
        if name not in tables:
            advice = f"it has {', '.join(tables)}" if tables else "run its sweep again, to the end"
            raise BadInput(f"{self.directory} has no table '{name}'; {advice}")
        system, path = self._location()
        return pd.read_parquet(f"{path}/{name}", columns=columns, filesystem=system)

    def stages(self, run_id: str, name: str | None = None) -> pd.DataFrame:
        """A table's rows for a run and for the stages before it, from the first stage on.

        By default each stage has its row of `moduli`, or that of `outcomes` if its test has no moduli.
        """
        if name is None:
            parts = [self.stages(run_id, table) for table in ("moduli", "outcomes") if table in self.tables]
            rows = pd.concat([part for part in parts if len(part)] or parts[:1])
            return rows.sort_values("stage", kind="stable").reset_index(drop=True)
        rows = self.table(name)
        if "parent_id" not in rows:
            raise BadInput(f"the rows of '{name}' have no parent_id; choose a table of runs, or run the sweep again")
        runs = pd.concat(self.table(table, ["run_id", "parent_id"]) for table in ("states", "moduli", "failures"))
        parents = dict(zip(runs["run_id"], runs["parent_id"], strict=True))
        if run_id not in parents:
            raise BadInput(f"{self.directory} has no run '{run_id}'; give a whole run_id, as the tables have it")
        chain = [run_id]
        while (parent := parents[chain[-1]]) in parents:
            chain.append(parent)
        return rows[rows["run_id"].isin(chain)].sort_values("stage", kind="stable").reset_index(drop=True)

    def __getattr__(self, name: str) -> pd.DataFrame:
        # Jupyter and pickle look for hooks with such names.
        if name.startswith("_"):
            raise AttributeError(name)
        try:
            return self.table(name)
        except BadInput as error:
            raise AttributeError(str(error)) from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.tables]


@dataclass(frozen=True)
class RunResults(Results):
    """A results directory, and what the sweep that has just ended did there."""

    runs: int
    computed: int
    failed: int
    report: str
    run_ids: list[str] = field(repr=False)

    def own(self, name: str) -> pd.DataFrame:
        """The rows of this sweep's runs alone, in a table that has a `run_id`; or of their means in one of `MEANS`."""
        rows = self.table(name)
        if name in MEANS:
            runs = [self.own(MEANS[name]), self.own("failures")]
            keys = [key for key in rows if all(key in table for table in runs)]
            own = [table[keys] for table in runs if len(table)]
            return rows.merge(pd.concat(own).drop_duplicates()) if own else rows[:0]
        if "run_id" not in rows:
            raise BadInput(f"the rows of '{name}' are not those of single runs; read it with table('{name}')")
        return rows[rows["run_id"].isin(self.run_ids)].reset_index(drop=True)


def locate(directory: str) -> tuple[fs.FileSystem, str]:
    """The file system of a path or of one of Hadoop's URIs, and the path within it."""
    uri = URI.fullmatch(directory)
    if uri is None or uri["scheme"].lower() == "file":
        return fs.LocalFileSystem(), uri["path"] if uri else directory
    scheme, host, path = uri["scheme"].lower(), uri["host"] or "", uri["path"].rstrip("/")
    try:
        if scheme == "hdfs" and not host:
            return fs.HadoopFileSystem("default", port=0), path
        # s3:// is pyarrow's own, and may end in its options.
        path, mark, options = path.partition("?") if scheme == "s3" else (path, "", "")
        scheme = "s3" if scheme in ("s3a", "s3n") else scheme
        if scheme == "s3" and not options and (endpoint := os.environ.get("AWS_ENDPOINT_URL")):
            return fs.S3FileSystem(endpoint_override=endpoint), host + path
        system, path = fs.FileSystem.from_uri(f"{scheme}://{host}{quote(path)}{mark}{options}")
    except (OSError, ValueError) as error:
        raise BadInput(f"pyarrow cannot open {directory}: {error}; copy it to a local directory") from None
    return system, path


def is_results(system: fs.FileSystem, path: str) -> bool:
    return bool(system.get_file_info(f"{path}/_store").type == fs.FileType.Directory)


def holds_parquet(system: fs.FileSystem, folder: str) -> bool:
    """Not every folder is a table: `frames` holds dumps, and users add folders of their own."""
    return any(entry.extension == "parquet" for entry in system.get_file_info(fs.FileSelector(folder)))


def resolved(directory: str | os.PathLike[str]) -> str:
    """A URI as it is, and a path made absolute, so that results outlive a change of the working directory."""
    name = os.fspath(directory)
    return name if URI.match(name) else str(Path(name).expanduser().absolute())


def open_results(directory: str | os.PathLike[str]) -> Results:
    """The results of earlier sweeps. This does not need the program."""
    results = Results(resolved(directory))
    if not results.tables:
        raise BadInput(f"{directory} has no tables yet; run its sweep again, to the end")
    return results

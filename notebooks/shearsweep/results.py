"""The tables of a results directory, and the grains and contacts of its runs."""

import io
import itertools
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import parse_qsl, quote, unquote

import pandas as pd
from pyarrow import fs  # type: ignore[import-untyped]
from scipy import sparse
from scipy.io import mmread

from .errors import BadInput
from .program import export

# As the program reads it, which is Hadoop's way: one slash may follow the scheme, and a path has no escapes.
URI = re.compile(r"(?P<scheme>[a-zA-Z][a-zA-Z0-9+.-]+):(?=/)(//(?P<host>[^/]*))?(?P<path>.*)")

S3A = "spark.hadoop.fs.s3a"

# The tables of means over seeds that `own` can choose from, each with that of its runs.
MEANS = {"soil_curves": "moduli", "strength_ensemble": "strength"}


@dataclass(frozen=True)
class Results:
    """A results directory. Each table is an attribute, such as `moduli`, and is read anew at each use."""

    directory: str
    # The program's, such as Hadoop's settings, for when it is to read the directory.
    options: Sequence[str] = field(default=(), kw_only=True, repr=False, compare=False)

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

    def grains(self, run_id: str, *, at_rest: bool = False, final: bool = False) -> pd.DataFrame:
        """A row for each grain in each of a run's frames, or else in its final state. See docs/python.md.

        `at_rest` gives the packing as it was prepared, and `final` the final state even if there are frames.
        """
        return read_csv(self._export("grains", b"frame,", run_id, at_rest, final))

    def contacts(self, run_id: str, *, at_rest: bool = False, final: bool = False) -> pd.DataFrame:
        """A row for each contact of the states that `grains` gives. The force is that of grain `j` on grain `i`."""
        rows = read_csv(self._export("contacts", b"frame,", run_id, at_rest, final))
        return rows.astype({"sliding": "boolean" if rows["sliding"].isna().any() else bool})

    def stiffness(self, run_id: str, *, at_rest: bool = False) -> sparse.csr_array:
        """The stiffness matrix of a run's final state, without rattlers. The index of `masses` names its rows."""
        return sparse.csr_array(mmread(self._export("stiffness", b"%%MatrixMarket", run_id, at_rest)))

    def masses(self, run_id: str, *, at_rest: bool = False) -> "pd.Series[float]":
        """The diagonal of the mass matrix, by the `id` and the `coordinate` of each row of `stiffness`."""
        return read_csv(self._export("masses", b"id,", run_id, at_rest)).set_index(["id", "coordinate"])["mass"]

    def _export(self, what: str, start: bytes, run_id: str, at_rest: bool, final: bool = False) -> io.BytesIO:
        if not isinstance(run_id, str):
            raise BadInput(f"give one run_id as text, such as moduli['run_id'].iloc[0], not a {type(run_id).__name__}")
        flags = ["--at-rest"] * at_rest + ["--final"] * final
        return export([*self._for_program(), f"--run={run_id}", f"--as={what}", *flags], start, stacklevel=3)

    def _for_program(self) -> list[str]:
        """The arguments with which the program finds the directory that pyarrow reads."""
        uri = URI.fullmatch(self.directory)
        scheme = uri["scheme"].lower() if uri else "file"
        if scheme == "file":
            return [self._location()[1]]
        # Of the options of `run`, only its settings mean anything to `export`.
        given = list(self.options)
        settings = [value for option, value in itertools.pairwise(given) if option == "--conf"]
        settings += [option.removeprefix("--conf=") for option in given if option.startswith("--conf=")]
        location = self.directory
        if scheme in ("s3", "s3a", "s3n"):
            own = dict(parse_qsl(location.partition("?")[2])) if scheme == "s3" else {}
            location = f"s3a://{self._location()[1]}"
            if endpoint := own.get("endpoint_override", os.environ.get("AWS_ENDPOINT_URL")):
                endpoint = endpoint if "://" in endpoint else f"{own.get('scheme', 'https')}://{endpoint}"
                settings[:0] = [f"{S3A}.endpoint={endpoint}", f"{S3A}.path.style.access=true"]
        return [location, *(f"--conf={setting}" for setting in settings)]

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


def read_csv(text: io.BytesIO) -> pd.DataFrame:
    # The default parser of pandas 2 loses the last digit.
    return pd.read_csv(text, engine="pyarrow")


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


def open_results(directory: str | os.PathLike[str], *, options: Sequence[str] = ()) -> Results:
    """The results of earlier sweeps. Their tables do not need the program; `options` are for what does."""
    results = Results(resolved(directory), options=tuple(options))
    if not results.tables:
        raise BadInput(f"{directory} has no tables yet; run its sweep again, to the end")
    return results

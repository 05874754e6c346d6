"""Results at a URI are found where the program has put them."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd
import pytest
from moto.server import ThreadedMotoServer
from pyarrow import fs  # type: ignore[import-untyped]

import shearsweep
from shearsweep.results import resolved


def write_results(system: fs.FileSystem, path: str, modulus: float) -> None:
    for folder in ("_store", "moduli"):
        system.create_dir(f"{path}/{folder}")
    pd.DataFrame({"g_storage": [modulus]}).to_parquet(f"{path}/moduli/part-0.parquet", filesystem=system)


def modulus_at(uri: str) -> float:
    return float(shearsweep.open(uri).moduli["g_storage"].item())


@pytest.mark.parametrize("scheme", ["file:", "file://"])
def test_a_path_in_a_uri_has_no_escapes_unless_nothing_is_there(tmp_path: Path, scheme: str) -> None:
    write_results(fs.LocalFileSystem(), f"{tmp_path}/a b", 1)
    assert modulus_at(f"{scheme}{tmp_path}/a b") == modulus_at(f"{scheme}{tmp_path}/a%20b") == 1

    write_results(fs.LocalFileSystem(), f"{tmp_path}/a%20b", 2)
    assert modulus_at(f"{scheme}{tmp_path}/a%20b") == 2


def test_a_uri_with_one_slash_is_no_local_path() -> None:
    assert resolved("hdfs:/results") == "hdfs:/results"


def test_an_unknown_scheme_is_named() -> None:
    with pytest.raises(shearsweep.BadInput, match="pyarrow cannot open nosuch:/results"):
        shearsweep.open("nosuch:/results")


@pytest.fixture
def s3(monkeypatch: pytest.MonkeyPatch) -> Iterator[str]:
    """The endpoint of a mock on this machine."""
    server = ThreadedMotoServer("127.0.0.1", port=0, verbose=False)
    server.start()
    endpoint = f"http://127.0.0.1:{server.get_host_and_port()[1]}"
    monkeypatch.setenv("AWS_ENDPOINT_URL", endpoint)
    monkeypatch.setenv("AWS_ACCESS_KEY_ID", "test")
    monkeypatch.setenv("AWS_SECRET_ACCESS_KEY", "test")
    monkeypatch.setenv("AWS_DEFAULT_REGION", "us-east-1")
    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    yield endpoint
    server.stop()


def test_results_on_s3_are_read_by_hadoops_name_and_by_pyarrows(s3: str) -> None:
    write_results(fs.S3FileSystem(endpoint_override=s3, allow_bucket_creation=True), "bucket/a%20b #1", 3)

    assert modulus_at("s3a://bucket/a%20b #1/") == 3
    assert modulus_at(f"s3://bucket/a%2520b%20%231?region=us-east-1&endpoint_override={s3}") == 3

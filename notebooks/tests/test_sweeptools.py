"""What the notebooks share."""

import runpy
from pathlib import Path

import pandas as pd
import pytest

import shearsweep


def test_a_point_is_averaged_only_if_it_has_every_seed(tmp_path: Path, capsys: pytest.CaptureFixture[str]) -> None:
    # At mu = 0.1, seed 2 was not run at the second strain. At mu = 0.2 it failed at the only one.
    moduli = pd.DataFrame(
        {"run_id": list("abcd"), "mu": [0.1, 0.1, 0.1, 0.2], "gamma0": [1e-5, 1e-5, 1e-4, 1e-5], "seed": [1, 2, 1, 1]}
    ).assign(k0=float("nan"))
    failures = moduli.tail(1).assign(run_id="e", seed=2, reason="no packing")
    (tmp_path / "_store").mkdir()
    for name, rows in {"moduli": moduli, "failures": failures, "ensemble": moduli[["mu", "gamma0", "k0"]]}.items():
        (tmp_path / name).mkdir()
        rows.to_parquet(tmp_path / name / "part-0.parquet")
    # It is no part of the installed package.
    with_every_seed = runpy.run_path(str(Path(__file__).parent.parent / "sweeptools.py"))["with_every_seed"]

    assert list(with_every_seed(shearsweep.open(tmp_path), moduli, ["mu"])["run_id"]) == ["a", "b"]
    said = capsys.readouterr().out
    assert "mu = 0.1, at gamma0 = [0.0001]" in said and "mu = 0.2, at gamma0 = [1e-05]" in said

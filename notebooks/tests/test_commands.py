"""The package with the real program, which SHEARSWEEP names."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import shearsweep


def test_a_sweep_of_python_values_gives_its_tables(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]
) -> None:
    monkeypatch.chdir(tmp_path)
    sweep = {"system": "theory", "μ": np.array([0.1, 0.2]), "gamma0": {"from": 1e-7, "to": 1e-5, "per_decade": 1}}

    results = shearsweep.run(sweep, out="-my résults [1]", kt=np.float64(0.4))
    monkeypatch.chdir("/")

    assert (results.runs, results.computed, results.failed) == (6, 6, 0)
    assert sorted(results.own("moduli")["run_id"]) == sorted(results.run_ids)
    # A triangular lattice of stuck contacts has G = sqrt(3) (k_n + k_t)/4.
    np.testing.assert_allclose(results.moduli["g_storage"], np.sqrt(3) * 1.4 / 4, rtol=0.01)
    assert "shearing: 100%" in capsys.readouterr().err
    assert Path(results.report).is_file()
    assert "loops" in dir(shearsweep.open(results.directory))
    with pytest.raises(AttributeError, match="no table 'modulus'; it has .*moduli"):
        _ = results.modulus


def test_a_plan_reads_a_file_with_overrides(tmp_path: Path) -> None:
    file = tmp_path / "a sweep.yaml"
    file.write_text("mu: 0.1\ngamma0: [1e-5, 1e-4]\nomega: 0\n")

    plan = shearsweep.plan(file, seed=range(1, 4))

    assert (plan.runs, plan.packings, plan.runs_exact) == (6, 3, True)
    assert all([plan.longest_run_seconds, plan.disk_bytes, plan.disk_files, plan.memory_bytes])


def test_a_run_is_followed_through_its_stages(tmp_path: Path) -> None:
    sample = {"particles": 40, "phi": 0.9, "mu": 0.3, "omega": 0, "preparation": "quasistatic", "cycles": 2}
    stages = [{"gamma0": [1e-3, 1e-2]}, {"gamma0": np.array([1e-3, 1e-4]), "sequence": "gamma0"}]

    results = shearsweep.run(sample, out=tmp_path, progress=False, stages=stages)

    assert shearsweep.plan({**sample, "stages": stages}).stages == 3
    assert [stage["finished"] for stage in shearsweep.status(tmp_path).stages] == [2, 2, 2]
    chains = [results.stages(run_id) for run_id in results.moduli.query("stage == 3")["run_id"]]
    assert sorted(list(chain["gamma0"]) for chain in chains) == [[1e-3, 1e-3, 1e-4], [1e-2, 1e-3, 1e-4]]
    assert list(results.stages(chains[0]["run_id"][1], "states")["moment"]) == ["start", "end"] * 2
    with pytest.raises(shearsweep.BadInput, match="no run 'abc'"):
        results.stages("abc")


def test_stages_without_moduli_have_their_outcomes_and_their_strength(tmp_path: Path) -> None:
    sample = {"particles": 40, "pressure": 0.01, "mu": 0.3, "seed": [1, 2]}
    other = shearsweep.run(sample, out=tmp_path, progress=False, strain=0.01)
    stages = [
        {"test": "consolidation", "pressure": 0.02},
        {"gamma0": 1e-3, "omega": 0, "cycles": 2},
        {"strain": 0.02, "hold": "pressure"},
    ]

    results = shearsweep.run(sample, out=tmp_path, progress=False, stages=stages)

    chain = results.stages(results.own("strength")["run_id"][0])
    assert list(chain["stage"]) == [1, 2, 3]
    assert list(chain["g_storage"].notna()) == [False, True, False]
    assert chain["gamma"][2] == pytest.approx(0.02)
    assert list(results.stages(chain["run_id"][2], "moduli")["stage"]) == [2]
    assert list(other.stages(other.run_ids[0])["strain"]) == [0.01]
    means = results.own("strength_ensemble")
    assert (len(means), len(results.strength_ensemble)) == (1, 2)
    assert means["final_ratio_mean"].item() == pytest.approx(results.own("strength")["final_ratio"].mean())


def test_bad_input_has_the_programs_message_and_changes_nothing(tmp_path: Path) -> None:
    with pytest.raises(shearsweep.BadInput, match="gama0.*gamma0"):
        shearsweep.run([{"mu": 0.1, "gamma0": "auto"}, {"mu": 0.1, "gama0": 1e-4}], out=tmp_path / "out")
    assert not (tmp_path / "out").exists()
    with pytest.raises(shearsweep.BadInput, match="not a results directory"):
        shearsweep.open(tmp_path)


def test_only_folders_of_parquet_files_are_tables(tmp_path: Path) -> None:
    for folder in ("_store", "frames", "moduli"):
        (tmp_path / folder).mkdir()
    (tmp_path / "frames" / "3fa9.dump").write_text("ITEM: TIMESTEP\n0\n")
    pd.DataFrame({"g_storage": [0.5]}).to_parquet(tmp_path / "moduli" / "part-0.parquet")
    results = shearsweep.open(tmp_path)

    assert results.tables == ["moduli"]
    with pytest.raises(AttributeError, match="no table 'frames'; it has moduli"):
        _ = results.frames


def test_a_missing_program_is_named(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("SHEARSWEEP", "/no/such/launcher")
    with pytest.raises(shearsweep.ProgramError, match="set SHEARSWEEP"):
        shearsweep.plan({"mu": 0.1})


def test_an_interrupt_stops_the_program_and_the_sweep_resumes(tmp_path: Path) -> None:
    sweep = {"system": "lattice", "nx": 8, "ny": 4, "mu": 0.1, "gamma0": 1e-4, "omega": 1e-3, "cycles": 40}
    # A shell's background job starts with this signal ignored.
    listen = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    script = f"{listen}; import shearsweep; shearsweep.run({sweep}, {str(tmp_path)!r})"
    with subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.PIPE, text=True) as python:
        assert python.stderr is not None
        # The bar has passed 0%, so there is work to save.
        next(line for line in python.stderr if line.startswith("shearing:") and " 0%" not in line)
        # Only Python gets the signal, as in some notebooks.
        os.kill(python.pid, signal.SIGINT)
        assert "KeyboardInterrupt" in python.stderr.read()

    assert shearsweep.status(tmp_path) == shearsweep.Status(0, 0, outstanding=1, checkpoints=1, claimed_by=None)
    assert list(shearsweep.run(sweep, tmp_path).moduli["cycles_run"]) == [40]

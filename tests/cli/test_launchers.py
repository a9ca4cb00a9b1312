"""Sweeps in the environments that launchers set, and under the real mpirun."""

import shutil
from pathlib import Path

import pytest
from test_sweep import MPI_ENVIRONMENT, MPIRUN, PROGRAM, binomial, needs_mpi, run

SLURM = "SLURM_JOBID=7 SLURM_JOB_ID=7 SLURM_NODELIST=localhost SLURM_ARRAY_TASK_ID=2"
STEP = f"{SLURM} SLURM_STEP_ID=0 SLURM_STEPID=0"
ONE_PROCESS = [
    f"{SLURM} SLURM_NTASKS=4",
    f"{STEP} PMI_SIZE=1 PMI_RANK=0",
    f"{STEP} SLURM_NTASKS=4 SLURM_STEP_NUM_TASKS=1 PMIX_RANK=0 PMIX_NAMESPACE=job",
]
ONE_OF_SEVERAL = [
    "OMPI_COMM_WORLD_SIZE=2 OMPI_COMM_WORLD_RANK=0",
    f"{STEP} PMI_SIZE=4 PMI_RANK=1",
    f"{STEP} SLURM_STEP_NUM_TASKS=4 PMIX_RANK=0 PMIX_NAMESPACE=job",
    "PMIX_RANK=1 PMIX_NAMESPACE=job",
]


def environment(settings: str) -> dict[str, str]:
    return MPI_ENVIRONMENT | dict(setting.split("=") for setting in settings.split())


@pytest.fixture(scope="module")
def without_mpi(tmp_path_factory: pytest.TempPathFactory) -> str:
    return shutil.copy(PROGRAM, tmp_path_factory.mktemp("alone"))


@pytest.mark.parametrize("settings", [*ONE_PROCESS, "PMIX_RANK=0 PMIX_NAMESPACE=job"])
def test_one_process_is_an_ordinary_sweep(settings: str, without_mpi: str) -> None:
    for program in (PROGRAM, without_mpi):
        command = binomial(50, "-", program=program)
        assert run(command, env=environment(settings)).stdout == run(command).stdout


@pytest.mark.parametrize("settings", ONE_PROCESS + ONE_OF_SEVERAL)
def test_a_shard_works_under_any_launcher(settings: str, without_mpi: str) -> None:
    for program in (PROGRAM, without_mpi):
        command = binomial(50, "-", "--shard", "2/4", program=program)
        assert run(command, env=environment(settings)).stdout == run(command).stdout


@pytest.mark.parametrize("settings", ONE_OF_SEVERAL)
def test_a_rank_that_cannot_reach_the_others_refuses(settings: str, without_mpi: str) -> None:
    done = run(binomial(50, "-", program=without_mpi), status=2, env=environment(settings))
    assert "without MPI" in done.stderr and "its own --shard" in done.stderr
    assert done.stdout == ""


@needs_mpi
def test_a_launcher_of_another_mpi_is_noticed() -> None:
    done = run(binomial(50, "-"), status=2, env=environment("PMIX_RANK=1 PMIX_NAMESPACE=job"))
    assert "another MPI" in done.stderr


@needs_mpi
def test_ranks_find_each_other_by_pmix_alone() -> None:
    hidden = ["env", "-u", "OMPI_COMM_WORLD_SIZE", "-u", "OMPI_COMM_WORLD_RANK"]
    done = run(MPIRUN + hidden + binomial(500, "-", "--threads", "2000"), env=MPI_ENVIRONMENT)
    assert done.stdout == run(binomial(500, "-")).stdout
    assert done.stderr.count("499 equations") == done.stderr.count("is capped") == 1


@needs_mpi
def test_ranks_that_name_the_same_shard_share_it(tmp_path: Path) -> None:
    choose = 'k=$((OMPI_COMM_WORLD_RANK / 2 + 1)); exec "$@" --shard $k/2 --out "$0/$k"'
    command = [*MPIRUN[:-1], "3", "sh", "-c", choose, tmp_path, *binomial(501, "-")[:-2]]
    assert run(command, env=MPI_ENVIRONMENT).stdout.count("250 equations") == 2
    merged = run([PROGRAM, "merge", tmp_path / "1", tmp_path / "2"])
    assert merged.stdout == run(binomial(501, "-")).stdout

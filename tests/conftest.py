import gc
import os
import shutil
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

# The workers fill the cores already. This has to come before numpy is imported.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")
gc.set_threshold(500_000)  # as the command does
# Or every worker, and every program that a test starts, would compile the source again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=15, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_finish():
    gc.freeze()  # what is imported lives to the end, so collections need not go through it


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"A skip fails in CI. {report.longrepr[-1]}"
    return report


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "120")


@pytest.fixture(scope="session")
def shared(pytestconfig) -> Path:
    folder = pytestconfig.rootpath.parent / "shared"
    if not (folder / "cases").is_dir():
        pytest.skip("needs the reference cases and published files, in a folder 'shared' beside the project")
    return folder


def _program(*names):
    return next(filter(None, map(shutil.which, names)), None) or pytest.skip(f"needs {names[0]} on the PATH")


@pytest.fixture(scope="session")
def soffice(tmp_path_factory):
    from support.office import kept_open

    with kept_open(_program("soffice", "libreoffice"), tmp_path_factory.mktemp("libreoffice")) as command:
        yield command


@pytest.fixture(scope="session")
def chromium():
    return _program("chromium", "chromium-browser"), _program("chromedriver")

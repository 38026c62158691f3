import gc

import pytest

from tests import openpyxl_cache
from xl_johnson.files.collector import collect_less_often

SOLVER_TESTS = "tests/solver/"
# The solver's tests are the longest share. While they compile the kernels, other workers take
# tests that need none. Quick files come last, so that all workers end together.
ORDER = (SOLVER_TESTS, "tests/sheets/reading/", "tests/files/reading/", "tests/files/saving/")
ORDER += ("tests/excel/", "tests/test_", "tests/files/", "")


def pytest_configure():
    collect_less_often()
    openpyxl_cache.install()


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: [item.nodeid.startswith(each) for each in ORDER].index(True))


def pytest_collection_finish():
    gc.freeze()  # what has been imported stays, so the collector need not go over it


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_make_scheduler(config, log):
    """One worker gets all of a file's tests, so that its fixtures are built once.

    One gets all of the solver's, so that the kernels are compiled once.
    """
    from xdist.scheduler import LoadScopeScheduling

    class ByFile(LoadScopeScheduling):
        def _split_scope(self, nodeid):
            return SOLVER_TESTS if nodeid.startswith(SOLVER_TESTS) else nodeid.partition("::")[0]

    config.option.loadscopereorder = False
    return ByFile(config, log)


@pytest.fixture(scope="session", autouse=True)
def log_folder(tmp_path_factory):
    """Keeps the failures that tests provoke out of the developer's own log."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_STATE_HOME", str(tmp_path_factory.mktemp("state")))
        yield

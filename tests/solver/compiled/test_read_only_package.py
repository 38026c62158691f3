"""A copy of the package in a folder that its user cannot write to."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import xl_johnson

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="sets Linux's cache folder")
# Root can write anywhere, unless it gives up that right.
AS_A_USER = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"]
SCRIPT = """
import os
from xl_johnson.solver.compiled import prepare
from xl_johnson.solver.compiled.relaxed_paths import trace_path
from xl_johnson.solver.core import Clock
clock = Clock(600)
assert prepare([trace_path], clock)
print("compiled" if clock.warnings else "cached", os.access("xl_johnson", os.W_OK))
"""


@pytest.fixture
def folder(tmp_path):
    unwanted = shutil.ignore_patterns("*.nb?")  # numba's cache
    shutil.copytree(Path(xl_johnson.__file__).parent, tmp_path / "xl_johnson", ignore=unwanted)
    return tmp_path


def load(folder, read_only):
    for path in (folder / "xl_johnson").glob("**/"):
        path.chmod(0o555 if read_only else 0o755)
    done = subprocess.run(
        [*(AS_A_USER if read_only and os.getuid() == 0 else []), sys.executable, "-c", SCRIPT],
        env={"XDG_CACHE_HOME": str(folder / "cache"), "PATH": os.environ["PATH"], "NUMBA_OPT": "0"},
        cwd=folder,
        stdout=subprocess.PIPE,
        text=True,
        check=True,
    )
    outcome, writable = done.stdout.split()
    assert writable == str(not read_only)
    return outcome


@pytest.mark.parametrize("read_only_at_first", [True, False])
def test_the_cache_is_found_again(folder, read_only_at_first):
    assert load(folder, read_only_at_first) == "compiled"
    assert load(folder, read_only=True) == "cached"

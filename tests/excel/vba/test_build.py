import re
from pathlib import Path

import pytest
import xlwings
from pyopenvba import ExcelFile

from tests.excel.vba.directives import NOT_ON_A_MAC, compiled
from tests.tools import structure_errors, validation_errors
from xl_johnson.excel.macros import ADDIN, parts_of
from xl_johnson.excel.vba import SOURCES, build_addin


def vba_of(path):
    with ExcelFile(path) as book:
        return book.vba_modules()


def test_the_shipped_addin_is_a_fresh_build():
    stale = parts_of(ADDIN.read_bytes()) != parts_of(build_addin())
    assert not stale, "run: python -m xl_johnson.excel.vba"


def test_the_addin_is_valid():
    assert validation_errors(ADDIN) + structure_errors(ADDIN) == []


@pytest.fixture
def static_check(capsys):
    from pyvbaanalysis.cli import main  # slow to import, and only one worker needs it

    return lambda path: (main(["--whole-project", str(path)]), capsys.readouterr().out)


def test_the_vba_passes_the_static_check(static_check):
    status, report = static_check(ADDIN)
    assert status == 0, report


@pytest.mark.parametrize("mistake", ["", "Undeclared = 1"])
def test_the_macs_branches_pass_the_static_check_and_it_can_fail(static_check, tmp_path, mistake):
    for source in SOURCES.glob("*.bas"):
        text = source.read_text(encoding="ascii").replace("#Else", f"{mistake}\n#Else")
        (tmp_path / source.name).write_text(compiled(text, mac=True), encoding="ascii")
    _, report = static_check(tmp_path)
    faults = [line for line in report.splitlines() if re.match(r" +\d+:\d+ (?!information)", line)]
    assert bool(faults) == bool(mistake), report


def test_a_mac_compiles_nothing_that_only_windows_has():
    source = "\r\n".join(vba_of(ADDIN).values())
    assert NOT_ON_A_MAC.findall(compiled(source, mac=True)) == []
    assert "ArgumentDescriptions" in NOT_ON_A_MAC.findall(compiled(source, mac=False))


@pytest.mark.parametrize("mac", [False, True])
def test_not_mac_is_true_on_a_mac_too(mac):
    assert "Windows" in compiled("#If Not Mac Then\nWindows\n#End If\n", mac)


def test_the_vba_keeps_within_the_editors_limits():
    for name, text in vba_of(ADDIN).items():
        assert max(map(len, text.splitlines())) < 1024, name
        assert not re.search(r"(.* _\r\n){25}", text), name


def test_each_macro_that_we_run_is_public_in_xlwings_own_addin():
    theirs = vba_of(Path(xlwings.__file__).parent / "addin" / "xlwings.xlam")
    public = "".join(text for text in theirs.values() if "Option Private Module" not in text)
    calls = re.findall(r'XLWINGS_FILE & "!(\w+)"(,?)', "".join(vba_of(ADDIN).values()))
    assert {name for name, _ in calls} == {"RunPython", "XLPy", "GetConfig", "FileExists"}
    for name, has_argument in calls:
        [parameters] = re.findall(rf"^(?:Public )?Function {name}\((.*?)\)", public, re.MULTILINE)
        required = [each for each in parameters.split(",") if each and "Optional" not in each]
        assert len(required) == len(has_argument), name

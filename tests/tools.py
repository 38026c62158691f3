"""Checks on finished workbooks: the Open XML SDK validator, our own checks, and LibreOffice."""

import atexit
import functools
import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from tests.structure import structure_errors
from tests.support import require_tool

__all__ = ["libreoffice_convert", "structure_errors", "validation_errors"]

TIMEOUT = 600  # seconds: only there so that a hung tool cannot hang the run
_BRIEF = {  # .NET then starts quicker
    "DOTNET_TieredPGO": "0",
    "DOTNET_TC_CallCounting": "0",
    "DOTNET_EnableWriteXorExecute": "0",
    "DOTNET_SYSTEM_GLOBALIZATION_INVARIANT": "1",
}
# Or LibreOffice takes every start for the first after an upgrade, and tests its graphics.
_NO_UPGRADE = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Setup/Product">
<prop oor:name="ooSetupLastVersion"><value>99.0</value></prop>
</item></oor:items>"""


def validation_errors(*paths):
    """What Microsoft's Open XML SDK objects to, one line each, as `part: description`."""
    validator = require_tool(shutil.which("ooxml-validator"), "ooxml-validator")
    errors = []
    for path in paths:
        command = [validator, str(path)]
        run = subprocess.run(command, capture_output=True, timeout=TIMEOUT, env=os.environ | _BRIEF)
        assert run.returncode in (0, 1), run.stderr.decode(errors="replace")
        found = json.loads(run.stdout)["errors"]
        errors += [f"{error['path']}: {error['description']}" for error in found]
    return errors


def libreoffice_convert(path, format, out_dir):
    """Open and save as `format` ("pdf", "xlsx" ...), giving the new file's path.

    A list of paths gives a list, and starts LibreOffice only once.
    """
    program = require_tool(shutil.which("soffice"), "LibreOffice")
    command = [program, f"-env:UserInstallation={_profile().as_uri()}", "--headless", "--norestore"]
    many = isinstance(path, list | tuple)
    sources = [Path(each) for each in (path if many else [path])]
    arguments = ["--convert-to", format, "--outdir", str(out_dir), *map(str, sources)]
    run = subprocess.run([*command, *arguments], capture_output=True, timeout=TIMEOUT)
    made = [Path(out_dir) / f"{source.stem}.{format.split(':')[0]}" for source in sources]
    missing = [file.name for file in made if not file.exists()]
    assert not missing, f"LibreOffice did not make {missing}: {run.stdout!r} {run.stderr!r}"
    return made if many else made[0]


@functools.cache
def _profile():
    """Keeps these runs apart from any LibreOffice that the user has open."""
    folder = Path(tempfile.mkdtemp(prefix="xl-johnson-libreoffice-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    (folder / "user").mkdir()
    (folder / "user" / "registrymodifications.xcu").write_text(_NO_UPGRADE)
    return folder

"""`xl-johnson install` and `uninstall`. Neither starts Excel or needs an administrator."""

from xl_johnson.excel.setup import mac, windows
from xl_johnson.excel.setup.computer import Computer
from xl_johnson.excel.setup.ledger import Ledger, replace_file
from xl_johnson.excel.setup.settings import WORKBOOK_PATH_KEY, XLWINGS_FILE_KEY, XlwingsSettings


def install(computer: Computer) -> int:
    if computer.windows:
        windows.refuse_store_python()
    settings = XlwingsSettings(computer.settings_file, computer.encoding)
    wanted = _wanted_settings(computer)
    earlier_python = settings.get(computer.interpreter_key) or settings.get("INTERPRETER")

    ledger = Ledger(computer.own_folder)
    for what, source, place in computer.copies():
        ledger.put_file(place, source.read_bytes())
        print(f"{what}: {place}")
    if not computer.windows:
        ledger.put_file(mac.launcher_path(computer), mac.launcher_script(computer))
        mac.launcher_path(computer).chmod(0o755)
    for key, value in wanted.items():
        ledger.put_setting(settings, key, value)
    _save(settings, computer)
    print(f"Excel will start this Python: {computer.python}")
    if earlier_python and earlier_python != wanted[computer.interpreter_key]:
        print(
            f"  xlwings was set to start {earlier_python}. If other workbooks need that one, see "
            "'If you already use xlwings' in docs/setup.md."
        )

    _warm_up()
    print("Done. Quit Excel if it is open, and start it: the ribbon has a Johnson tab.")
    print("If it does not, run 'xl-johnson doctor'.")
    return 0


def uninstall(computer: Computer) -> int:
    settings = XlwingsSettings(computer.settings_file, computer.encoding)
    ledger = Ledger(computer.own_folder)
    done = []
    # Remove the add-in first, whoever put it there. If Excel holds it open, nothing is changed.
    if computer.addin.exists():
        computer.addin.unlink()
        done.append(f"Removed {computer.addin}")
    done += ledger.restore_files()
    ledger.restore_settings(settings)
    settings.set(XLWINGS_FILE_KEY, None)
    if _save(settings, computer):
        done.append("Put xlwings' settings back as they were")
    ledger.discard()
    print("\n".join(done) or "The add-in was not installed.")
    print("Your workbooks are untouched. To remove the program too: pip uninstall xl-johnson")
    return 0


def _wanted_settings(computer: Computer) -> dict[str, str]:
    if computer.windows:
        paths = {
            computer.interpreter_key: computer.python,
            XLWINGS_FILE_KEY: computer.xlwings / "__init__.py",
        }
        wanted = {
            key: windows.spelled_for_vba(path, computer.encoding) for key, path in paths.items()
        }
    else:
        wanted = {computer.interpreter_key: mac.spelled_for_shell(mac.launcher_path(computer))}
    # Someone who already uses xlwings may rely on scripts that lie beside their workbooks.
    if not computer.settings_file.exists():
        wanted[WORKBOOK_PATH_KEY] = "false"
    return wanted


def _save(settings: XlwingsSettings, computer: Computer) -> bool:
    """Whether the file changed."""
    path = computer.settings_file
    data = settings.to_bytes(b"\r\n" if computer.windows else b"\n")
    if data == (path.read_bytes() if path.exists() else b""):
        return False
    if data:
        replace_file(path.resolve(), data)
    else:
        path.unlink()
    return True


def _warm_up() -> None:
    from tqdm import tqdm

    from xl_johnson import solver

    if not solver.cache_writable():
        print("The solver cannot keep its compiled code, so large sites will start slowly.")
        return
    print("Preparing the solver for large sites. The first time, this takes a while.", flush=True)
    try:
        with tqdm(
            bar_format="  {n} of {total} parts ready {bar:30}", delay=1e-9, mininterval=0
        ) as bar:

            def show(done: int, total: int) -> None:
                bar.total = total
                bar.update(done - bar.n)

            solver.warm_up(show)
    except Exception as error:  # Excel is set up by now, and small sites need no compiler
        print(f"That failed ({error}). Small sites work all the same.")

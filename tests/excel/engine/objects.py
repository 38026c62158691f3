"""The part of Excel's object model that the buttons reach, over openpyxl workbooks."""

import io
from copy import copy
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import openpyxl
from openpyxl.cell.read_only import EMPTY_CELL
from openpyxl.utils import quote_sheetname
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.worksheet import Worksheet as Grid

from tests.excel.engine.cells import ComObject, Range, copy_sheet, split_columns
from tests.excel.engine.charts import ChartObject
from tests.excel.engine.editing import area_at
from tests.excel.engine.values import ComError

AUTOMATIC, MANUAL = -4105, -4135


class Collection(ComObject):
    def __init__(self, excel, items, parent=None):
        self.excel, self.items, self.Parent = excel, items, parent

    def __iter__(self):
        return iter(list(self.items))

    def __call__(self, key=None):
        return self if key is None else self.Item(key)

    def Item(self, key):
        for number, item in enumerate(self.items, 1):
            if key == number or str(key).lower() == item.Name.lower():
                return item
        raise ComError(f"No item {key!r}")

    @property
    def Count(self):
        return len(self.items)


class Application(ComObject):
    """Besides Excel's own members: what the user saw, and every call that was made."""

    def __init__(self, polish):
        self.excel, self.polish = self, polish
        self.calls, self.messages, self.statuses = [], [], []
        self.replies = []  # to questions: "yes", "no" or "cancel"
        self.before_call = lambda name: None  # lets a test make Excel refuse
        self.run_macro = self.calculate = None  # see vba/linked.py
        self.Application, self.Version, self.DefaultFilePath = self, "16.0", ""
        self.ScreenUpdating, self.EnableEvents, self.Calculation = True, True, AUTOMATIC
        self.StatusBar, self.DisplayAlerts = False, True
        self.Workbooks = Workbooks(self, [])
        self.ActiveWorkbook = self.Selection = None

    @property
    def Hwnd(self):
        """Each workbook has a window of its own."""
        return id(self.ActiveWorkbook)

    def Run(self, macro, *arguments):
        return self.run_macro(macro, *arguments)

    def __setattr__(self, name, value):
        if name == "StatusBar" and value:
            if len(value) > 255:
                raise ComError("Unable to set the StatusBar property")
            self.statuses.append(value)
        super().__setattr__(name, value)


class Workbooks(Collection):
    Application = property(lambda self: self.excel)

    def Open(self, path, *options):
        book = Workbook(self.excel, Path(path))
        self.items.append(book)
        book.Activate()
        return book


class Names(Collection):
    def Add(self, name, refers_to):
        self.Parent.data.defined_names[name] = DefinedName(name, attr_text=refers_to[1:])
        return Name("", self.Parent.data, name)


class Name:
    def __init__(self, prefix, scope, name):
        self.Name, self._names, self._key = prefix + name, scope.defined_names, name

    @property
    def RefersTo(self):
        return f"={self._names[self._key].attr_text}"

    @RefersTo.setter
    def RefersTo(self, formula):
        self._names[self._key].attr_text = formula.removeprefix("=")

    def Delete(self):
        del self._names[self._key]


class Workbook(ComObject):
    def __init__(self, excel, path):
        self.excel = self.Application = excel
        self.path, self.Name, self.FullName = path, path.name, str(path)
        self.data = openpyxl.load_workbook(path)
        self.tabs = [Worksheet(self, self.data[name]) for name in self.data.sheetnames]
        self.ActiveSheet = self.tabs[0]
        self.Date1904 = self.data.epoch.year == 1904
        self.ProtectStructure = bool(self.data.security and self.data.security.lockStructure)
        self._saved = path.read_bytes()

    def calculated(self, cell):
        """A formula keeps the value that was saved with it."""
        return _saved_cells(self._saved, cell.parent.title).get(cell.coordinate, EMPTY_CELL)

    def save(self, path):
        self.data.save(path)
        return path

    @property
    def Sheets(self):
        return Collection(self.excel, self.tabs, self)

    @property
    def Worksheets(self):
        grids = [tab for tab in self.tabs if isinstance(tab.data, Grid)]
        return Collection(self.excel, grids, self)

    @property
    def Names(self):
        scopes = [("", self.data)]
        scopes += [(f"{quote_sheetname(each.title)}!", each) for each in self.data.worksheets]
        names = [
            Name(prefix, scope, name) for prefix, scope in scopes for name in scope.defined_names
        ]
        return Names(self.excel, names, self)

    def Activate(self):
        self.excel.ActiveWorkbook = self
        self.ActiveSheet.Activate()

    def Close(self, SaveChanges):
        books = self.excel.Workbooks.items
        books.remove(self)
        if self.excel.ActiveWorkbook is self and books:
            books[-1].Activate()


@cache
def _saved_values(file):
    return openpyxl.load_workbook(io.BytesIO(file), read_only=True, data_only=True)


@cache
def _saved_cells(file, sheet):
    cells = (cell for row in _saved_values(file)[sheet] for cell in row if cell.value is not None)
    return {cell.coordinate: cell for cell in cells}


class Worksheet(ComObject):
    def __init__(self, book, data):
        self.excel, self.Parent, self.data = book.excel, book, data
        self.selection = Range(self, CellRange("A1"))
        if isinstance(data, Grid):
            split_columns(data)

    @property
    def Name(self):
        return self.data.title

    @property
    def Visible(self):
        return -1 if self.data.sheet_state == "visible" else 0

    @Visible.setter
    def Visible(self, visible):
        if self.Parent.ProtectStructure:
            raise ComError("The workbook is protected")
        self.data.sheet_state = "visible" if visible else "hidden"

    @property
    def Names(self):
        names = [Name(f"{self.Name}!", self.data, name) for name in self.data.defined_names]
        return Collection(self.excel, names)

    @property
    def ProtectContents(self):
        return bool(self.data.protection.sheet)

    @property
    def PageSetup(self):
        return PageSetup(self)

    @property
    def UsedRange(self):
        return Range(self, CellRange(self.data.calculate_dimension()))

    @property
    def Cells(self):
        return Range(self, CellRange("A1:XFD1048576"))

    @property
    def ListObjects(self):
        tables = [
            SimpleNamespace(
                Name=table.displayName,
                Range=self.Range(table.ref),
                ShowHeaders=bool(table.headerRowCount),
                ShowTotals=bool(table.totalsRowCount),
                ListColumns=Collection(
                    self.excel, [SimpleNamespace(Name=name) for name in table.column_names]
                ),
            )
            for table in self.data.tables.values()
        ]
        return Collection(self.excel, tables)

    Rows = property(lambda self: self.Cells.Rows)
    Columns = property(lambda self: self.Cells.Columns)

    @property
    def ChartObjects(self):
        return Collection(self.excel, [ChartObject(self, each) for each in self.data._charts])

    def Delete(self):
        self.Parent.tabs.remove(self)
        self.Parent.data.remove(self.data)
        if self.Parent.ActiveSheet is self:
            self.Parent.ActiveSheet = self.Parent.tabs[-1]

    def Range(self, first, last=None):
        if last is None:
            return Range(self, area_at(first))
        return Range(self, first.area.union(last.area))

    def Activate(self):
        if self.data.sheet_state != "visible":
            raise ComError("Activate method of Worksheet class failed")
        self.Parent.ActiveSheet = self
        self.excel.ActiveWorkbook, self.excel.Selection = self.Parent, self.selection

    def Copy(self, Before, After):
        book = (Before or After).Parent
        if book.ProtectStructure:
            raise ComError("The workbook is protected")
        place = book.tabs.index(Before or After) + bool(After)
        taken = self.Name.lower() in (name.lower() for name in book.data.sheetnames)
        data = book.data.create_sheet(self.Name + (" (2)" if taken else ""), place)
        copy_sheet(self.data, data)
        data._charts = copy(self.data._charts)
        book.tabs.insert(place, Worksheet(book, data))
        book.tabs[place].Activate()


class PageSetup(ComObject):
    def __init__(self, sheet):
        self.excel, self.data = sheet.excel, sheet.data

    @property
    def PrintArea(self):
        return self.data.print_area

    def _set_orientation(self, number):
        self.data.page_setup.orientation = ("portrait", "landscape")[number - 1]

    def _set_title_rows(self, rows):
        self.data._print_rows = None
        self.data.print_title_rows = rows or None

    Orientation = property(fset=_set_orientation)
    PrintTitleRows = property(fset=_set_title_rows)

    @PrintArea.setter
    def PrintArea(self, address):
        self.data.print_area = address or None


def show_message(excel, text, buttons):
    """Gives the button that the user pressed."""
    excel.calls.append("MessageBox")
    excel.before_call("MessageBox")
    excel.messages.append(text)
    reply = "ok" if buttons == ["ok"] else excel.replies.pop(0)
    assert reply in buttons
    return reply

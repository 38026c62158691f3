"""The Ranking sheet: the answer, what it saves, any warnings, then the ranked orders."""

from xl_johnson.model import Plan, Result, plan_of
from xl_johnson.sheets.calendar import finish_dates
from xl_johnson.sheets.content import SheetContent, Value
from xl_johnson.sheets.project import Project
from xl_johnson.sheets.results import sentences, wording
from xl_johnson.sheets.results.measure import BOLD, PADDING, row_points, wrap
from xl_johnson.sheets.results.parts.page import ROW_POINTS, Page
from xl_johnson.sheets.results.ranking import layout as at
from xl_johnson.sheets.results.ranking import notes, origin
from xl_johnson.sheets.results.ranking.changes import change_text
from xl_johnson.sheets.results.ranking.columns import PlanColumns
from xl_johnson.sheets.results.wording import Units, calendar_within

_GAP_POINTS = 9
_MAX_LISTED_CHANGES = 30
_MAX_NOTE_LINES = 26


def fill(page: Page, project: Project, result: Result) -> SheetContent:
    return _Ranking(page, project, result).content()


class _Ranking:
    def __init__(self, page: Page, project: Project, result: Result) -> None:
        self.project, self.result, self.best = project, result, result.ranking[0]
        self.page, self.units = page, Units(project)
        self.columns = PlanColumns(project)
        self.orders = self.columns.orders
        summary = f"{notes.size_text(result)}: {wording.plan_summary(project, self.best)}"
        page.head(summary, wording.proof_line(result, wording.is_priced(project.problem)))
        self.compared: dict[str, Plan] = {}

    def content(self) -> SheetContent:
        page, ranking = self.page, self.result.ranking
        page.height((at.BEST_ROW, at.CAPTION_ROW - 1), 0)
        page.put(at.INPUT_ROW, at.POSITIONS, [origin.input_mark(self.project)])
        page.put(at.SETTINGS_ROW, at.POSITIONS, [origin.settings_mark(self.project)])
        self._answer()
        self._comparisons()
        self._notes()
        page.put(at.CAPTION_ROW, at.LABEL, [notes.table_caption(self.project, self.result)])
        page.height(at.CAPTION_ROW, 2 * ROW_POINTS)
        changes = [change_text(self.best.order, plan.order) for plan in ranking]
        last_row = self._table(changes)
        last_column = self.columns.write(page, ranking, list(self.compared.values()))
        in_full = {f"Rank {rank}": plan for rank, plan in enumerate(ranking, 1)} | self.compared
        last_row = self.orders.list_in_full(page, last_row + 1, (at.LABEL, at.ORDER), in_full)
        # This list is only for paper, which may end before the orders in full do.
        if last_column < at.CHANGE and len(ranking) > 1 and last_row == page.last_row:
            last_row = self._list_changes(last_row + 2, changes[:_MAX_LISTED_CHANGES])
        return page.content(last_row, last_column)

    def _table(self, changes: list[str]) -> int:
        """Write a row for each rank, and give the last."""
        page, ranking = self.page, self.result.ranking
        for rank, (plan, change) in enumerate(zip(ranking, changes, strict=True), 1):
            row = at.FIRST_RANK_ROW + rank - 1
            page.put(row, at.LABEL, [rank, *self.columns.cells(plan)])
            if rank > 1:
                time, money = self._more(plan, self.best)
                page.put(row, at.MORE_TIME, [self.units.time_cell(time), money, change])
            page.put(row, at.POSITIONS, [" ".join(str(place + 1) for place in plan.positions)])
        lines = len(wrap(max(changes, key=len), at.CHANGE_PIXELS - PADDING))
        points = max(self.orders.row_points(ranking), row_points(lines))
        page.height((at.FIRST_RANK_ROW, row), points)
        return row

    def _list_changes(self, top: int, changes: list[str]) -> int:
        """Repeats the table's last columns under it, for a table too wide to print them."""
        lines = 1
        for index, change in enumerate(changes[1:]):
            time, money = self._more(self.result.ranking[index + 1], self.best)
            more = [f"cost +{self.units.cost(money)}"]
            if time:
                more.append(f"time {'+' if time > 0 else '-'}{self.units.time(abs(time))}")
            text = f"{change} ({', '.join(more)})"
            self.page.put(top + index, at.LABEL, [f"{index + 2} against 1", text])
            lines = max(lines, self.orders.lines(text))
        last_row = top + len(changes) - 2
        self.page.height(top - 1, _GAP_POINTS)
        self.page.height((top, last_row), row_points(lines))
        return last_row

    def _more(self, plan: Plan, other: Plan) -> tuple[float, float]:
        return wording.difference(self.project, plan, other)

    def _answer(self) -> None:
        result, best = self.result, self.best
        self._row(at.BEST_ROW, "Best order", *self.columns.cells(best))
        proofs = wording.status(result.time_proven), wording.status(result.cost_proven)
        self._row(at.STATUS_ROW, "Status", notes.status_sentence(self.project, result), *proofs)
        priced_time = self.project.problem.day_cost is not None
        meaning = "If only time counted." if priced_time else "Before any extra time is spent."
        self._row(at.MINIMUM_ROW, "Minimum time", meaning, result.min_time)
        if best.time == result.min_time:
            self.page.height(at.MINIMUM_ROW, 0)
        bounds = result.time_bound, result.cost_bound
        self._row(at.BOUND_ROW, "Lower bound", "The answer cannot go below this.", *bounds)
        time_gap = 1 - result.time_bound / result.min_time if result.min_time else 0
        gaps = round(time_gap, 10), round(result.cost_gap, 10)
        self._row(at.GAP_ROW, "Gap", "The most that a longer search could still gain.", *gaps)
        if calendar := calendar_within(self.project, best.time):
            finish = finish_dates(calendar, [best.time])[0]
            self._row(at.FINISH_ROW, "Finish date", "The last day of work.", finish)

    def _comparisons(self) -> None:
        project, result = self.project, self.result
        if result.published is not None:
            self._compare(at.PUBLISHED_ROW, "Published method", result.published)
            sentence = sentences.saving_sentence(project, self.best, result.published)
            if not result.published_proven:
                sentence += " The published method's cost is the best found, not proven."
            self._saving(at.PUBLISHED_ROW, result.published, sentence)
        if project.my_order is not None:
            mine = plan_of(project.problem, project.my_order)
            self._compare(at.MY_ORDER_ROW, "My order", mine)
            sentence = sentences.saving_sentence(project, self.best, mine)
            if broken := project.problem.rules.broken_by(project.my_order):
                sentence = f"{notes.broken_rules_sentence(broken)} {sentence}"
            self._saving(at.MY_ORDER_ROW, mine, sentence)
            self.page.height(at.AS_TYPED_ROW, _GAP_POINTS)
        else:
            self._row(at.AS_TYPED_ROW, "Saving", sentences.saving_summary(project, result))
        if project.problem.rules:
            price: tuple[float, ...] = ()
            if result.without_rules is not None:
                self._compare(at.NO_RULES_ROW, "Without the rules", result.without_rules)
                price = self._more(self.best, result.without_rules)
            self._row(at.NO_RULES_ROW + 1, "The rules cost", notes.rules_sentence(project, result))
            self._difference(at.NO_RULES_ROW + 1, price)
        if sentence := sentences.continuity_sentence(project, result):
            days = sentences.continuity_price(project, result)
            self._row(at.CONTINUITY_ROW, "Continuity costs", sentence, days)

    def _compare(self, row: int, label: str, plan: Plan) -> None:
        self.compared[label] = plan
        self._row(row, label, *self.columns.cells(plan))

    def _saving(self, row: int, other: Plan, sentence: str) -> None:
        self._row(row + 1, "Saving", sentence)
        self._difference(row + 1, self._more(other, self.best))

    def _difference(self, row: int, time_and_cost: tuple[float, ...]) -> None:
        if time_and_cost:
            self.page.put(row, at.TIME, [self.units.time_cell(time_and_cost[0]), time_and_cost[1]])

    def _notes(self) -> None:
        remarks = notes.notes(self.project, self.result)
        if len(remarks) > len(at.NOTE_ROWS):
            own_rows, rest = remarks[: len(at.NOTE_ROWS) - 1], remarks[len(at.NOTE_ROWS) - 1 :]
            remarks = [*own_rows, (rest[0][0], "\n".join(text for _, text in rest))]
        for row, (label, text) in zip(at.NOTE_ROWS, remarks, strict=False):
            lines = wrap(text, self.orders.pixels - PADDING)
            if len(lines) > _MAX_NOTE_LINES:
                text = "\n".join([*lines[: _MAX_NOTE_LINES - 1], "… and more than fits here."])
            self._row(row, label, text)
        if remarks and self.result.without_continuity is None:
            self.page.height(at.CONTINUITY_ROW, _GAP_POINTS)

    def _row(self, row: int, label: str, *cells: Value) -> None:
        self.page.put(row, at.LABEL, [label, *cells])
        if row == at.BEST_ROW:
            lines = self.orders.lines(str(cells[0]), at.BEST_SIZE * BOLD)
            self.page.height(row, max(row_points(lines, at.BEST_SIZE), 30))
        else:
            self.page.height(row, row_points(self.orders.lines(str(cells[0]))))

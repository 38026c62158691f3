"""Both stages in turn, and the comparisons that a result carries."""

from dataclasses import replace
from functools import cached_property

from xl_johnson.model import Fault, InputError, Plan, Problem, Result, Settings
from xl_johnson.model.features import Feature
from xl_johnson.model.plans import plans_of
from xl_johnson.solver.core import Budget, Order, Record, Shortlist, Site, tuning
from xl_johnson.solver.cost.anneal_and_prove import load_kernels
from xl_johnson.solver.engines import find_cheapest, find_minimum_time
from xl_johnson.solver.makespan.first_guess import first_guess
from xl_johnson.solver.methods import johnson_obstacle
from xl_johnson.solver.pareto_front import Front, find_trade_off
from xl_johnson.solver.simulation import simulate
from xl_johnson.solver.subset_dp.held_karp import count_orders


class TwoStages:
    def __init__(self, problem: Problem, settings: Settings, budget: Budget) -> None:
        self.problem = problem
        self.settings = settings
        self.budget = budget
        self.clock = budget.clock
        self.seed = int(settings.seed)
        self.site = Site.of(problem)
        self.extra = problem.time_unit.ticks_within(float(settings.extra_time))
        if problem.day_cost is not None:
            self.extra = self.site.longest_time
        self.obstacle = johnson_obstacle(self.site)
        if settings.method == "johnson" and self.obstacle:
            raise InputError(Fault(self.obstacle, "Use the method 'best', which handles it."))

    def result(self) -> Result:
        site, settings = self.site, self.settings
        budget = self.budget.share(tuning.SHARE_BEFORE_TRADE_OFF if settings.trade_off else 1)
        record = first_guess(site)
        idling = published = unruled = front = None
        if settings.method == "simulation":
            self.clock.stage = "Drawing random orders"
            best = simulate(site, settings.top, self.extra, budget, self.seed)
        else:
            idling = self._without_continuity(record, budget)
            self._stage_one(record, budget)
            published = self._published(record, budget)
            best = self._ranking(record, published, budget)
            if Feature.DAY_COST in site.features and best.complete:
                self._stage_one(record, budget, resumed=True)
        if settings.method == "best" and record.proven and best.cost_proven:
            unruled = self._without_rules(best, budget)
        if settings.trade_off:
            front = self._trade_off(record, best)
            if settings.method == "best":
                best = self._in_line_with(front, record, best)
        result = replace(self._report(record, best, published), without_rules=unruled)
        if idling is not None:
            idling.offer(record.order)
            time = self.problem.time_unit.value(idling.time)
            result = replace(
                result, without_continuity=time, without_continuity_proven=idling.proven
            )
        return result if front is None else self._with_trade_off(result, front)

    @cached_property
    def _time_unpriced(self) -> Site:
        """For searches that fix the time themselves. Its costs may be in another unit."""
        if Feature.DAY_COST not in self.site.features:
            return self.site
        return Site.of(self.problem.replace(day_cost=None))

    def _stage_one(self, record: Record, budget: Budget, resumed: bool = False) -> None:
        self.clock.stage = "Finding the minimum time"
        self.clock.best = lambda: (self.problem.time_unit.value(record.time), None)
        share = tuning.SHARE_FOR_TIME if record.site.flat_cost is None else tuning.SHARE_IF_FLAT
        if Feature.DAY_COST in record.site.features:
            share = 1 if resumed else tuning.SHARE_FOR_PRICED_TIME
        find_minimum_time(record, budget.share(share), self.seed)

    def _ranking(self, record: Record, published: Shortlist | None, budget: Budget) -> Shortlist:
        if published is not None and self._is_ranking(published.site):
            return published
        starts = [entry.order for entry in published.entries] if published else []
        return self._stage_two(record, starts, self.settings.top, budget)

    def _stage_two(
        self, record: Record, starts: list[Order], top: int, budget: Budget
    ) -> Shortlist:
        """Where the time is not proven, this stage may beat it, and then starts again."""
        while True:
            best = self._shortlist(record, top)
            best.offer_all([record.order, *starts])
            self._search(best, "Ranking the orders by cost", budget)
            record.offer(best.quicker or min(best.entries, key=lambda entry: entry.time).order)
            if best.quicker is None:
                return best
            starts = [entry.order for entry in best.entries]

    def _shortlist(self, record: Record, top: int) -> Shortlist:
        """With a price on time all orders count, so a quicker one must not stop the search."""
        is_open = Feature.DAY_COST in record.site.features and not record.proven
        least = record.bound if is_open else record.time
        return Shortlist(record.site, top, least, record.time + self.extra)

    def _published(self, record: Record, budget: Budget) -> Shortlist | None:
        """The ranking of Johnson's own orders, or for `best` just its first row."""
        if self.obstacle:
            return None
        site = self._time_unpriced.johnson_only()
        wanted = self._is_ranking(site)
        best = Shortlist(site, self.settings.top if wanted else 1, record.time, record.time)
        best.offer(record.order)
        if not site.is_small and site.flat_cost is None:
            load_kernels(site, self.clock)  # or loading would use up the short search below
        part = budget if wanted else budget.share(*tuning.PART_FOR_JOHNSONS_ORDER)
        self._search(best, "Ranking the orders of Johnson's rule", part)
        return best

    def _is_ranking(self, johnsons: Site) -> bool:
        """Johnson's orders were asked for, or the rule gives every order."""
        return self.settings.method == "johnson" or johnsons is self.site

    def _search(self, best: Shortlist, stage: str, budget: Budget) -> None:
        time, cost = self.problem.time_unit.value, best.site.problem.cost_unit.value
        self.clock.stage = stage
        is_priced = Feature.DAY_COST in best.site.features
        self.clock.best = lambda: (
            time(best.entries[0].time if is_priced else best.min_time),
            cost(best.entries[0].cost),
        )
        find_cheapest(best, budget, self.seed)

    def _without_continuity(self, record: Record, budget: Budget) -> Record | None:
        """The quickest order if every crew could stand idle. `record` itself where none would."""
        if Feature.CONTINUOUS not in self.problem.features:
            return None
        if Feature.CONTINUOUS not in self.site.time_features:
            return record
        self.clock.stage = "Finding the minimum time without continuity"
        free = self.problem.replace(continuous=False, costs=None, move_rates=None, level_rates=None)
        idling = first_guess(Site.of(free))
        find_minimum_time(idling, budget.share(tuning.SHARE_WITHOUT_CONTINUITY), self.seed)
        record.offer(idling.order)
        record.bound = max(record.bound, idling.bound - self.site.noise)
        return idling

    def _without_rules(self, best: Shortlist, budget: Budget) -> Plan | None:
        if not replace(self.problem.rules, started=()):
            return None
        record = first_guess(self.site.without_rules())
        record.offer(best.entries[0].order)
        work = tuning.SMALL_WORK_WITHOUT_RULES if self.site.is_small else tuning.WORK_WITHOUT_RULES
        budget = budget.share(tuning.SHARE_WITHOUT_RULES, work)
        find_minimum_time(record, budget.share(tuning.SHARE_FOR_LATE_STAGE_ONE), self.seed)
        if not record.proven:
            return None
        free = self._stage_two(record, [best.entries[0].order], 1, budget)
        return self._plans([free.entries[0].order])[0] if free.cost_proven else None

    def _trade_off(self, record: Record, best: Shortlist) -> Front:
        """Time against moves and lateness. The lowest total is always one of its points."""
        if self.settings.method == "simulation":
            record.offer(min(best.entries, key=lambda entry: entry.time).order)
            self._stage_one(record, self.budget.share(tuning.SHARE_FOR_LATE_STAGE_ONE))
        self.clock.stage = "Trading time against cost"
        known = [entry.order for entry in best.entries]
        unpriced = replace(record, site=self._time_unpriced)
        front = find_trade_off(unpriced, known, self.budget, self.seed)
        record.merge(unpriced)
        return front

    def _in_line_with(self, front: Front, record: Record, best: Shortlist) -> Shortlist:
        """The trade-off may have beaten a ranking that was not proven."""
        orders = [entry.order for entry in front.points + best.entries]
        if record.time < best.min_time:
            best, bound = self._shortlist(record, best.top), best.bound
            best.bound = bound
        best.offer_all(orders)
        return best

    def _with_trade_off(self, result: Result, front: Front) -> Result:
        plans = zip(self._plans([point.order for point in front.points]), front.points, strict=True)
        points = [replace(plan, proven=front.is_proven(point)) for plan, point in plans]
        return replace(result, trade_off=points, trade_off_proven=front.whole)

    def _report(self, record: Record, best: Shortlist, published: Shortlist | None) -> Result:
        problem, method = self.problem, self.settings.method
        proves = method != "simulation"
        min_time = record.time if proves else best.min_time
        time_proven = proves and record.proven
        countable = time_proven and not self.clock.interrupted
        ranking = self._plans([entry.order for entry in best.entries])
        bound = best.site.problem.cost_unit.value(best.bound)
        if best.site.problem is not problem:  # Johnson's orders were ranked with time unpriced
            bound += ranking[0].time_cost
        return Result(
            method=method,
            zones=list(problem.zones),
            crews=list(problem.crews),
            min_time=problem.time_unit.value(min_time),
            time_bound=problem.time_unit.value(min_time if time_proven else record.bound),
            time_proven=time_proven,
            cost_bound=ranking[0].total if best.cost_proven else min(bound, ranking[0].total),
            cost_proven=proves and best.cost_proven,
            ranking_proven=proves and best.complete,
            ranking=ranking,
            min_time_orders=count_orders(self.site, min_time) if countable else None,
            published=self._plans([published.entries[0].order])[0] if published else None,
            published_proven=published is not None and published.cost_proven,
            johnson_obstacle=self.obstacle,
        )

    def _plans(self, orders: list[Order]) -> list[Plan]:
        plans = plans_of(self.problem, orders)
        if johnson_obstacle(self.site, with_order_rules=False):
            return plans
        return [replace(plan, by_johnson=self.site.rule.gives(plan.positions)) for plan in plans]

"""The fitted constants. They change how quickly an answer comes, never whether it is true.

A WORK_ value is the measured seconds of one step on a typical PC. Engines count their steps in
this unit, so that a run under a work limit repeats exactly. A SHARE is a fraction of the budget
that is left. A PART_ is such a share, and the most work that may go into it.

Tolerances, sizes of batches and counts of operations stand beside the code that they describe.
So do a kernel's own odds, since numba's cache would not notice a change made here.
"""

# The most zones that each engine takes on, from `python -m benchmarks.solver`.
SMALL_WITH_TWO_CREWS, SMALL_WITH_MORE_CREWS = 20, 16  # the subset DP beats loading the compiler
SMALL_WITH_FEATURES = 16  # and so does the general engine's tree
SMALL_TOURS = 16  # no-wait: above this, cuts are tried before the DP
ZONES_COUNTED = 18  # the quickest orders are counted
ZONES_PROVEN_IN_LAYERS, ZONES_IN_LAYERS = 64, 120  # the bounded DP may prove; it raises the bound
ZONES_BRANCHED, GAP_WORTH_BRANCHING = 250, 0.05  # branch and cut, where the root is this close
ZONES_IN_WHOLE_TREE = 25  # stage 1's tree may be searched to its end, so beams get less time

# Around the engines.
SECONDS_TO_LOAD = 0.6  # numba, with a warm cache
SECONDS_PER_REPORTED_TASK = 4e-7  # kept back from the search, to work out the ranking's rows
INTERPRETER_SLOWDOWN = 300  # of a kernel that is not compiled
WORK_PER_CALL, WORK_PER_NUMPY_BATCH = 3e-5, 1e-4  # Python's overhead around a piece of work
WORK_PER_DRAWN_TASK = 2e-8

# The stages, and the comparisons that a result carries.
SHARE_FOR_TIME, SHARE_IF_FLAT = 0.5, 0.97  # for stage 1; and where all orders cost the same
SHARE_FOR_PRICED_TIME = 0.2  # for stage 1 where the ranking does not rest on it
SHARE_FOR_LATE_STAGE_ONE = 0.6  # without the rules, or for the trade-off after a simulation
SHARE_FOR_TIES, WORK_ON_TIES = 0.5, 0.5  # for putting equally cheap orders into dictionary order
PART_FOR_JOHNSONS_ORDER = 0.05, 0.2  # where it is only compared with the best
SHARE_WITHOUT_CONTINUITY = 0.1  # for the comparison with crews that may stand idle
SHARE_WITHOUT_RULES, WORK_WITHOUT_RULES, SMALL_WORK_WITHOUT_RULES = 0.9, 1, 3

# The trade-off. On a large site it begins with a survey of time limits.
SHARE_BEFORE_TRADE_OFF = 0.4  # for both stages
SURVEY_SHARE, SURVEYED_LIMITS = 0.6, 10
SHARE_FOR_CHEAPEST_POINT = 0.2  # of the survey
UNPROVEN_SEARCHES = 8  # so many may end without a proof before the budget is used up

# No-wait sites.
PART_FOR_SMALL_TOURS = 0.3, 0.15  # for the cuts that are tried before the DP
SHARE_FOR_TOURS = 0.85  # short of a proof, the general engine's bound is the better

# Subset DP: per set, per cell of a table, and per cell of a partial order that is read out.
WORK_PER_SET, WORK_PER_HEAD, WORK_PER_COMPLETION, WORK_PER_BEGINNING = 3e-9, 4e-9, 6e-9, 8e-9
OPEN_MOVES_WORTH_A_ROUND = 0.9  # tightening stops once a round leaves this share of the moves
SETS_SHARE_OF_TIME, SETS_SHARE_OF_COST = 0.6, 0.8  # of each stage; the large engines get the rest

# Stage 1's tree and iterated greedy.
WORK_PER_NODE, WORK_PER_NODE_TASK, WORK_PER_NODE_PAIR = 120e-9, 0.8e-9, 2e-9
WORK_PER_CHILD_CREW, WORK_PER_INSERTION_STEP = 2e-9, 1e-9
WORK_ON_TWENTY_ZONES, WORK_GROWTH = 1.0, 10  # in chains, greedy gains no more; a power of the size
GREEDY_TEMPERATURE = 0.04  # as a share of the mean time (Ruiz and Stützle)
GREEDY_MOVE_TEMPERATURE = 0.22  # added to it, as a share of the move times' standard deviation
PART_FOR_FIRST_TRY = 0.2, 0.02  # for greedy, and again for the tree, before a second core starts
PART_FOR_GREEDY = 0.1, 0.1  # on the core that goes on to prove
UNCOMPILED_GREEDY_SHARE, SHARE_BEFORE_WHOLE_TREE = 0.6, 0.1  # the second is for beams
CHAINS_SHARE, SMALL_CHAINS_SHARE = 0.95, 0.4  # for greedy, before the general engine
LEAST_WIDENING, MOST_WIDENING = 1.5, 3  # from one beam to the next
WIDENING_MARGIN = 0.8  # of the width that the budget seems to allow

# Annealing.
WORK_PER_ANNEALING_STEP = 2.5e-9
WORK_PER_RUN, RUN_GROWTH = 8e-5, 1.5  # a whole run takes this work times zones to this power
LONGEST_RUN = 4  # as a multiple of a whole run's work
REHEATS_PER_RUN, WORK_PER_LOCAL_RUN = 3, 0.012  # so many mild reheats take the work of one run
FIRST_RUN_SHARE = 0.15  # before the provers start
SHARE_BEFORE_REHEATS, SHARE_BEFORE_SWEEPS = 0.4, 0.3  # for the first, hot runs
SHARE_TO_COOL_IN = 0.97  # of the seconds that are left
HOT, COLD = 2.2, 0.09  # temperatures, in units of a short move's cost
# That cost is the mean of each zone's few cheapest moves. The dearest of those are left out, since
# users bar a move by giving it a huge cost.
SHORT_MOVES, SHORT_MOVES_KEPT = 6, 0.9
FIRST_HEAT, EXPLORING_HEAT, LOCAL_HEAT, MILD_HEAT = 1.5, 1.2, 0.5, 0.12  # as multiples of HOT
HEAT_SPREAD = 4  # each heat but FIRST_HEAT is raised by a random factor of up to this
LOWEST_PENALTY = 1e-3  # on time over the limit, as a share of the penalty at the start
STEERING_PER_RUN = 400  # how far the penalty may adapt, spread over a run's rounds
LEAST_STEERING = 0.08  # in one round
HOT_SHARE = 0.7  # of a local run, during which it stays in its window
NEIGHBOURS = (32, 64, 99, 48, 20)  # in turn: a tight limit needs far ones, a road near ones
SURVIVORS = (8, 4, 2)  # orders that go on to each round of reheats
LONG_DESCENT, RIVAL_WEIGHT = 4, 1.5  # zones that make an end tight; of a move's rivals there
PATIENCE = (5, 20, 80, 2000)  # rounds over the limit, after which a run goes back
SWEPT_SHARE = 0.6  # of the reheats' work, with more than two crews
STRETCH, STRETCH_WIDTH = (20, 35), 1_000  # the places and the states of one such sweep
STRETCH_SEEDING_WIDTH = 250  # of the sweep that fills its table
STRETCH_STARTS = -0.3, 1.3  # drawn as a share of the order; what falls outside lies at an end
STRETCH_PRIZES = 2, 30, 0.5, 4  # neighbours while tuning, steps, first pace, neighbours afterwards
LOCAL_SHARE, WINDOW = 0.75, (15, 36)  # of the reheats; the places that a local one covers
# This share of the local reheats lies at a rigid place: the one in so many with the least slack.
RIGID_SHARE, PLACES_PER_RIGID_ONE = 0.7, 6

# Linear programs.
WORK_PER_PIVOT, WORK_PER_PIVOT_ARC, WORK_PER_PIVOT_ZONE = 9e-6, 9e-9, 9e-8
WORK_PER_PRICED_ARC, WORK_PER_CUT_ARC = 1e-8, 2e-8
ROOT_SHARE, FIRST_BRANCHING_SHARE = 0.4, 0.1
WORK_PER_PROBED_ARC = 1e-4  # for a first short branching, which shows whether time binds
FEW_SLOW_TOURS = 2  # time binds if that branching meets more tours that are too slow
BRANCHING_SHARE, TIGHT_BRANCHING_SHARE = 0.9, 0.3  # where it does not bind, and where it does
SHARE_AFTER_BRANCHING = 0.4  # for the other provers, where only branching can end in a proof
FIRST_ARCS = 6  # per zone, out and in; pricing adds the others
BRANCH_TRIALS = 4  # moves whose two branches are solved before one is chosen
DIVE_EVERY, TIDY_EVERY = 40, 30  # nodes; solves

# Bounded DP. A stage: neighbours remembered, tuning steps, their first pace, the width of its
# sweeps, and whether they are beams.
STAGES = (
    (1, 60, 0.6, 1_000, True),
    (3, 50, 0.3, 5_000, True),
    (5, 30, 0.1, 20_000, False),
    (7, 0, 0.0, 60_000, False),
)
BOUND_SHARE, PRIZE_SHARE = 0.45, 0.3  # of the budget, with no proof in reach; of that, per stage
SWEEP_GROWTH = 3  # in width, after the last stage
PRIZE_PATIENCE, PRIZE_SLOWING = 6, 0.7  # after so many steps without gain, the pace falls to this
PRIZE_MOMENTUM = 0.6  # the weight of the last step's direction
WORK_OF_LONG_FILL = 0.02  # a table that takes longer is left unfinished when the budget ends
ZONES_IN_REACH, GAP_WORTH_WIDENING = 32, 0.04  # either one puts a proof in reach
PAIRS_WEIGHED = 8  # of crews, those that bind hardest
EXACT_LEVELS, ROUNDED_LEVELS = 200, 96  # levels are rounded where there are more than the first
ZONES_SWEPT_FOR_TIME, CREWS_SWEPT_FOR_TIME, FIRST_WIDTH_FOR_TIME = 32, 8, 4_000  # in stage 1
PART_BEFORE_SWEEPS = 0.1, 0.08  # for its beams, and again for its tree
TIME_SWEEPS_SHARE = 0.5  # for the sweeps that follow them
SHARE_FOR_PROBING_ENDS, WORK_PER_PROBED_END = 0.1, 0.001  # on whether a zone can be first or last
WORK_PER_PATH_MOVE, WORK_PER_PATH_LEVEL, WORK_PER_PATH_LAYER = 6e-9, 6e-11, 2e-6
WORK_PER_PATH_ARC, WORK_PER_PATH_CELL = 5e-11, 3e-10
WORK_PER_EXTENSION, WORK_PER_STATE, WORK_PER_ENDING = 6e-9, 2e-7, 2e-5
WORK_PER_SEEDED_CELL, WORK_PER_WEIGHED_ZONE = 2e-9, 4e-9

# The bound from the two ends of a large site.
ZONES_WITH_ENDS, ENDS_SHARE = 300, 0.15
DESCENT_BANDS, DESCENT_MEMORY, DESCENTS_PER_ROUND = 128, 4, 6  # of levels; zones; paths
ENDS_PENALTY = 0.5  # on an end that ignores the limit, as a share of the gap
ENDS_SMOOTHING, ENDS_TOLERANCE = (0.8, 0.5, 0.1), 0.005  # weights of the best duals; of the value
WORK_PER_BAND, WORK_PER_DESCENT, WORK_PER_ENDS_ARC = 5e-10, 1e-8, 1e-7

# The general engine's tree. Its numbers of zones leave out those that have been started.
FIRST_BEAM_WIDTH, BEAM_GROWTH = 32, 5  # prefixes kept for each place; from one beam to the next
ZONES_IN_BEAMS = 62  # above this, a beam goes on only while it can raise the bound
PROVING_SHARES = ((30, 0.95), (62, 0.4), (10**6, 0.25))  # up to so many zones: of the first core
MOST_NUMBERS_IN_TREE, MOST_TABLE_CELLS = 40_000_000, 24_000_000  # of eight bytes each
PREFIXES_AT_ONCE, WORK_AT_ONCE = 40_000, 0.1  # between two looks at the clock
MOST_ROWS_WITH_DOMINANCE = 40  # for a longer ranking, too few prefixes are beaten often enough
EXTRA_DOMINANCE_ROUNDS = 12  # rivals that a prefix meets, beyond one for each row of the ranking
WORK_PER_NUMPY_CALL, WORK_PER_SPAN = 2e-6, 1e-8
WORK_PER_SORTED_PREFIX, WORK_PER_COMPARED_SPAN = 2e-7, 5e-9

# Its tables, which hold bounds for each set of zones.
WORK_ON_CHEAP_TABLES = 0.05  # so little that they are built whatever the budget
RANKING_TABLES_WORK = 3  # of stage 2's tables, as a multiple of stage 1's
WORK_BEFORE_TABLES, SHARE_FOR_SWEEPS = 0.1, 0.75  # first tried without; of the budget, to list sets
MOST_SETS_IN_ALL, MOST_SETS_SWEPT = 2**19, 1_000_000  # if all are listed; if only the open ones
FEW_SETS, SETS_WORTH_A_ROUND = 5000, 0.6  # narrowing stops below this count, or above this share
ZONES_TIGHTENED = 300  # above this, move times made from max waits take too much memory
WORK_PER_ADDITION, WORK_PER_TABLE_CELL, WORK_PER_COST_CELL = 8e-8, 8e-9, 5e-9

# Its bounds without tables: from pairs of crews, spanning trees, and charges for lateness.
TOLL_PATIENCE, LAST_TOLL_PACE = 12, 0.002  # steps without gain before the pace halves; its end
TOLL_MOMENTUM, TOLL_AIM = 0.6, 1.2  # damps the zigzag; steps aim at this multiple of the bound
SHARE_FOR_TOLLS, SHARE_FOR_CHARGES = 0.7, 0.1  # the second is for each crew
FIRST_CHARGE_PACE, CHARGE_SLOWING = 0.5, 0.01  # by the last step, the pace has fallen to this share
CHARGE_STEPS, CREWS_BOUNDING_LATENESS = 60, 3  # to tune each crew's charges; the crews then used
WORK_PER_CREW_PAIR, WORK_PER_CREW_PAIR_ZONE = 5e-9, 3e-10
WORK_PER_TOLLED_MOVE, WORK_PER_TREE_EDGE = 8e-9, 2e-9

# Its annealing. The temperature is steered by the share of the steps that go uphill.
STEPS_PER_PAIR = 800  # of zones, in one run
COOLING_STAGES, COOLING_HASTE = 50, 1.02  # of a run; it is cold a little before the budget ends
# The runs before the tree begins.
OPENING_RUNS, OPENING_STEPS_PER_PAIR, PART_FOR_OPENING = 4, 300, (0.1, 0.3)
# Kinds of run, taken in turn: that share at the start; and the steps, for each pair of zones, that
# a run may stay over the time limit before it returns to an order within it.
HOT_RUNS, MILD_RUNS = ((0.06, 0.5), (0.03, 5.0)), ((0.01, 0.02), (0.004, 0.5))
# Above this many zones the budget holds about one run. One core then stays mild, since a hot run
# may lose a tight limit, and the ranking is never begun anew for a quicker order.
ZONES_WITH_MANY_RUNS = 120
HOTTEST = 1.0  # the highest temperature, as a multiple of what a move and a long task's delay cost
LAST_UPHILL_SHARE = 0.001  # at each run's end
HEAT_STEERING, PENALTY_STEERING = 0.02, 0.01  # the relative change for each uphill step
NEAR_ZONES = 8  # beside which a zone is tried most often
SHARE_BEFORE_POLISH = 0.9  # then the cores compare notes, and mild runs follow
SHARE_LEFT_TO_RANK_ANEW = 0.5  # with less of stage 2 left, quicker orders are passed over
WORK_PER_ANNEALING_CALL, WORK_PER_EXCHANGE, WORK_PER_EXCHANGE_ROUTE = 0.01, 4e-8, 1.2e-8
WORK_PER_EVALUATED_TASK, WORK_PER_LOOK_UP, CELLS_IN_CACHE = 2e-9, 1e-9, 200_000

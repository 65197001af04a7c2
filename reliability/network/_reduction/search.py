"""The search for a reduction: make the best move on offer, until none is left.

**Rounds.** A round makes moves until none is on offer. The first has no guide, so its only moves
are those that merge parts or prepare a merge. Each later round starts a new guide, by one of the
``STRATEGIES``, which opens further transformations. After a round with headway the next takes
the first strategy, and after one without, the following strategy. The search is stuck when
all have failed in a row.

**Headway** is a move that does one of two things.

- It leaves fewer parts.
- It makes a star's centre a cut vertex, because every path uses one of the arms. There are as many
  parts as before, but that arm is now in series with the rest, and the block that is still to be
  reduced has one line fewer. A triangle at a terminal with two lines is the usual case.

**Trials.** Any other move swaps three lines for three, and only adds its error unless headway
follows. So it is *on trial*: headway makes all steps so far final, and the end of a round takes
back those made since.

**Why it ends.** No move adds a part, so the parts can become fewer only so often. The cut vertices
lie along one path, so there is room for only so many, and one goes only when parts merge. That
bounds the headway. Between one headway and the next there is at most one new round for each
strategy, and a guide allows only so many steps, as ``planar_guide`` shows.
"""

import heapq
import itertools
import random
from collections.abc import Iterable
from typing import NamedTuple

from ..._core.messages import Progress
from ..._core.numbers import NoSolutionError, plain
from .moves import Effect, Move, Rank, moves_near, rank_of
from .planar_guide import STRATEGIES, Guide, Strategy
from .workbench import Workbench

# A new guide takes time in proportion to the parts on the bench, so a long network that needs one
# for each step would take quadratic time. The guides that are charged (see _afford_guide) may
# therefore cover only this many parts between them.
_GUIDE_BUDGET = 30_000
# A block of more lines that is not planar is not worth a guide: it would shrink a little, slowly.
_LARGEST_NON_PLANAR = 2000


class _Offer(NamedTuple):
    rank: Rank
    #: Settles a tie: the order of arrival, or with a seed a random number.
    turn: float
    move: Move


class _Agenda:
    """The moves on offer, best first. Only what changed on the bench is looked at again."""

    def __init__(self, bench: Workbench, seed: int | None) -> None:
        self._bench = bench
        self._heap: list[_Offer] = []
        seed = plain(seed)  # random takes none of numpy's integers
        self._random = None if seed is None else random.Random(seed)
        self._arrivals = itertools.count()

    def take_best(self) -> Move | None:
        """Remove the best admissible move from the agenda. None if there is none."""
        bench = self._bench
        for_changes = (moves_near(bench, bench.parts[part].ends) for part in bench.changed)
        self._offer(itertools.chain.from_iterable(for_changes))
        bench.changed.clear()
        while self._heap:
            offer = heapq.heappop(self._heap)
            if self._rank(offer.move) == offer.rank:
                return offer.move
            # The bench has changed since the offer. The move queues again if it is still possible.
            self._offer([offer.move])
        return None

    def _offer(self, moves: Iterable[Move]) -> None:
        for move in dict.fromkeys(moves):  # each only once
            rank = self._rank(move)
            if rank is not None:
                turn = self._random.random() if self._random else next(self._arrivals)
                heapq.heappush(self._heap, _Offer(rank, turn, move))

    def _rank(self, move: Move) -> Rank | None:
        rank = rank_of(self._bench, move)
        if self._random and rank is not None and rank.effect == Effect.PREPARES_MERGE:
            return Rank(Effect.PREPARES_MERGE)  # all alike, so that the seed chooses among them
        return rank


class Search:
    """Reduces what is on a workbench, as far as it can."""

    def __init__(self, bench: Workbench, seed: int | None, progress: Progress | None) -> None:
        #: Whether a move has ever been passed over because its formula had no usable solution.
        #: It is never reset: it helps to explain a stuck search, and it ends the free guides.
        self.formula_refused = False
        #: Whether the search ran out of its budget before it ran out of strategies.
        self.gave_up = False
        self._bench = bench
        self._agenda = _Agenda(bench, seed)
        self._progress = progress
        # Counted in parts. The second term lets any network, however large, try each strategy once.
        self._budget_left = _GUIDE_BUDGET + len(STRATEGIES) * bench.size

    def run(self) -> None:
        """Play rounds until one part is left, or the search is stuck, or it gives up."""
        bench = self._bench
        bench.keep()
        tried = 0  # the strategies started since the last round with headway
        while True:
            made_headway = self._play_round()
            if made_headway:
                tried = 0
            if bench.size <= 1 or tried == len(STRATEGIES):
                return
            if not (self._afford_guide(tried == 0) and self._start_guide(STRATEGIES[tried])):
                self.gave_up = True
                return
            tried += 1

    def _afford_guide(self, is_first_strategy: bool) -> bool:
        """Charge a new guide to the budget, and say whether the search may go on.

        On a planar network with perfect nodes the first strategy always makes headway, provided
        that no formula refuses. Such a search must never be given up, so it is not charged.
        """
        if is_first_strategy and not self.formula_refused:
            return True
        self._budget_left -= self._bench.size
        return self._budget_left >= 0

    def _play_round(self) -> bool:
        """Make moves until none is on offer. Returns whether there was any headway."""
        bench, made_headway = self._bench, False
        element_count = len(bench.arithmetic.values)
        while move := self._agenda.take_best():
            size, cut_vertex_count = bench.size, len(bench.cut_vertices)
            self._make(move)
            if bench.size < size or len(bench.cut_vertices) > cut_vertex_count:
                bench.keep()
                made_headway = True
            if self._progress:
                # The work is done when one part is left.
                self._progress(max(0, element_count - bench.size + 1), element_count)
        bench.take_back()
        return made_headway

    def _make(self, move: Move) -> None:
        """Make the move, or pass it over. It is then offered again only after a change near it."""
        try:
            if move.kind == "series":
                self._bench.series(*move.nodes)
            elif move.kind == "star to triangle":
                self._bench.star_to_triangle(*move.nodes)
            else:
                self._bench.triangle_to_star(move.nodes)
        except NoSolutionError:
            self.formula_refused = True

    def _start_guide(self, strategy: Strategy) -> bool:
        """Returns whether the guide is worth following."""
        bench = self._bench
        bench.find_cut_vertices()
        lines = bench.present_lines()
        bench.guide = Guide(lines, bench.cut_vertices, strategy)
        bench.changed.extend(lines)  # any line may now have a move
        return bench.guide.largest_non_planar <= _LARGEST_NON_PLANAR

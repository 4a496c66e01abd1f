"""The tables that look for puzzles on which polypack is far behind. Times are CPU seconds."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from math import inf

from bench.browser import Chromium
from bench.families import Case
from bench.peers import peers_for
from bench.processes import Timing, polypack_answers
from bench.tables import Table, seconds, times
from polypack.api import Queens

_HARD_SEEDS = 10
_SWEEP_SEEDS = {"first": 3, "count": 2}
_HARD_LIMIT, _SWEEP_LIMIT = 10.0, 5.0
_ALWAYS_ENOUGH, _WITH_NO_PEER, _FIRST_SOLUTION = 1.0, 3.0, 5.0
_WORST = 10


@dataclass
class Race:
    """One case, run by polypack with each seed and then by its peers."""

    case: Case
    ours: list[float] = field(default_factory=list)
    peer: str = ""
    peer_seconds: float = inf
    answers: set[int] = field(default_factory=set)

    def __post_init__(self) -> None:
        self._puzzles = self.case.puzzles()
        if self.case.answer is not None:
            self.answers.add(self.case.answer)

    def run_ours(self, seed: int, limit: float) -> float:
        case = self.case
        options = f"--jobs 1 --seed {seed} --symmetry {case.symmetry}"
        answers, timing = polypack_answers(self._puzzles, case.task == "first", options, limit)
        self.answers.update(answers)
        self.ours.append(timing.cpu_seconds)
        return timing.cpu_seconds

    def run_peers(self, limit: float, enough: float = 0) -> None:
        """Each has until the limit or the best time so far. None starts once that is `enough`."""
        first = self.case.task == "first"
        if not first and self.case.symmetry != "none":
            return
        entrants = [peers_for(puzzle, first=first) for puzzle in self._puzzles]
        for name in entrants[0]:
            left = allowed = min(limit, self.peer_seconds)
            for peers in entrants:
                if left > 0:
                    left -= self._noted(peers[name](left))
            if left > 0:
                self.peer, self.peer_seconds = name, allowed - left
            if self.peer_seconds <= enough:
                break

    def _noted(self, timing: Timing) -> float:
        if timing.cpu_seconds < inf:
            self.answers.add(timing.found)
        return timing.cpu_seconds

    def answer(self) -> str:
        if len(self.answers) != 1:
            return f"DIFFER: {sorted(self.answers)}" if self.answers else "unknown"
        (found,) = self.answers
        return f"{found:,}" if self.case.task == "count" else "exists" if found else "none"

    def spread(self, limit: float) -> str:
        least, most = (_within(time, limit) for time in (min(self.ours), max(self.ours)))
        return least if least == most else f"{least} to {most}"

    def best_peer(self, otherwise: str) -> str:
        return f"{self.peer} {seconds(self.peer_seconds)}" if self.peer else otherwise


def _within(time: float, limit: float) -> str:
    return seconds(time) if time < inf else f"over {seconds(limit)}"


def _require_agreement(races: Iterable[Race]) -> None:
    if wrong := [race.case.name for race in races if len(race.answers) > 1]:
        raise SystemExit(f"The answers differ on {', '.join(wrong)}.")


def _bound(race: Race) -> float:
    bound = max(_ALWAYS_ENOUGH, 2 * race.peer_seconds) if race.peer else _WITH_NO_PEER
    if race.peer and race.case.name.startswith("edges"):
        bound = max(_ALWAYS_ENOUGH, race.peer_seconds)
    return min(bound, _FIRST_SOLUTION) if race.case.task == "first" else bound


def hard(cases: Sequence[Case], browser: Chromium | None) -> Table:
    yield [f"Hard puzzles: whole process, one thread, the least and most of {_HARD_SEEDS} seeds"]
    yield ["puzzle", "answer", "polypack", "best peer", "bound", "met", "Chromium", "met"]
    races = []
    for race in map(Race, cases):
        races.append(race)
        for seed in range(_HARD_SEEDS):
            if race.run_ours(seed, _HARD_LIMIT) == inf:
                break
        # A peer that is slower than our slowest seed matters only if we miss the bound for none.
        worst = max(race.ours)
        limit = _HARD_LIMIT if worst > _WITH_NO_PEER else max(worst, _ALWAYS_ENOUGH)
        race.run_peers(limit)
        bound = _bound(race)
        yield [
            race.case.name,
            race.answer(),
            race.spread(_HARD_LIMIT),
            race.best_peer(f"none in {seconds(limit)}"),
            seconds(bound),
            "yes" if worst <= bound else "NO",
            *(_in_chromium(race, browser) if browser and race.case.problems == 1 else ["", ""]),
        ]
    _require_agreement(races)


def _in_chromium(race: Race, browser: Chromium) -> list[str]:
    """By the wall clock, against three times the command line with the same seed, plus a second."""
    case, bound = race.case, 3 * min(race.ours[0], _HARD_LIMIT) + 1
    limit = max(2 * bound, _HARD_LIMIT)
    timing = browser.answer(case.make(), case.symmetry, case.task == "first", limit)
    if timing.seconds < inf:
        race.answers.add(timing.found)
    return [_within(timing.seconds, limit), "yes" if timing.seconds <= bound else "NO"]


def sweep(cases: Sequence[Case]) -> list[Table]:
    """Every row, and then the worst."""
    start_up = min(
        polypack_answers([Queens(4)], False, "--jobs 1")[1].cpu_seconds for _ in range(3)
    )
    races: list[Race] = []
    headings = ["puzzle", "answer", "polypack", "best peer", "behind"]

    def behind(race: Race) -> float:
        best = min(*race.ours, race.peer_seconds, _SWEEP_LIMIT)
        return min(max(race.ours), _SWEEP_LIMIT) / max(best, start_up)

    def row(race: Race) -> list[str]:
        ratio = "over " * (inf in race.ours) + times(behind(race))
        return [race.case.name, race.answer(), race.spread(_SWEEP_LIMIT), race.best_peer(""), ratio]

    def every() -> Table:
        yield [
            "The sweep: our slowest seed against the best of our seeds and the peers, "
            f"or against our start-up of {seconds(start_up)} if that is more"
        ]
        yield headings
        for race in map(Race, cases):
            for seed in range(_SWEEP_SEEDS[race.case.task]):
                race.run_ours(seed, _SWEEP_LIMIT)
            race.run_peers(min(*race.ours, _SWEEP_LIMIT), enough=start_up)
            races.append(race)
            yield row(race)

    def worst() -> Table:
        yield [f"The worst {min(_WORST, len(races))} of {len(races)}"]
        yield headings
        ranked = sorted(races, key=lambda race: (inf in race.ours, behind(race)), reverse=True)
        yield from map(row, ranked[:_WORST])
        _require_agreement(races)

    return [every(), worst()]

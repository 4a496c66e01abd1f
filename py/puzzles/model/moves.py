"""How a solution comes apart: by straight slides, each of one piece or of several."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from polypack.puzzles.model.space import Cell, shifted


@dataclass(frozen=True)
class Move:
    pieces: tuple[int, ...]
    """Their places in the solution's `pieces`, from 0."""
    direction: Cell
    steps: int | None
    """None for the slide that takes them away. Each heap then goes on from where it lay before."""


@dataclass(frozen=True)
class Disassembly:
    verdict: Literal["buildable", "locked", "undecided"]
    """It is undecided if the search outgrew its memory. Turning moves are never tried."""
    level: str | None = None
    """The moves that each split takes, as in "12.3". Only the first number is a true minimum."""
    moves: tuple[Move, ...] = ()


class Stage(NamedTuple):
    """A move, with the heap in hand just before it."""

    move: Move
    offsets: dict[int, Cell]
    """For each piece of the heap, how far it has come from its place in the solution."""


def stages(moves: Sequence[Move], pieces: int) -> Iterator[Stage]:
    whole: dict[int, Cell] = dict.fromkeys(range(pieces), (0, 0, 0))
    heaps = dict.fromkeys(range(pieces), whole)
    for move in moves:
        heap = heaps[move.pieces[0]]
        yield Stage(move, dict(heap))
        if move.steps is None:
            taken = {piece: heap.pop(piece) for piece in move.pieces}
            heaps |= dict.fromkeys(taken, taken)
        else:
            for piece in move.pieces:
                heap[piece] = shifted(heap[piece], move.direction, move.steps)

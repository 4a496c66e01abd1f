"""The moves of a solution as steps that a person can follow, in either direction."""

from collections.abc import Sequence
from operator import mul
from typing import NamedTuple

from polypack.puzzles.model.grids import Cell
from polypack.puzzles.model.moves import Move, stages
from polypack.puzzles.model.solution import Solution
from polypack.puzzles.model.space import shifted

ONLY_SLIDES = "Turning moves are not tried."


class Step(NamedTuple):
    """A move in the order of taking apart. Only the heap in hand is on show."""

    move: Move
    offsets: dict[int, Cell]
    """For each piece of the heap, how far it has come from its place, before the move."""
    shift: Cell
    """For a slide that goes on for ever, far enough to be clear of the rest."""
    taking: str
    building: str


def steps_of(solution: Solution, names: Sequence[str]) -> list[Step]:
    """`names` are what to call the pieces."""
    steps = []
    for move, offsets in stages(solution.moves, len(solution.pieces)):
        distance = move.steps or _clear_of(solution, move, offsets)
        shift = shifted((0, 0, 0), move.direction, distance)
        steps.append(Step(move, offsets, shift, taking(move, names), building(move, names)))
    return steps


def taking(move: Move, names: Sequence[str]) -> str:
    pieces, (way, _) = _listed(move, names), _words_for(move.direction)
    them = "it" if len(move.pieces) == 1 else "them"
    return f"Slide {pieces} {way}" + (
        f" by {move.steps}" if move.steps else f" and take {them} away"
    )


def building(move: Move, names: Sequence[str]) -> str:
    if move.steps is None:
        return f"Slide {_listed(move, names)} in from {_words_for(move.direction)[1]}"
    return taking(Move(move.pieces, shifted((0, 0, 0), move.direction, -1), move.steps), names)


def _words_for(direction: Cell) -> tuple[str, str]:
    """Where it leads, and where something comes from that has gone that way."""
    x, y, z = direction
    if z:
        return ("up", "above") if z > 0 else ("down", "below")
    sides = [("front", "back")[y > 0]] * bool(y) + [("left", "right")[x > 0]] * bool(x)
    return f"to the {' '.join(sides)}", f"the {' '.join(sides)}"


def _listed(move: Move, names: Sequence[str]) -> str:
    *most, last = (names[piece] for piece in move.pieces)
    return f"{', '.join(most)} and {last}" if most else last


def _clear_of(solution: Solution, move: Move, offsets: dict[int, Cell]) -> int:
    def places(piece: int) -> list[int]:
        cells = (shifted(cell, offsets[piece]) for cell in solution.pieces[piece].cells)
        return [sum(map(mul, cell, move.direction)) for cell in cells]

    rear = min(min(places(piece)) for piece in move.pieces)
    front = max(max(places(piece)) for piece in offsets.keys() - move.pieces)
    return max(0, front - rear) // sum(map(mul, move.direction, move.direction)) + 2

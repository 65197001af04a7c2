"""What a user may say that a column holds, and what that makes of its header."""

from collections.abc import Mapping
from typing import TypeAlias

from ..._core.messages import option, warn
from .grammar import Header, parse_header
from .words import LENGTH, NO_UNIT, PLAIN, PROBABILITY, QUANTITIES, TIME, UNITS, Claim, Unit

#: From the user's name for a column to what they say that it holds.
Renaming: TypeAlias = Mapping[Header, Header]


def to_rename(theirs: str = "THEIRS", ours: str = "OURS") -> str:
    return option("columns", theirs, ours)


def renaming_of(columns: Mapping[str, str]) -> Renaming:
    for theirs, ours in columns.items():
        if not parse_header(ours).claim:
            raise ValueError(f"{theirs!r} cannot be {ours!r}: choose from {', '.join(QUANTITIES)}")
    return {parse_header(theirs): parse_header(ours) for theirs, ours in columns.items()}


def refers_to(theirs: Header, header: Header) -> bool:
    """Whether a user who writes ``theirs`` means this header. They may leave out its unit."""
    if not header.name:  # A header such as "%" or "#" has no letters to go by.
        return theirs.text == header.text
    return theirs.name == header.name and theirs.measure.written in ("", header.measure.written)


def given_for(header: Header, renaming: Renaming) -> Header | None:
    return next((ours for theirs, ours in renaming.items() if refers_to(theirs, header)), None)


def renamed(header: Header, ours: Header) -> Header:
    """The header with the role that the user gives it. It keeps its unit unless they give one."""
    dimension = ours.dimension
    measure = ours.measure if ours.measure.written else header.measure
    stated, new = header.measure.unit, measure.unit
    # "(m)" may be minutes, and "(a)" a footnote.
    is_unclear = header.measure.written in ("m", "a") and dimension is not LENGTH
    if header.measure.leftover or is_unclear:
        stated = PLAIN

    if ours.role in ("failure_rate", "repair_rate"):
        if stated.time == 1 or (header.claim and header.dimension is TIME and stated == PLAIN):
            raise ValueError(
                f"the column {header.text!r} holds times, and a rate is 1 over a time: "
                "it can be mtbf, mttf or repair_time"
            )
        # However the header is worded, a length or a scale in it shows that the rate is not plain.
        if not new.length and new.multiplier == 1:
            signs = (unit for unit in header.units if unit not in (UNITS["m"], UNITS["ft"]))
            stated = next((unit for unit in signs if unit.length or unit.multiplier != 1), stated)
    # Above a probability, "(1000 h)" only says when it holds, and "fit" that it was fitted.
    if dimension not in (NO_UNIT, PROBABILITY) and not _may_become(stated, new):
        raise ValueError(
            f"the column {header.text!r} cannot be {ours.text!r}, which would change what its "
            "header says that it measures: keep its unit, as in 'failure_rate (1/km/yr)' or "
            "'failure_rate (FIT)'"
        )
    if header.measure.suits(dimension) and stated not in (PLAIN, new):
        warn(f"the column {header.text!r} is read as {ours.text!r}, against the unit in its header")
    return header._replace(measure=measure, role=ours.role, claim=Claim.USER)


def _may_become(stated: Unit, new: Unit) -> bool:
    """A user may supply a unit of time, or correct it. All else that a header states stays."""
    same_power_of_time = stated.time == new.time or (stated.length <= 0 and not stated.clock)
    same_scale = stated.length == new.length and stated.multiplier == new.multiplier
    return stated == PLAIN or (same_power_of_time and same_scale)

"""Triangles and stars, with sides and arms named by their corners."""

from collections.abc import Iterator
from typing import Generic, NamedTuple, TypeVar

from .numbers import Value_co

T = TypeVar("T")


class Triangle(NamedTuple, Generic[Value_co]):
    """One value for each side of the triangle with corners a, b and c."""

    ab: Value_co
    bc: Value_co
    ca: Value_co


class Star(NamedTuple, Generic[Value_co]):
    """One value for each arm of a star, named by the corner that it reaches."""

    a: Value_co
    b: Value_co
    c: Value_co


def rotations(x: T, y: T, z: T) -> Iterator[tuple[T, T, T]]:
    """The three values as seen from each corner in turn, so a formula is written for one."""
    yield from ((x, y, z), (y, z, x), (z, x, y))

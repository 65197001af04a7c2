"""The one table of words: what a column can hold, and the units and scales that it may be in."""

from enum import IntEnum
from fractions import Fraction
from itertools import product
from typing import NamedTuple


class Unit(NamedTuple):
    """So many hours to the power ``time``, times kilometres to the power ``length``."""

    size: Fraction = Fraction(1)
    time: int = 0
    length: int = 0
    #: The short name of the unit of time that it is counted in, if any: "yr" for 1/km/yr.
    clock: str = ""

    @property
    def has_dimension(self) -> bool:
        return bool(self.clock or self.length)

    @property
    def multiplier(self) -> Fraction:
        """The size apart from the unit of time: 1 for 1/yr and for 1/h, but 1e-9 for FIT."""
        return self.size / HOURS[self.clock or "h"] ** self.time


PLAIN = Unit()

_TIMES = {
    "s sec secs second seconds": Fraction(1, 3600),
    "min mins minute minutes": Fraction(1, 60),
    "h hr hrs hour hours godz ч час": Fraction(1),
    "d day days": Fraction(24),
    "wk wks week weeks": Fraction(168),
    "month months": Fraction(730),
    "yr y yrs year years a annum rok год": Fraction(8760),
}
#: The length of each unit of time in hours, under the short name that results give it.
HOURS = {words.split()[0]: hours for words, hours in _TIMES.items()}

_SPELLINGS = {
    **{words: Unit(hours, time=1, clock=words.split()[0]) for words, hours in _TIMES.items()},
    "m metre metres meter meters м": Unit(Fraction(1, 1000), length=1),
    "km kilometre kilometres kilometer kilometers км": Unit(length=1),
    "ft foot feet": Unit(Fraction("0.0003048"), length=1),
    "kft": Unit(Fraction("0.3048"), length=1),
    "mi mile miles": Unit(Fraction("1.609344"), length=1),
    "fit fits": Unit(Fraction(1, 10**9), time=-1, clock="h"),
    "fpmh": Unit(Fraction(1, 10**6), time=-1, clock="h"),
    "‰": Unit(Fraction(1, 1000)),
    "% percent": Unit(Fraction(1, 100)),
    "thousand": Unit(Fraction(10**3)),
    "million": Unit(Fraction(10**6)),
    "billion": Unit(Fraction(10**9)),
    # What is counted has no size.
    "pu f fail failure failures fault faults outage outages occ occurrences events": PLAIN,
    "repair repairs no number circuit cct ckt unit": PLAIN,
}
UNITS = {word: unit for words, unit in _SPELLINGS.items() for word in words.split()}
#: Names that are their own unit, each with that unit's word.
UNIT_OF_NAME = {"fitrate": "fit"} | {word: word for word in ("fit", "fits", "fpmh", "km", "miles")}
#: Words that are a unit at the end of any header. With "km" among them, "to km" would be a "to".
ENDINGS = {"percent", *" ".join(_TIMES).split()} - {"a", "month", "months"}
#: The letters and digits of what may follow a name that takes no unit, as "(Y/N)" does.
REMARKS = {"", "no", "yn", "yesno", "10", "01", "tf", "truefalse", "bool"}


class Dimension(NamedTuple):
    #: The powers of time and of length that a unit may have.
    powers: tuple[tuple[int, int], ...]
    #: Units to suggest in an error message.
    examples: str


PROBABILITY = Dimension(((0, 0),), "% or none")
TIME = Dimension(((1, 0),), "s, min, h, d, wk, month or yr")
RATE = Dimension(((-1, 0),), "1/h, 1/d, 1/yr or the like")
RATE_OR_RATE_PER_LENGTH = Dimension(((-1, 0), (-1, -1)), "1/h, 1/yr, FIT, 1/km/yr or the like")
LENGTH = Dimension(((0, 1),), "m, km, ft, kft or mi")
NO_UNIT = Dimension((), "none")


class Quantity(NamedTuple):
    #: What the column is for. Columns with the same purpose are rivals.
    purpose: str
    dimension: Dimension = NO_UNIT
    #: What a header may add to its name, as "Failure rate λ" and "Repair time (MTTR)" do.
    symbols: str = ""


#: By role, which is what a user may rename a column to. Among fallbacks, the earlier role is used.
QUANTITIES = {
    "name": Quantity("name"),
    "from": Quantity("from"),
    "to": Quantity("to"),
    "reliability": Quantity("failure", PROBABILITY),
    "unreliability": Quantity("failure", PROBABILITY),
    "failure_rate": Quantity("failure", RATE_OR_RATE_PER_LENGTH, "λ lambda"),
    "mttf": Quantity("failure", TIME, "mttf"),
    "mtbf": Quantity("failure", TIME, "mtbf"),
    "unavailability": Quantity("failure", PROBABILITY, "u for"),
    "availability": Quantity("failure", PROBABILITY, "a"),
    "repair_rate": Quantity("repair", RATE, "μ mu"),
    "repair_time": Quantity("repair", TIME, "r mttr mdt"),
    "length": Quantity("length", LENGTH, "l"),
    "in_service": Quantity("status"),
    "out_of_service": Quantity("status"),
    "status": Quantity("status"),
    "num_parallel": Quantity("circuits"),
    "parallel": Quantity("circuits"),
    "unused": Quantity("none"),
}
LABELS = "name", "from", "to"


class Claim(IntEnum):
    """How strong a column's claim to its role is. Of rival columns, the strongest is used."""

    NONE, LAST_RESORT, FALLBACK, NAME, USER = range(5)


def _joined(*parts: str) -> str:
    """Each name that takes one choice from every part, where "|" parts the choices."""
    return " ".join(map("".join, product(*(part.split("|") for part in parts)))) + " "


# The names of each role, as letters and digits in lower case. These always have it.
_SURE_NAMES = {
    "name": "name id label element elementname component line linename lineid link branch edge",
    "from": _joined("from|source|start", "|bus|node", "|id|name")
    + _joined("bus|node", "from|source|start|1|a", "|id|name")
    + "fbus",
    "to": _joined("to|target|end|destination", "|bus|node", "|id|name")
    + _joined("bus|node", "to|target|end|destination|2|b", "|id|name")
    + "tbus",
    "reliability": "reliability successprobability probabilityofsuccess",
    "unreliability": "unreliability failureprobability probabilityoffailure",
    "failure_rate": "failurerate failrate lambda λ",
    "repair_rate": "repairrate mu μ",
    "repair_time": "repairtime mttr meantimetorepair meanrepairtime repairduration outageduration",
    "unused": "unused",
}
# These have it unless a column with a sure name serves the purpose.
_FALLBACKS = {
    "mttf": "mttf meantimetofailure",
    "mtbf": "mtbf meantimebetweenfailures meantimebetweenfailure",
    "unavailability": "unavailability unavail forcedoutagerate for",
    "availability": "availability avail",
    "repair_time": "timetorepair averagerepairtime avgrepairtime averagerepairduration",
    "length": "length len linelength cablelength sectionlength routelength distance",
    "in_service": "inservice isinservice lineinservice inserv inoperation inuse",
    "out_of_service": "outofservice isoutofservice notinservice outserv oos inactive disabled "
    "offline retired decommissioned",
    "status": "status stat brstatus branchstatus linestatus servicestatus servicestate active "
    "isactive operatingstatus operationalstatus enabled isenabled online energized energised "
    "operational",
    # "circuit" and "ckt" are left out: they tell one circuit from another, and count nothing.
    "num_parallel": "numparallel nparallel parallelcount circuitcount "
    + _joined("|n|no|nr|num|noof|numberof", "circuits|ckts|parallelcircuits|parallellines"),
    "parallel": "parallel",
}
# Fallbacks that need a unit of time or length: "r" is as often a resistance, "U" a voltage.
_WITH_A_UNIT = {
    "failure_rate": "failures faults outages failurefrequency faultrate outagerate λp lambdap "
    "forcedoutagerate outagefrequency permanentfailurerate permanentoutagerate permoutrate "
    "fit fits fitrate fpmh",
    "unavailability": "u",
    "repair_time": "r repair",
    "length": "l km miles",
}
# These need one too. A new name goes here, where it cannot displace a column or clash with one.
_LAST_RESORTS = {"repair_time": "mdt meandowntime meanoutageduration averageoutageduration"}


def _index(table: dict[str, str], claim: Claim) -> dict[tuple[str, str], Claim]:
    return {(name, role): claim for role, names in table.items() for name in names.split()}


#: By name and role, the claim that the name gives. The first are those that need a unit for it.
NEED_A_UNIT = _index(_WITH_A_UNIT, Claim.FALLBACK) | _index(_LAST_RESORTS, Claim.LAST_RESORT)
CLAIMS = NEED_A_UNIT | _index(_SURE_NAMES, Claim.NAME) | _index(_FALLBACKS, Claim.FALLBACK)
#: Pairs of names that mean from and to together, in a file that has no other header.
PAIRS_OF_ENDS = (
    "bus0-bus1 upstreambus-downstreambus upstream-downstream sendingbus-receivingbus "
    "sendingend-receivingend hvbus-lvbus src-dst i-j u-v"
)

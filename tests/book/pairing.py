"""Pair each number of a result with its own expectation. expected/__init__.py has the forms."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from tests.book.expected import Declared, Labelled
from tests.book.rounding import SLOT, numbers_in, shows, words_of

KINDS = "QUOTES", "TABLES", "PRINTS", "FIGURES"


class Pairing(NamedTuple):
    #: What is wrong, and how to mend it.
    faults: list[str]
    #: The keys that were used, each as its path: the kind, perhaps a scope, and the key.
    used: set[tuple[str, ...]]


def _flat(expected):
    if isinstance(expected, str):
        return list(numbers_in(expected))
    if isinstance(expected, Iterable):
        return [value for part in expected for value in _flat(part)]
    return [expected]


def _compare(where, numbers, expected, digits=None):
    values = _flat(expected)
    if len(numbers) != len(values):
        return [f"{where} needs one value for each of {list(numbers)}, and has {len(values)}"]
    return [
        f"{where} shows {number}, but {value} is expected"
        for number, value in zip(numbers, values, strict=True)
        if value is None or callable(value) or not shows(number, value, digits)
    ]


def _keys_naming(result, keys):
    return [key for key in keys if any(key in text for text in result.known_by)]


def declaration(result, expectations):
    """The key that says why this result needs no expectation, if there is one."""
    declared = [k for k, value in expectations[result.kind].items() if isinstance(value, Declared)]
    if result.kind == "QUOTES":
        return next((key for key in declared if key in result.known_by), None)
    return next(iter(_keys_naming(result, declared)), None)


def label_columns(result, expectations):
    """The places of the columns that are declared to hold labels."""
    tables = expectations["TABLES"]
    found = [tables[key] for key in _keys_naming(result, tables)]
    labels = [label for each in found if isinstance(each, Labelled) for label in each.labels]
    return {place for place, title in enumerate(result.header) if title in labels}


def _pair_quote(result, expectations):
    (key,), ((text,),), quotes = result.known_by, result.rows, expectations["QUOTES"]
    if key not in quotes:
        return Pairing([f"the quote {text} has no expectation: add to QUOTES  {key!r}: ..."], set())
    faults = _compare(f"QUOTES[{key!r}]", numbers_in(text), quotes[key], result.digits)
    return Pairing(faults, {("QUOTES", key)})


def _pair_table(result, expectations):
    keys = _keys_naming(result, expectations["TABLES"])
    labels = label_columns(result, expectations)
    rows = [
        [n for place, cell in enumerate(row) if place not in labels for n in numbers_in(cell)]
        for row in result.rows
    ]
    if len(keys) != 1:
        name = result.known_by[0] if result.known_by else ""
        fault = f"the table {name!r} needs one key in TABLES (its name, or words of its caption)"
        return Pairing([f"{fault}, and has {keys}. Its numbers are {rows}"], set())
    where, expected = f"TABLES[{keys[0]!r}]", expectations["TABLES"][keys[0]]
    expected = expected.rows if isinstance(expected, Labelled) else expected
    faults = []
    if len(rows) != len(expected):
        faults.append(f"{where} has {len(expected)} rows, and the page has {len(rows)}: {rows}")
    else:
        for place, (numbers, values) in enumerate(zip(rows, expected, strict=True), start=1):
            faults += _compare(f"{where}, row {place},", numbers, values)
    return Pairing(faults, {("TABLES", keys[0])})


def _fits(key, line):
    if words_of(key) != words_of(line):
        return False
    pairs = zip(numbers_in(key), numbers_in(line), strict=True)
    return all(spelled in (SLOT, number) for spelled, number in pairs)


def _pair_lines(result, expectations):
    kind, entries = result.kind, expectations[result.kind]
    scopes = [key for key, value in entries.items() if isinstance(value, dict)]
    # A scope's own keys come first, and so win.
    known = {(kind, s, k): v for s in _keys_naming(result, scopes) for k, v in entries[s].items()}
    known |= {(kind, k): v for k, v in entries.items() if not isinstance(v, dict | Declared)}
    faults, lines = [], defaultdict(list)
    for (line,) in result.rows:
        if path := next((path for path in known if _fits(path[-1], line)), None):
            lines[path].append(line)
        else:
            faults.append(
                f"the line {line!r}, of {result.known_by[0][:50]!r}, has no expectation: "
                f"add to {kind}  {words_of(line)!r}: ..."
            )
    for path, found in lines.items():
        where = kind + "".join(f"[{key!r}]" for key in path[1:])
        expected = known[path] if isinstance(known[path], list) else [known[path]]
        if len(found) != len(expected):
            faults.append(f"{where} needs a list with one entry for each of {found}")
            continue
        for line, values in zip(found, expected, strict=True):
            pairs = zip(numbers_in(path[-1]), numbers_in(line), strict=True)
            faults += _compare(where, [n for spelled, n in pairs if spelled == SLOT], values)
    return Pairing(faults, set(lines))


def pair(result, expectations):
    if key := declaration(result, expectations):
        return Pairing([], {(result.kind, key)})
    way = {"QUOTES": _pair_quote, "TABLES": _pair_table}.get(result.kind, _pair_lines)
    return way(result, expectations)


def _paths(expectations):
    for kind, entries in expectations.items():
        for key, value in entries.items():
            if isinstance(value, dict):
                yield from ((kind, key, line) for line in value)
            else:
                yield kind, key


def faults_of(results, expectations):
    """Every number that is wrong or has no expectation, and every expectation left over."""
    pairings = [pair(result, expectations) for result in results]
    used = set().union(*(pairing.used for pairing in pairings))
    left_over = [
        f"nothing on the page answers to {kind}{list(keys)}: reword or remove it"
        for kind, *keys in _paths(expectations)
        if (kind, *keys) not in used
    ]
    return list(dict.fromkeys(fault for each in pairings for fault in each.faults)) + left_over

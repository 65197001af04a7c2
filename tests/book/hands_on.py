"""Random networks, and the means to put them before the pieces that a reader handles."""

import base64
import json
import math
import random
import zlib

from reliability.network import Network
from reliability.repairable import Rates


def write_page(folder, *pieces):
    """A bare page with these pieces. Returns the site to visit it on, by the name "page"."""
    head = (
        '<!DOCTYPE html><meta charset="utf-8"><meta name="viewport" content="width=device-width">'
    )
    (folder / "page.html").write_text(head + "".join(piece.markup for piece in pieces), "utf-8")
    return folder.as_uri()


def on_a_circle(nodes):
    turns = {node: math.tau * i / len(nodes) for i, node in enumerate(nodes)}
    return {node: (3 * math.cos(turn), 3 * math.sin(turn)) for node, turn in turns.items()}


def random_network(seed, lines, nodes=None):
    """A connected network from S to T. It may have spurs, and lines in parallel."""
    draw = random.Random(seed)
    count = nodes or draw.randint(max(2, lines // 3), 2 * lines // 3 + 1)
    names = ["S", "T", *(f"n{i}" for i in range(count - 2))]
    draw.shuffle(names)
    ends = [(node, draw.choice(names[:i])) for i, node in enumerate(names) if i]
    ends += [draw.sample(names, 2) for _ in range(lines - len(ends))]
    return Network([(f"L{i}", *pair) for i, pair in enumerate(ends)], "S", "T")


def random_values(seed, network, repair):
    draw = random.Random(seed)
    if repair:
        return {
            n: Rates(10 ** draw.uniform(-7, -3), draw.uniform(0.05, 0.2)) for n in network.names
        }
    return {name: draw.uniform(0.05, 0.95) for name in network.names}


def as_work(network, values):
    """What an address holds."""
    repair = isinstance(values[network.names[0]], Rates)
    return {
        "repair": repair,
        "source": network.source,
        "target": network.target,
        "nodes": [[node, *xy] for node, xy in on_a_circle(network.nodes).items()],
        "lines": [
            [*line, *(values[line.name] if repair else [values[line.name]])]
            for line in network.elements
        ],
    }


def address_of(work):
    text = base64.urlsafe_b64encode(json.dumps(work).encode()).rstrip(b"=")
    return f"#network={text.decode()}.{zlib.crc32(text):08x}"


def follow(page, address):
    """Follow a link within the page, and wait until the page has dealt with it."""
    page.evaluate(
        """(address) => new Promise((done) => {
          addEventListener("hashchange", () => done(), { once: true });
          location.hash = address;
        })""",
        address,
    )


def scores(page):
    """In full: the exact Q and R, or λ and μ; the same after the steps; and the error."""
    return page.locator(".scores [data-value]").evaluate_all(
        "(cells) => cells.map((cell) => Number(cell.dataset.value))"
    )


def drawn(page, selector=".line"):
    """The names of the lines on the drawing, or of whatever else is asked for."""
    return set(page.locator(selector).evaluate_all("(all) => all.map((g) => g.dataset.name)"))


def button(page, name):
    """The first of this name. A step has one on the drawing, and another in the list."""
    return page.get_by_role("button", name=name).first


def verdict(page):
    return page.locator(".hands-on .verdict").text_content()

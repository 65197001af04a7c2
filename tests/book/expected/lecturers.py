import random

from tests import oracles
from tests.oracles import in_parallel, in_series


def answers(student):
    draw = random.Random(student)
    data = {name: 1 + int(9 * draw.random()) for name in "12345"}
    e = {name: (x * 1e-4, 0.1) for name, x in data.items()}
    routes = (in_series(in_parallel(e[x], e["5"]), e[y]) for x, y in ("12", "43"))
    method = in_parallel(e["1"], e["4"])[0] + in_parallel(*routes)[0]
    return student, data.values(), method, oracles.steady_state(oracles.BRIDGE, "A", "B", e)[3]


TABLES = {"Three variants": [answers(student) for student in (1, 2, 3)]}

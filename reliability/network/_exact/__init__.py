"""The exact solver. It decides the elements one at a time, and merges the cases that agree.

Take a line ``a`` from S to M, then lines ``b`` and ``c`` in parallel from M to T. After each
decision, all that matters of the past is a *state*: which nodes are joined so far.

    level   state             if the element fails   if it works
    a       the start         FAILED                 "M joined to S"
    b       "M joined to S"   "M joined to S"        WORKS
    c       "M joined to S"   FAILED                 WORKS

That table is the *diagram*. It holds no values, so it is built once. Read from the bottom up,
it gives the reliability: p_c, then q_b p_c + p_b, then p_a (q_b p_c + p_b).

    diagram.py      the table's form
    order.py        which element to decide when, so that the states stay few
    sweep.py        builds the diagram in that order, within a budget of states
    evaluate.py     reads probabilities and importances off it
    mttf.py         integrates its reliability over time
    cuts.py         reads the minimal cuts off it
    weak_points.py  ranks those cuts, and the elements, by their share of the failure
    solver.py       ExactSolver, the public face, which checks the values and calls the others
    every_load.py   the same answers for all loads, from one sweep of each block
    bounds.py       past the budget, brackets the answer between those of two smaller networks
"""

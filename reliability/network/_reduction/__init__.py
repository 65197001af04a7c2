"""The papers' method, applied step by step to any network.

Take the bridge from A to B, with lines A–C, A–D, C–D, C–B and D–B. Nothing is in series or in
parallel. The triangle ACD becomes a star with centre Y1, because that leaves C and D with two
lines each. Two series steps then give two lines Y1–B, which merge in parallel, and a last
series step gives the one line A–B.

    reduce.py          reduce() itself: drops what is on no path, runs the search, sums up
    search.py          the loop: makes the best move on offer, and knows when to give up
    moves.py           which moves are admissible, and which of them is best
    planar_guide.py    which way to go on when no move lets anything merge
    workbench.py       the network as it changes: carries out a move, records it, can take it back
    arithmetic.py      the new elements' values, without repair or with it
    steps.py           the record that the caller gets
    relative_error.py  how far the result is from the exact answer, with rounding kept out

The words used throughout:

    part         an element on the workbench, given or made: a line, or a bus
    bus          the part that stands for a node that can fail
    cut vertex   a node that every path between the terminals passes, such as a terminal
    feed         the perfect line from the joined sources to one that can fail; no step shows it
    move         a step that might be taken
"""

"""Answers, and how they read. Nothing here solves anything.

solution.py   ``Solution``, the one kind of answer, and its comparison with the reduction
rows.py       the engineer's table of loads, as flat rows and as CSV
text.py       the whole report on a file, for a terminal
as_json.py    the same for a program
"""

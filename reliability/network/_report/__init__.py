"""Answers, and how they read. Nothing here solves anything.

solution.py   ``Solution``, the one kind of answer, and its comparison with the reduction
data.py       for a program: the engineer's table as rows and as CSV, and the JSON
text.py       the whole report on a file, for a terminal
"""

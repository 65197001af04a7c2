"""The command line: flags in, a report out. Nothing outside this folder prints.

arguments.py   the commands and their flags; ``main`` starts here
reproduce.py   the command ``reproduce``: the ledger as text or JSON
solve.py       the command ``solve``: from its flags to the calls that read, solve and report
terminal.py    prints a command's answer, warnings and errors, and its progress
"""

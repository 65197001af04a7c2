"""From a file to a network. ``read.py`` takes these stages in turn, each once, so start there.

    text.py, rows.py    bytes → text, in whatever encoding it was saved → numbered rows of cells
    workbook.py         the bytes of an .xlsx → the same rows, sheet by sheet
    table.py            rows → columns, each with its parsed header
    columns.py          all columns → the one that serves each purpose
    values.py           a row's numbers → a Chance, Rates or a failure rate
    elements.py         a row's labels, status and count → its elements

``grammar.py`` parses headers and units by the table in ``words.py``, ``renaming.py`` applies what
the user says of a header, and ``numbers.py`` parses a number. What is wrong raises a ValueError
where it is found. ``doubts.py`` warns of what is valid, but may not be what was meant.
"""

"""Problems with fresh numbers, for the page of practice and for a class's homework.

``kinds/`` has one module for each kind of problem, written with ``problem``, ``circuits``,
``working``, ``by_hand`` and ``slips``. ``lots`` draws a kind's numbers until the problem is fair,
``markup`` sets it as HTML, and ``sheets`` is ``make sheets``. ``exercises`` has the answers of the
chapters' own exercises. ``book/_ext/practice.py`` puts problems and answer boxes on the site.
"""

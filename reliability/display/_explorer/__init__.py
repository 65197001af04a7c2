"""Explorers: controls and a Python function of them, declared once.

In Jupyter an explorer becomes ipywidgets that call the function (``widgets``). In the book it
becomes HTML (``still``) with the same function compiled to JavaScript (``script``).
"""

from .explorer import STATIC_PAGE as STATIC_PAGE

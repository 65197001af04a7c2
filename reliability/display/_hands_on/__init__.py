"""Circuits that the reader handles. Each is one piece of HTML, for a page or a notebook alike."""

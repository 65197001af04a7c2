"""The scripts write a number as Python does, so that a page reads the same with them or without."""

import pytest

from reliability.display._browser import joined_script
from reliability.display._text import number, shortest

VALUES = [0, 4.246671e-9, 0.00123, 0.2309, 1234.56, 9999.96, 15761.9, -15761.9, 123456.7, 999999.9]


@pytest.mark.parametrize(("name", "in_python"), [("number", number), ("short", shortest)])
def test_a_script_writes_a_number_as_python_does(browser, name, in_python):
    cases = [[value, digits] for value in VALUES for digits in (1, 3, 5, 8)]
    with browser.new_page() as page:
        written = page.evaluate(
            f"(cases) => cases.map((each) => {joined_script('text.js')}.{name}(...each))", cases
        )
    assert written == [in_python(*case) for case in cases]

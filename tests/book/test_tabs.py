"""A tab that is used again must not carry one test's doings into the next."""

from tests.book.tabs import Tab

_PAGE = """<script>
const found = [sessionStorage.length, localStorage.length, matchMedia("print").matches];
onpagehide = () => sessionStorage.kept = localStorage.kept = 1;
if (location.hash) { new Image().src = "../outside.png"; throw new Error("a fault") }
</script>"""


def test_a_visit_reports_its_problems_and_leaves_nothing_behind(browser, tmp_path):
    (tmp_path / "page.html").write_text(_PAGE)
    tab = Tab(browser)
    with tab.page as page:
        tab.open(tmp_path.as_uri(), "page.html#faulty", typeset=True)
        page.emulate_media(media="print")
        outside = (tmp_path.parent / "outside.png").as_uri()
        assert {"a fault", f"asked for {outside}"} <= set(tab.leave())

        tab.open(tmp_path.as_uri(), "page.html", typeset=True)
        assert page.evaluate("found") == [0, 0, False]
        assert tab.leave() == []

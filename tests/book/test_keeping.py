"""A reader's work outlasts what they do in the browser, and a link reopens an explorer.

Playwright's Chromium has no page cache. tests/browsers goes Back and Forward with one.
"""

from playwright.sync_api import expect

from tests.book.hands_on import button, drawn, follow, scores, verdict
from tests.book.pages import SITE

#: As a lecturer may have it in their notes, so it must go on working.
PREPARED = (
    "#explorer-which-elements-does-the-supply-depend-on"
    "&element=40&table=as+printed&failure=12.5&repair=1&in-use=failure&end"
)
_REFUSE_TO_STORE = """const { setItem } = Storage.prototype;
Storage.prototype.setItem = function (...entry) {
  // The theme's own script cannot bear a refusal, so only our keys get one.
  if (entry[0].includes("#")) throw new DOMException("It is full", "QuotaExceededError");
  setItem.apply(this, entry);
}"""


def all_on_show(root):
    fields = root.locator("input, select").evaluate_all("(all) => all.map((each) => each.value)")
    return fields, root.locator(".live").text_content()


def work(page):
    return drawn(page), scores(page), page.get_by_label("Start from").input_value()


def build_a_network(page):
    page.locator(".editor summary").click()
    button(page, "Add a line").click()
    button(page, "to a star").click()
    assert page.get_by_label("Start from").input_value() == "Your own network"
    return work(page)


def test_a_network_outlasts_contents_a_reload_and_another_page(visit):
    page = visit("reduce-it-yourself", typeset=False)
    own = build_a_network(page)
    page.locator(".bd-toc-nav a").last.click()
    assert "network=" not in page.url
    for trip in (
        page.reload,
        lambda: (page.goto(f"{SITE.as_uri()}/install.html"), page.go_back()),
        lambda: page.goto(f"{SITE.as_uri()}/reduce-it-yourself.html"),
    ):
        trip()
        assert work(page) == own
        assert "damaged" not in verdict(page)


def test_there_is_a_way_back_from_a_slip_on_start_from(visit):
    page = visit("reduce-it-yourself", typeset=False)
    own = build_a_network(page)
    page.get_by_label("Start from").press("ArrowUp")
    page.reload()
    assert work(page) != own
    button(page, "Undo").click()
    assert work(page) == own

    for _ in range(3):
        page.get_by_label("Start from").press("ArrowUp")
    page.reload()
    page.get_by_label("Start from").select_option("Your own network")
    assert work(page) == own


def test_a_link_to_another_network_leaves_a_way_back_to_the_readers(visit):
    page = visit("reduce-it-yourself", typeset=False)
    button(page, "to a triangle").click()
    link, linked = page.url, work(page)
    own = build_a_network(page)
    page.goto(f"{SITE.as_uri()}/install.html")
    page.goto(link)
    assert work(page) == linked
    button(page, "Undo").click()
    assert work(page) == own


def test_a_page_works_where_the_browser_will_store_nothing(visit):
    page = visit("install", typeset=False)
    with page.add_init_script(_REFUSE_TO_STORE):
        page.goto(f"{SITE.as_uri()}/reduce-it-yourself.html")
        own = build_a_network(page)
        page.reload()
        assert work(page) == own


def test_a_link_reopens_an_explorer_as_it_was_set(visit):
    page = visit(
        "kovalev-serdyuk", permissions=["clipboard-read", "clipboard-write"], typeset=False
    )
    root = page.locator(".explorer:has([name=element])")
    root.locator("[name=element]").select_option("40")
    root.locator("[name=table]").select_option("as printed")
    root.locator(".setting").first.fill("12.5")
    button(root, "Copy a link").click()
    expect(root.get_by_text("Copied.")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()").endswith(f".html{PREPARED}")
    as_set = all_on_show(root)

    other = visit("kovalev-serdyuk", anchor=PREPARED)
    opened = other.locator(".explorer:has([name=element])")
    expect(opened.locator(".title")).to_be_in_viewport()
    button(opened, "Copy a link").click()
    expect(opened.locator(".reply")).not_to_be_empty()
    assert all_on_show(opened)[0] == as_set[0]
    assert (
        opened.locator(".live .readouts").inner_text()
        == root.locator(".live .readouts").inner_text()
    )

    # The link must not come back to undo what the reader does next.
    opened.locator("[name=repair]").press("End")
    changed = all_on_show(opened)
    for trip in (
        other.reload,
        lambda: (other.goto(f"{SITE.as_uri()}/install.html"), other.go_back()),
    ):
        trip()
        assert all_on_show(opened) == changed


def test_a_damaged_link_to_an_explorer_says_so_and_changes_nothing(visit):
    page = visit("kovalev-serdyuk", typeset=False)
    root = page.locator(".explorer:has([name=element])")
    for damaged in [
        PREPARED[:-1],
        PREPARED[:20],
        PREPARED[: PREPARED.index(".5")],
        PREPARED.replace("#explorer", "#exporer"),
        PREPARED.replace("12.5", "125"),
        PREPARED.replace("12.5", "12.S"),
        PREPARED.replace("=40", "=<b>"),
        PREPARED.replace("&repair=1", ""),
        PREPARED.replace("use=failure", "use=constructor"),
    ]:
        root.locator("[name=repair]").press("ArrowRight")
        before = all_on_show(root)
        expect(root.locator(".damage")).to_be_empty()
        follow(page, damaged)
        expect(root.get_by_text("It is damaged")).to_be_in_viewport()
        assert all_on_show(root) == before, damaged

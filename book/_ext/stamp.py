"""Tell Sphinx what it may not keep from the last build, since it cannot know what a page runs.

The stamp holds a digest of each thing that the last clean build was made from.

- If anything that a page could run differs from it, nothing is kept.
- Otherwise a page is run again if its text differs.
- After any change the site is written anew, since numbers, titles and links cross pages.

Contents are compared, not dates: a date misses an edit made while its page was running.
"""

import hashlib
import importlib.metadata
import json
import logging
import shutil
import sys
from collections.abc import Container, Iterable
from pathlib import Path

from catalogue import papers
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.environment import BuildEnvironment
from sphinx.util.logging import is_suppressed_warning

_SETTINGS = ("_config.yml", "pyproject.toml", "constraints.txt", "LICENSE")
CODE, SITE = "what pages run", "the whole site"


def _digest(files: Iterable[Path], *facts: object) -> str:
    contents = [(str(file), hashlib.sha256(file.read_bytes()).digest()) for file in sorted(files)]
    return hashlib.sha256(repr([contents, facts]).encode()).hexdigest()


def _files_in(folder: Path) -> set[Path]:
    """Every file but those that Python, an editor or a build leaves behind."""

    def is_litter(name: str) -> bool:
        return (
            name.startswith((".", "#")) or name.endswith("~") or name in ("__pycache__", "_build")
        )

    files = (file for file in folder.rglob("*") if file.is_file())
    return {file for file in files if not any(map(is_litter, file.relative_to(folder).parts))}


def digests(book: Path, page_names: Iterable[str]) -> dict[str, str]:
    """A digest of each page by its name, of all that pages run, and of everything."""
    files = _files_in(book)
    pages = files & {book / f"{name}.md" for name in page_names}
    for_browsers = {file for file in _files_in(book / "_static") if file.suffix in (".css", ".js")}
    run = files - pages - for_browsers | _files_in(book.parent / "reliability")
    run |= {book.parent / name for name in _SETTINGS}
    packages = (each.metadata for each in importlib.metadata.distributions())  # slow, so read once
    installed = {f"{each['Name']} {each['Version']}" for each in packages}
    # All that one page takes from another while it is read. The rest waits until it is written.
    chapters = [(paper.name, paper.chapter) for paper in papers(book)]
    code = _digest(run, sys.version, sorted(installed), chapters)
    texts = {page.relative_to(book).with_suffix("").as_posix(): _digest([page]) for page in pages}
    return texts | {CODE: code, SITE: _digest(files, code)}


def _sources(app: Sphinx) -> dict[str, str]:
    found = digests(Path(app.srcdir), app.config.external_site_map)
    return found | {SITE: _digest([], found[SITE], app.outdir, app.config.nitpicky)}


def _empty(*folders: Path) -> None:
    for folder in folders:
        if folder.exists():
            shutil.rmtree(folder)
        folder.mkdir(parents=True)


class _Warnings(logging.Handler):
    """Counts the warnings that Sphinx shows."""

    def __init__(self, config: Config) -> None:
        super().__init__(logging.WARNING)
        self.config = config
        self.count = 0

    def emit(self, record: logging.LogRecord) -> None:
        kind, subkind = getattr(record, "type", ""), getattr(record, "subtype", "")
        self.count += not is_suppressed_warning(kind, subkind, self.config.suppress_warnings)


class _Stamp:
    """One build's handlers, in the order that Sphinx calls them."""

    def __init__(self, app: Sphinx) -> None:
        self.file = Path(app.doctreedir, "stamp.json")
        self.warnings = _Warnings(app.config)
        self.sources: dict[str, str] = {}
        self.unchanged: dict[str, str] = {}
        self.saved: dict[Path, bytes] = {}

    def discard_what_is_stale(self, app: Sphinx, config: Config) -> None:
        logging.getLogger("sphinx").addHandler(self.warnings)
        last = json.loads(self.file.read_bytes()) if self.file.exists() else {}
        self.sources = _sources(app)
        self.unchanged = dict(self.sources.items() & last.items())
        # What has changed stays out of the stamp until a build is clean, so a warning comes back.
        self._write(self.unchanged, without=[SITE])
        if CODE not in self.unchanged:
            _empty(self.file.parent, Path(app.outdir).parent / "jupyter_execute")
        if SITE not in self.unchanged:
            _empty(Path(app.outdir))
        self.saved = {file: file.read_bytes() for file in self.file.parent.glob("*.pickle")}

    def changed_pages(self, app: Sphinx, *_: object) -> set[str]:
        return app.env.found_docs - self.unchanged.keys()

    def forget_pages(self, app: Sphinx, env: BuildEnvironment, to_be_read: list[str]) -> None:
        self._write(self.unchanged, without=[SITE, *to_be_read])  # Sphinx adds some by their dates

    def finish(self, app: Sphinx, error: Exception | None) -> None:
        if error:
            # Sphinx has deleted its record of the pages, and would run those that passed again.
            for file, content in self.saved.items():
                file.write_bytes(content)
        elif not self.warnings.count:
            self._write(dict(self.sources.items() & _sources(app).items()))

    def _write(self, entries: dict[str, str], without: Container[str] = ()) -> None:
        kept = {name: entries[name] for name in sorted(entries) if name not in without}
        self.file.parent.mkdir(parents=True, exist_ok=True)
        draft = self.file.with_suffix(".new")  # so that an interruption leaves no half of a stamp
        draft.write_text(json.dumps(kept, indent=1), "utf-8")
        draft.replace(self.file)


def setup(app: Sphinx) -> dict[str, bool]:
    stamp = _Stamp(app)
    app.connect("config-inited", stamp.discard_what_is_stale, priority=950)
    app.connect("env-get-outdated", stamp.changed_pages)
    app.connect("env-before-read-docs", stamp.forget_pages)
    app.connect("build-finished", stamp.finish, priority=950)
    return {"parallel_read_safe": True}

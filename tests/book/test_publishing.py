import re
import zipfile

import yaml

from tests.book.pages import PAGES, SITE, built
from tests.helpers import ROOT


def test_while_the_address_is_unset_no_button_leads_to_it():
    config = yaml.safe_load((ROOT / "_config.yml").read_text("utf-8"))
    buttons = [b for name in PAGES for b in built(name).select(".bd-header-article a[href^=http]")]
    assert bool(buttons) == bool(config["repository"]["url"])


def test_the_sites_wheel_holds_every_file_of_the_package():
    with zipfile.ZipFile(SITE / built("index").find("a", string="Python package")["href"]) as wheel:
        packed = {name: wheel.read(name) for name in wheel.namelist() if ".dist-info/" not in name}
    files = [file for file in ROOT.glob("reliability/**/[!.]*.*") if file.suffix != ".pyc"]
    assert packed == {file.relative_to(ROOT).as_posix(): file.read_bytes() for file in files}


def test_the_site_carries_the_licences_of_its_scripts():
    link = built("index").select_one('footer a[href$="licences.txt"]')
    text = (SITE / link["href"]).read_text("utf-8-sig")
    licences = dict(re.findall(r"^([^\n]+)\n=+\n(.*?)(?=^[^\n]+\n=+\n|\Z)", text, re.M | re.S))
    assert re.search(r"Apache License\s+Version 2.0.*END OF TERMS", licences["MathJax"], re.S)
    assert re.search(r"Copyright .* Leon Sorokin.*Permission is hereby", licences["uPlot"], re.S)


def test_the_workflow_calls_only_make_targets_that_exist():
    workflow = yaml.safe_load((ROOT / ".github/workflows/pages.yml").read_text("utf-8"))
    commands = "\n".join(step.get("run", "") for step in workflow["jobs"]["build"]["steps"])
    targets = re.findall(r"^([\w-]+):", (ROOT / "Makefile").read_text("utf-8"), re.M)
    assert {"test"} <= set(re.findall(r"make (\S+)", commands)) <= set(targets)

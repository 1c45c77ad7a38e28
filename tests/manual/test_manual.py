"""Runs the examples of README.md and docs/. Each page gets an empty folder with data/ and build/.

A `sh` or `bash` block must succeed. A `console` block must also print what it shows, and so must
a `python` block that a `text` block follows. tests/package/check runs the C++ and CMake blocks.
"""

import contextlib
import io
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

import wright

ROOT = Path(__file__).parents[2]
BUILD = Path(wright.__file__).absolute().parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
BLOCK = re.compile(r"^(<!-- slow -->\n)?```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*\n)", re.MULTILINE)
CLUSTER = {
    "SLURM_ARRAY_TASK_ID": "1",
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_pml": "ob1",
}


class Block(NamedTuple):
    is_slow: str
    language: str
    text: str


def blocks_of(page):
    return [Block(*match) for match in BLOCK.findall(page.read_text())]


def run_shell(script, **variables):
    done = subprocess.run(
        ["bash", "-e", "-o", "pipefail", "-c", script],
        env=os.environ | CLUSTER | {"PATH": f"{BUILD}:{os.environ['PATH']}"} | variables,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        check=False,
    )
    assert done.returncode == 0, f"{script}\n{done.stdout}"
    return done.stdout


def without_statistics(output):
    return re.sub(r"^method .*$", "method", output, flags=re.MULTILINE)


def run_page(blocks):
    names = {}
    for block, following in zip(blocks, [*blocks[1:], None], strict=True):
        if block.is_slow:
            continue
        if block.language in ("sh", "bash"):
            run_shell(block.text)
        elif block.language == "console":
            printed = run_shell("".join(COMMAND.findall(block.text)))
            assert without_statistics(printed) == without_statistics(COMMAND.sub("", block.text))
        elif block.language == "python":
            with contextlib.redirect_stdout(io.StringIO()) as printed:
                exec(block.text, names)
            if following and following.language == "text":
                assert printed.getvalue() == following.text
        elif block.language == "json":
            Path("example.json").write_text(block.text)
            run_shell("wright solve example.json")
        else:
            assert block.language in ("text", "cpp", "cmake"), "no test runs this kind of block"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    (tmp_path / "data").symlink_to(ROOT / "data")
    (tmp_path / "build").symlink_to(BUILD)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_of_a_page_run(page, folder):
    assert blocks_of(page)
    run_page(blocks_of(page))


@pytest.mark.parametrize(
    "block", [Block("", "sh", "wright solve absent.json\n"), Block("", "console", "$ echo 1\n2\n")]
)
def test_a_wrong_example_is_noticed(block, folder):
    with pytest.raises(AssertionError):
        run_page([block])


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text().lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", text).replace(" ", "-") for text in headings]


@pytest.mark.slow
def test_the_slow_examples_run_in_a_fresh_checkout(tmp_path, monkeypatch):
    checkout = tmp_path / "wright"
    shutil.copytree(ROOT, checkout, ignore=shutil.ignore_patterns("build", "build-*", ".cache"))
    # The test command is what starts this test, so it must not start again.
    (checkout / "scripts/test").write_text("#!/bin/sh\n")
    subprocess.run([sys.executable, "-m", "venv", tmp_path / "python"], check=True)
    monkeypatch.chdir(checkout)
    monkeypatch.delenv("PYTHONPATH")
    scripts = [block.text for page in PAGES for block in blocks_of(page) if block.is_slow]
    assert scripts
    for script in scripts:
        run_shell(
            script.replace("~/", f"{tmp_path}/"), PATH=f"{tmp_path}/python/bin:{os.environ['PATH']}"
        )

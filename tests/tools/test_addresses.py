"""A notebook without its package says how to get it, and one command sets the public address."""

import shutil
import subprocess
import sys

import pytest

from tools.addresses import INSTALL_CHECK, Repository
from tools.book.pages import add_links, code_cells, prepare
from tools.notebook_files import all_notebooks, read
from tools.set_address import PAGES, ROOT, set_address


def complaint_without_the_package(folder):
    """The last line that the notebooks' first code cell prints in a bare Python."""
    sources = {path.name: code_cells(read(path))[0].source for path in folder.glob("*.ipynb")}
    source = sources["00_start_here.ipynb"]
    assert INSTALL_CHECK in source
    assert [name for name in sources if sources[name] != source] == []
    exec(source, {})  # With the package, it does nothing.
    bare = subprocess.run([sys.executable, "-I", "-S", "-c", source], capture_output=True)
    assert bare.returncode
    return bare.stderr.decode().splitlines()[-1]


@pytest.fixture
def clone(tmp_path):
    for path in [*(ROOT / name for name in PAGES), *all_notebooks()[:2]]:
        copy = tmp_path / path.relative_to(ROOT)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, copy)
    return tmp_path


def test_every_notebook_says_how_to_install_the_package():
    assert "first: %pip install " in complaint_without_the_package(ROOT / "notebooks")


def test_a_new_address_replaces_the_old_one_everywhere(clone):
    set_address(Repository.at("https://github.com/earlier/place", "main"), clone)
    repository = Repository.at("https://github.com/a-class/work.book", "v1.0")
    assert set_address(repository, clone) == 4
    assert set_address(repository, clone) == 0
    start = "notebooks/00_start_here.ipynb"
    for name in PAGES:
        page = (clone / name).read_text(encoding="utf-8")
        assert "earlier/place" not in page and page.count("[Binder](") == 1
        assert f"mybinder.org/v2/gh/a-class/work.book/v1.0?urlpath=lab/tree/{start})" in page
        assert f"google.com/github/a-class/work.book/blob/v1.0/{start})" in page
    assert complaint_without_the_package(clone / "notebooks").endswith(
        '%pip install "selfsim-core[notebook] @ git+https://github.com/a-class/work.book@v1.0"'
    )

    path = all_notebooks()[1]
    chapter = read(path)
    prepare(chapter, [], "")
    add_links(chapter, path.name, page)
    assert chapter.cells[0].source.count(f"notebooks/{path.name})") == 2
    assert not any("%pip" in cell.source for cell in code_cells(chapter))


@pytest.mark.parametrize(
    "address",
    ["https://github.com/me/it/", "github.com/me/it.git", "git@github.com:me/it.git", "me/it"],
)
def test_the_usual_forms_of_an_address(address):
    assert Repository.at(address, "main").url == "https://github.com/me/it"


@pytest.mark.parametrize(
    ("address", "branch"),
    [
        ("https://example.org/me/it", "main"),
        ("https://github.com/me", "main"),
        ("https://github.com/me/it/tree/main", "main"),
        ('me/it")', "main"),
        ("me/it", "two words"),
    ],
)
def test_other_addresses_are_refused(address, branch):
    with pytest.raises(ValueError, match="OWNER/REPO|branch"):
        Repository.at(address, branch)

"""Write the repository's public address into the README, the book and the notebooks.

    python tools/set_address.py https://github.com/OWNER/REPO

The README and the book get links to Binder and Colab, and each notebook's first cell gets the
command that installs the package from there. Run it again if the address changes.
"""

import argparse
import re
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from tools.addresses import LINKS, Repository

ROOT = Path(__file__).resolve().parents[1]
PAGES = ["README.md", "docs/book/index.md"]
# As it stands in a notebook's JSON, which is edited as text so that nothing else in it changes.
INSTALL_COMMAND = re.compile(r'(Install the package first: %pip install \\")[^"]*(\\")')


def with_links(page: str, repository: Repository) -> str:
    """The links take the place of earlier ones, or else follow the title and one paragraph."""
    if LINKS.search(page):
        return LINKS.sub(repository.links, page)
    paragraphs = page.split("\n\n")
    return "\n\n".join([*paragraphs[:2], repository.links, *paragraphs[2:]])


def with_command(notebook: str, repository: Repository) -> str:
    return INSTALL_COMMAND.sub(rf"\g<1>{repository.requirement}\g<2>", notebook)


def set_address(repository: Repository, root: Path) -> int:
    """Returns the number of files that changed."""
    changed = 0
    for path in [*(root / name for name in PAGES), *root.glob("notebooks/*.ipynb")]:
        old = path.read_text(encoding="utf-8")
        new = (with_links if path.suffix == ".md" else with_command)(old, repository)
        if new != old:
            path.write_text(new, encoding="utf-8", newline="\n")
            changed += 1
    return changed


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("address", help="https://github.com/OWNER/REPO")
    parser.add_argument("--branch", default="main", help="a branch or a tag (default: main)")
    options = parser.parse_args()
    try:
        repository = Repository.at(options.address, options.branch)
    except ValueError as error:
        parser.error(str(error))
    print(f"Changed {set_address(repository, ROOT)} files.\n{repository.links}")


if __name__ == "__main__":
    main()

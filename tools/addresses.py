"""The links and commands that follow from the repository's public address."""

import re
from dataclasses import dataclass

INSTALL_CHECK = 'assert find_spec("selfsim_core")'  # How every notebook's first code cell is known.
START = "00_start_here.ipynb"
LINKS = re.compile(r"^Run it in your browser, on \[Binder\].*$", re.MULTILINE)

_ADDRESS = re.compile(
    r"(?:(?:https?://)?(?:www\.)?github\.com/|git@github\.com:)?"
    r"([A-Za-z0-9][A-Za-z0-9-]*)/(\w[\w.-]*?)(?:\.git)?/?",
    re.ASCII,
)
_BRANCH = re.compile(r"\w[\w.-]*", re.ASCII)


@dataclass(frozen=True)
class Repository:
    """A branch of a public repository on GitHub, the one host that both Binder and Colab read."""

    owner: str
    name: str
    branch: str

    @classmethod
    def at(cls, address: str, branch: str) -> "Repository":
        if not (match := _ADDRESS.fullmatch(address)):
            raise ValueError(f"{address!r} is not of the form https://github.com/OWNER/REPO")
        if not _BRANCH.fullmatch(branch):
            raise ValueError(f"the branch {branch!r} may hold only letters, digits, _, . and -")
        return cls(match[1], match[2], branch)

    @property
    def url(self) -> str:
        return f"https://github.com/{self.owner}/{self.name}"

    @property
    def requirement(self) -> str:
        """What pip is given to install the package beside an existing Jupyter."""
        return f"selfsim-core[notebook] @ git+{self.url}@{self.branch}"

    @property
    def links(self) -> str:
        """A sentence of Markdown that opens the first notebook. LINKS finds it again."""
        repository, path = f"{self.owner}/{self.name}", f"notebooks/{START}"
        binder = f"https://mybinder.org/v2/gh/{repository}/{self.branch}?urlpath=lab/tree/{path}"
        colab = f"https://colab.research.google.com/github/{repository}/blob/{self.branch}/{path}"
        return f"Run it in your browser, on [Binder]({binder}) or on [Colab]({colab})."

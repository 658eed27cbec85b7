"""Prints pip constraints that hold each dependency at the lowest version that pyproject.toml allows."""

import re
import tomllib
from pathlib import Path

_PROJECT_FILE = Path(__file__).resolve().parents[1] / "pyproject.toml"
_LOWER_BOUND = re.compile(r"(?P<name>[\w.-]+)>=(?P<version>[\d.]+)")


def lowest_versions() -> list[str]:
    """A line such as 'numpy==2.0.2' for each dependency of Stowline and of its tests."""
    project = tomllib.loads(_PROJECT_FILE.read_text(encoding="utf-8"))["project"]
    constraints = []
    for requirement in project["dependencies"] + project["optional-dependencies"]["dev"]:
        bound = _LOWER_BOUND.match(requirement)
        if bound is None:
            raise SystemExit(f"pyproject.toml states no lowest version for {requirement}")
        constraints.append(f"{bound['name']}=={bound['version']}")
    return constraints


if __name__ == "__main__":
    print("\n".join(lowest_versions()))

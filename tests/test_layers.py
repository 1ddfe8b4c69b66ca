"""No import runs upward, among the packages or among the rooms of the core."""

import ast
from importlib.util import resolve_name

import pytest
from support.browser import ROOT

PACKAGES = "core datasets reader report papers coursework plots widgets lessons server commands"
ROOMS = "numerics lifetimes models classical bayes"


def imported(path):
    package = ".".join(path.relative_to(ROOT).parent.parts)
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}." for alias in node.names)


@pytest.mark.parametrize(("parent", "order"), [("ssrel_edu", PACKAGES), ("ssrel_edu.core", ROOMS)])
def test_imports_follow_the_architecture_page(parent, order):
    layers, upward = order.split(), []
    for rank, layer in enumerate(layers):
        later = tuple(f"{parent}.{name}." for name in layers[rank + 1 :])
        files = list(ROOT.joinpath(*parent.split("."), layer).rglob("*.py"))
        assert files
        upward += [(f.name, name) for f in files for name in imported(f) if name.startswith(later)]
    assert upward == []

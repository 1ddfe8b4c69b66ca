"""`help()` explains every public name, and its examples run."""

import doctest
import inspect
import re
from importlib import import_module, metadata

import pytest
from support.browser import ROOT

import ssrel_edu as ss

MODULES = [f"ssrel_edu{part}" for part in ("", ".datasets", ".papers", ".plots", ".widgets")]
PUBLIC = {
    f"{module.__name__}.{name}": thing
    for module in map(import_module, MODULES)
    for name in module.__all__
    if callable(thing := getattr(module, name))
}


def signature(thing):
    try:
        return inspect.signature(thing)
    except ValueError:  # an exception that takes what the built-in one does
        return inspect.Signature()


@pytest.mark.parametrize("name", PUBLIC)
def test_help_gives_the_parameters_the_result_and_an_example_that_runs(name):
    thing = PUBLIC[name]
    text = inspect.getdoc(thing)
    unexplained = [
        parameter
        for parameter in signature(thing).parameters
        if not parameter.startswith("_") and not re.search(rf"\b{parameter}\b", text)
    ]
    assert unexplained == [] or issubclass(thing, Exception)
    if inspect.isfunction(thing) and signature(thing).return_annotation not in (None, "None"):
        assert re.search(r"^(Returns|Yields)\n-+$", text, re.MULTILINE)
    assert len(str(signature(thing))) < max(300, 35 * len(signature(thing).parameters))
    example = doctest.DocTestParser().get_doctest(text, {"ss": ss}, name, None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(example)
    assert attempted and not failed


def test_the_version_is_one_number_everywhere():
    citation = (ROOT / "CITATION.cff").read_text(encoding="utf-8")
    assert f"\nversion: {ss.__version__}\n" in citation
    assert metadata.version("ssrel-edu") == ss.__version__

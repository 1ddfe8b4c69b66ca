import os
import shutil
import subprocess
import sys

import pytest
from support.browser import ROOT


def test_ci_runs_the_readmes_test_command_and_then_the_hub():
    script = (ROOT / ".ci/run").read_text().splitlines()
    command, hub = [line for line in script if "pytest" in line]
    assert hub.endswith("pytest tests/hub")
    assert command in (ROOT / "README.md").read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize(("ci", "code"), [("", 0), ("true", 1)])
def test_without_chromium_a_test_skips_with_advice_and_fails_in_ci(ci, code, tmp_path):
    shutil.copy(ROOT / "tests/conftest.py", tmp_path)
    (tmp_path / "test_page.py").write_text("def test_page(page): pass")
    nowhere = {"PATH": "", "CHROMIUM": "", "PLAYWRIGHT_BROWSERS_PATH": str(tmp_path)}
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-ra"],
        cwd=tmp_path,
        env=os.environ | nowhere | {"CI": ci, "PYTHONPATH": str(ROOT / "tests")},
        capture_output=True,
        text=True,
    )
    assert done.returncode == code, done.stdout
    assert "apt install chromium" in done.stdout

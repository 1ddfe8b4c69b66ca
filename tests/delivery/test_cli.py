import os
import signal
import subprocess
import sys
from importlib import metadata

import pytest
from support.browser import COMMAND
from support.installs import posix_only, run

from ssrel_edu.cli import main

NAMES = ["serve", "copy", "check", "fit", "answers", "mark"]


def copy_that_does(statement):
    """The real command line, with the work of one command replaced."""
    script = (
        "import sys, time, ssrel_edu.cli, ssrel_edu.commands.copy as copy\n"
        f"def run(args):\n    {statement}\n    return 0\n"
        "copy.run = run\n"
        "sys.exit(ssrel_edu.cli.main(['copy', 'x']))"
    )
    return [sys.executable, "-c", script]


def exit_code(argv):
    try:
        return main(argv)
    except SystemExit as stop:
        return stop.code


def test_version_is_the_projects():
    assert run(*COMMAND, "--version") == f"ssrel-edu {metadata.version('ssrel-edu')}\n"


def test_with_no_command_it_lists_them(capsys):
    assert exit_code([]) == 0
    listed = [line.split()[0] for line in capsys.readouterr().out.splitlines() if line]
    assert set(NAMES) <= set(listed)


@pytest.mark.parametrize("name", NAMES)
def test_a_command_starts_without_the_others_or_the_heavy_libraries(name):
    script = (
        "import sys, ssrel_edu.cli\n"
        f"try: ssrel_edu.cli.main(['{name}', '--help'])\n"
        "except SystemExit: print(*sys.modules)"
    )
    output = run(sys.executable, "-c", script)
    assert output.startswith(f"usage: ssrel-edu {name}")
    loaded = set(output.splitlines()[-1].split())
    assert [other for other in NAMES if f"ssrel_edu.commands.{other}" in loaded] == [name]
    assert not loaded & {"matplotlib", "ipywidgets", "voila", "tornado", "openpyxl", "scipy.stats"}


@pytest.mark.parametrize(
    ("argv", "cause"),
    [
        (["teach"], "invalid choice"),
        (["copy"], "required: DIR"),
        (["copy", "a", "--force"], "unrecognized"),
        (["serve", "--port", "many"], "invalid int"),
        (["serve", "--port", "70000"], "no port 70000"),
        (["serve", "--port", "-1"], "no port -1"),
        (["serve", "--host", ""], "--host is empty"),
        (["serve", "--dir", "no-such-folder"], "no notebooks in"),
    ],
)
def test_bad_input_exits_2_with_one_line(argv, cause, capsys):
    assert exit_code(argv) == 2
    out, err = capsys.readouterr()
    assert out == ""
    assert cause in err
    assert err.count("\n") == 1


@posix_only
def test_ctrl_c_is_quiet():
    command = copy_that_does("print('started', flush=True); time.sleep(60)")
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.stderr.read().strip() == b""
    assert process.returncode == 130


@posix_only
@pytest.mark.parametrize("size", [1, 10**6], ids=["buffered", "written at once"])
def test_a_closed_pipe_is_quiet(size):
    reader, writer = os.pipe()
    os.close(reader)
    command = copy_that_does(f"print('x' * {size})")
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def test_output_survives_a_console_that_is_not_utf8():
    command = copy_that_does(f"print({'λ ≤ 2, Voilà, 强'!a})")
    output = run(*command, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, encoding="cp1252")
    assert output == "lambda <= 2, Voilà, \\u5f3a\n"

"""The server as an HTTP client sees it. What needs a browser is in tests/browser/."""

import json
import re
import signal
import socket
import subprocess
import sys
from urllib.parse import urlsplit

import psutil
import pytest
import requests
from support.browser import COMMAND, PATIENCE, running, serving, wait_until
from support.installs import posix_only
from support.sample_notebooks import write_samples


def patched(statement):
    return [sys.executable, "-c", f"import runpy; {statement}; runpy.run_module('ssrel_edu')"]


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    return write_samples(tmp_path_factory.mktemp("samples"))


@pytest.fixture(scope="module")
def server(samples, tmp_path_factory):
    """A server for a user whose own `python3` kernel and Voilà settings would break it."""
    home = tmp_path_factory.mktemp("jupyter")
    (home / "kernels/python3").mkdir(parents=True)
    kernel = {"argv": ["no-such-python"], "display_name": "Old", "language": "python"}
    (home / "kernels/python3/kernel.json").write_text(json.dumps(kernel))
    (home / "voila.json").write_text('{"VoilaConfiguration": {"template": "no-such-template"}}')
    env = {"JUPYTER_PATH": str(home), "JUPYTER_CONFIG_DIR": str(home)}
    command = patched("import os; del os.environ['OPENBLAS_NUM_THREADS']")
    with serving(samples, env, command) as started:
        yield started


@pytest.fixture(scope="module")
def start_page(server):
    return requests.get(server.url, timeout=PATIENCE)


def test_the_root_opens_the_start_page_under_its_heading(server, start_page):
    assert start_page.url == server.page_url("index")
    assert "<title>The start page</title>" in start_page.text


def test_the_kernel_is_this_python_with_one_thread(start_page):
    assert f"python: {sys.executable} threads: 1" in start_page.text


def test_it_listens_on_loopback_alone(server):
    sockets = psutil.Process(server.process.pid).net_connections()
    assert [each.laddr.ip for each in sockets if each.status == "LISTEN"] == ["127.0.0.1"]


def test_it_refuses_a_request_made_under_another_name(server):
    reply = requests.get(server.page_url("index"), headers={"Host": "other.test"})
    assert reply.status_code == 403


def test_stopping_a_kernel_needs_the_pages_xsrf_token(server, start_page):
    kernel = re.search(r'"kernelId": "([\w-]+)"', start_page.text)[1]
    url, cookies = f"{server.url}voila/api/shutdown/{kernel}", start_page.cookies
    assert requests.post(url, cookies=cookies).status_code == 403
    assert requests.post(url, {"_xsrf": cookies["_xsrf"]}, cookies=cookies).status_code == 204


def test_an_unknown_lesson_is_not_found(server):
    reply = requests.get(server.page_url("nothing"))
    assert reply.status_code == 404
    assert "No such lesson" in reply.text


def test_a_chosen_port_in_use_is_refused(server, samples):
    port = str(urlsplit(server.url).port)
    command = [*COMMAND, "serve", "--no-browser", "--dir", samples, "--port", port]
    done = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith(f"ssrel-edu: Port {port} is already in use")
    assert done.stderr.count("\n") == 1


def test_it_moves_on_from_the_usual_port_and_opens_the_browser_there(samples):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        command = patched(
            f"import ssrel_edu.commands.serve as s; s.USUAL_PORTS = [{port}, 0]; "
            "import webbrowser; webbrowser.open = lambda url: print('opened', url, flush=True)"
        )
        with running([*command, "serve", "--dir", samples]) as server:
            wait_until(lambda: f"opened {server.url}" in server.log(), "the browser is opened")
            assert f"Port {port} is in use" in server.log()
            assert urlsplit(server.url).port != port


@posix_only
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM"])
def test_a_signal_stops_the_server_and_a_busy_kernel(name, samples):
    with serving(samples) as server, requests.get(server.page_url("slow"), stream=True) as reply:
        lines = reply.iter_lines(1)
        assert any(b'"kernelId"' in line for line in lines)
        (kernel,) = server.kernels()
        server.process.send_signal(getattr(signal, name))
        assert server.process.wait(PATIENCE) == 0
        assert not kernel.is_running()
        assert server.log().endswith("Press Ctrl-C to stop.\n")


def test_an_abandoned_kernel_is_culled(samples):
    command = patched("import ssrel_edu.server.app as app; app.ABANDONED_AFTER_SECONDS = 5")
    with serving(samples, command=command) as server:
        with requests.get(server.url, stream=True):  # a visitor who never runs the page's scripts
            wait_until(server.kernels, "the kernel starts")
        wait_until(lambda: not server.kernels(), "the kernel is culled")

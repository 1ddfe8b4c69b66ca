"""The server as an HTTP client sees it. What needs a browser is in tests/browser/."""

import json
import os
import re
import signal
import socket
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import psutil
import pytest
import requests
from support.browser import PATIENCE, running, serving, wait_until
from support.installs import posix_only
from support.sample_notebooks import write_samples

from ssrel_edu.cli import main


def patched(statement):
    return [sys.executable, "-c", f"import runpy; {statement}; runpy.run_module('ssrel_edu')"]


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    return write_samples(tmp_path_factory.mktemp("samples"))


@pytest.fixture(scope="module")
def server(samples, tmp_path_factory):
    """A server on an awkward machine.

    The user's own `python3` kernel and Voilà settings would break it, pyzmq has no Curve, and
    scripts are called plain text, as in some Windows registries.
    """
    home = tmp_path_factory.mktemp("jupyter")
    (home / "kernels/python3").mkdir(parents=True)
    kernel = {"argv": ["no-such-python"], "display_name": "Old", "language": "python"}
    (home / "kernels/python3/kernel.json").write_text(json.dumps(kernel))
    (home / "voila.json").write_text('{"VoilaConfiguration": {"template": "no-such-template"}}')
    env = {"JUPYTER_PATH": str(home), "JUPYTER_CONFIG_DIR": str(home)}
    command = patched(
        "import os; del os.environ['OPENBLAS_NUM_THREADS']; "
        "import zmq; has = zmq.has; zmq.has = lambda what: what != 'curve' and has(what); "
        "import mimetypes; [mimetypes.add_type('text/plain', end) for end in ('.js', '.css')]"
    )
    options = ["serve", "--no-browser", "--port=0", "--max-pages=2", "--dir", samples]
    with running([*command, *options], env) as started:
        yield started


@pytest.fixture(scope="module")
def first_spare(server):
    (spare,) = server.kernels(spare=True)
    return spare


@pytest.fixture(scope="module")
def start_page(server, first_spare):
    return requests.get(server.url, timeout=PATIENCE)


def kernel_of(page):
    return re.search(r'"kernelId": "([\w-]+)"', page.text)[1]


def leave(server, page, token=True):
    form = {"_xsrf": page.cookies["_xsrf"]} if token else {}
    url = f"{server.url}voila/api/shutdown/{kernel_of(page)}"
    return requests.post(url, form, cookies=page.cookies).status_code


def test_the_root_opens_the_start_page_under_its_heading(server, start_page):
    assert start_page.url == server.page_url("index")
    assert "<title>The start page</title>" in start_page.text


def test_the_kernel_is_this_python_with_one_thread(start_page):
    assert f"python: {sys.executable} threads: 1" in start_page.text


def test_it_listens_on_loopback_alone(server):
    sockets = psutil.Process(server.process.pid).net_connections()
    assert [each.laddr.ip for each in sockets if each.status == "LISTEN"] == ["127.0.0.1"]


def test_a_page_takes_the_spare_kernel_and_another_is_started(
    server, start_page, first_spare, samples
):
    assert server.kernels() == {first_spare}
    assert f"page: /voila/render/index.ipynb folder: {samples.resolve()}" in start_page.text
    assert wait_until(lambda: server.kernels(spare=True), "there is a new spare") != {first_spare}


def test_scripts_and_styles_have_their_own_types(server):
    for path, kind in [
        ("static/voila.js", "javascript"),
        ("templates/lab/static/index.css", "css"),
    ]:
        assert kind in requests.get(f"{server.url}voila/{path}").headers["Content-Type"]


def test_every_route_refuses_a_request_made_under_another_name(server, start_page):
    manager = re.search(
        r'"load": "(static/remoteEntry[\w.]+)"[^}]*?"name": "([^"]+)"', start_page.text
    )
    for path in [
        *("", "voila/tree", "voila/api/contents", "voila/files/named.png", "voila/static/voila.js"),
        *("voila/templates/lab/static/index.css", f"api/kernels/{kernel_of(start_page)}"),
        *(f"voila/labextensions/{manager[2]}/{manager[1]}", "voila/render/named.png"),
    ]:
        for host, allowed in [("localhost:1", True), ("[::1]", True), ("localhost.test", False)]:
            reply = requests.get(server.url + path, headers={"Host": host}, allow_redirects=False)
            assert reply.status_code in ((200, 302) if allowed else (403,)), (path, host)
    assert requests.get(server.page_url("index"), headers={"Host": "other.test"}).status_code == 403


def test_a_page_too_many_is_told_so_until_another_closes(server, start_page):
    with ThreadPoolExecutor() as pool:  # four visitors at once, for the one free place
        visits = list(pool.map(requests.get, [server.page_url("index")] * 4))
    admitted, *refused = sorted(visits, key=lambda page: page.status_code)
    assert [page.status_code for page in (admitted, *refused)] == [200, 503, 503, 503]
    assert "room for 2 open pages" in refused[0].text
    assert refused[0].headers["Refresh"] == "15"
    assert (len(server.kernels()), server.kernels(spare=True)) == (2, set())
    assert requests.get(f"{server.url}api/kernels/{kernel_of(start_page)}").ok

    assert leave(server, admitted, token=False) == 403
    assert leave(server, admitted) == 204
    assert "python: " in requests.get(server.url, timeout=PATIENCE).text


def test_no_pages_at_all_is_refused(capsys):
    assert main(["serve", "--max-pages", "0"]) == 2
    assert "at least 1" in capsys.readouterr().err


def test_an_unknown_lesson_is_not_found(server):
    reply = requests.get(server.page_url("nothing"))
    assert reply.status_code == 404
    assert "No such lesson" in reply.text


def test_a_chosen_port_in_use_is_refused(server, samples, capsys, monkeypatch):
    monkeypatch.setattr(os, "environ", os.environ.copy())
    port = str(urlsplit(server.url).port)
    assert main(["serve", "--no-browser", "--dir", str(samples), "--port", port]) == 2
    out, error = capsys.readouterr()
    assert error.startswith(f"ssrel-edu: Port {port} is already in use")
    assert (out, error.count("\n")) == ("", 1)


def stop_while_busy(server, number):
    """The signal must end the server quietly, and every kernel with it."""
    with requests.get(server.page_url("slow"), stream=True) as reply:
        assert any(b"ssrelOpening.cellRan(" in part for part in reply.iter_content(None))
        kernels = server.kernels() | server.kernels(spare=True)
        assert kernels
        server.process.send_signal(number)
        assert server.process.wait(PATIENCE) == 0
    assert not any(kernel.is_running() for kernel in kernels)


@posix_only
def test_ctrl_c_is_heard_where_it_does_not_wake_the_loop_and_the_port_moves_on(samples):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        command = patched(
            f"import ssrel_edu.commands.serve as s; s.USUAL_PORTS = [{port}, 0]; "
            "import webbrowser; webbrowser.open = lambda url: print('opened', url, flush=True); "
            # As on Windows, another thread takes the signal, and the waiting one is not woken.
            "import signal, threading; "
            "threading.Thread(target=threading.Event().wait, daemon=True).start(); "
            "signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT]); "
            # Nor may Jupyter's own timers wake it.
            "import ssrel_edu.server.app as app; app.ABANDONED_AFTER_SECONDS = 10**6; "
            "from jupyter_client import ioloop; ioloop.IOLoopKernelRestarter.start = lambda _: None"
        )
        with running([*command, "serve", "--dir", samples]) as server:
            wait_until(lambda: f"opened {server.url}" in server.log(), "the browser is opened")
            assert f"Port {port} is in use" in server.log()
            assert urlsplit(server.url).port != port
            (spare,) = server.kernels(spare=True)
            server.process.send_signal(signal.SIGINT)
            assert server.process.wait(PATIENCE) == 0
            assert not spare.is_running()


@posix_only
def test_an_abandoned_kernel_is_culled_but_not_the_spare_and_a_signal_stops_a_busy_one(samples):
    command = patched("import ssrel_edu.server.app as app; app.ABANDONED_AFTER_SECONDS = 2")
    with serving(samples, command=command) as server:
        requests.get(server.url, timeout=PATIENCE)  # a visitor who never runs the page's scripts
        (spare,) = wait_until(lambda: server.kernels(spare=True), "there is a new spare")
        wait_until(lambda: not server.kernels(), "the kernel is culled")
        wait_until(lambda: time.time() > spare.create_time() + 5, "the spare is as old")
        assert server.kernels(spare=True) == {spare}
        stop_while_busy(server, signal.SIGTERM)
        assert server.log().endswith("Press Ctrl-C to stop.\n")

"""A real JupyterHub on loopback, set up as docs/serving.md says. Run with `pytest tests/hub`."""

import json
import os
import secrets
import shutil
import socket
import sys
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

import psutil
import pytest
import requests
from support import browser as web


@dataclass
class Hub:
    server: web.Server
    homes: Path
    password: str

    def link(self, path):
        """An address that is the same for everyone, and leads each user to their own server."""
        return f"{self.server.url}hub/user-redirect/{path}"

    def follow(self, page, user, path):
        """Follow such a link as someone who has yet to log in."""
        page.goto(self.link(path))
        page.get_by_label("Username").fill(user)
        page.get_by_label("Password").fill(self.password)
        page.get_by_label("Password").press("Enter")


def free_ports(count):
    with ExitStack() as stack:
        held = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [each.getsockname()[1] for each in held]


def users_environment(folder):
    """The recipe's file, and a JupyterLab that draws every cell and asks the internet nothing."""
    (settings := folder / "etc").mkdir()
    shutil.copy(web.ROOT / "binder/jupyter_server_config.py", settings)
    lab = {
        "expose_app_in_browser": True,
        "news_url": None,
        "check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
        "extension_manager": "readonly",
    }
    server = {
        "allow_root": True,
        "jpserver_extensions": {"jupyter_lsp": False},  # it spends seconds looking for tools
        "tornado_settings": {"page_config_data": {"buildCheck": False, "buildAvailable": False}},
    }
    options = {"ServerApp": server, "LabApp": lab}
    (settings / "jupyter_server_config.json").write_text(json.dumps(options))
    (tracker := folder / "lab/@jupyterlab/notebook-extension").mkdir(parents=True)
    (tracker / "tracker.jupyterlab-settings").write_text('{"windowingMode": "none"}')
    return {"JUPYTER_CONFIG_PATH": str(settings), "JUPYTERLAB_SETTINGS_DIR": str(folder / "lab")}


def hub_settings(folder, password):
    public, private, proxy = free_ports(3)
    return {
        "JupyterHub": {
            "bind_url": f"http://127.0.0.1:{public}/",
            "hub_bind_url": f"http://127.0.0.1:{private}/",
            "authenticator_class": "dummy",
            "spawner_class": "simple",
        },
        "ConfigurableHTTPProxy": {
            "api_url": f"http://127.0.0.1:{proxy}",
            # PyPI's proxy would cut off a slow page, or a slow start, after 20 s.
            "command": ["configurable-http-proxy", f"--proxy-timeout={web.PATIENCE * 1000}"],
        },
        "DummyAuthenticator": {"password": password, "allow_all": True},
        "SimpleLocalProcessSpawner": {"home_dir_template": str(folder / "home/{username}")},
        "Spawner": {
            "environment": users_environment(folder),
            "env_keep": ["PATH", "PYTHONPATH", "LANG"],
            "http_timeout": web.PATIENCE,
            "start_timeout": web.PATIENCE,
        },
    }


def stop_all_that_have(mark):
    """The proxy and the users' servers have sessions of their own, and could outlive the hub."""
    for process in psutil.process_iter():
        with suppress(psutil.Error):
            if mark in process.environ().get("PATH", "").split(os.pathsep):
                process.kill()


@pytest.fixture(scope="module")
def hub(tmp_path_factory):
    if not all(map(find_spec, ("jupyterhub", "configurable_http_proxy", "nbgitpuller"))):
        pytest.skip('needs a hub: pip install -e ".[test,hub]"')
    folder, password = tmp_path_factory.mktemp("hub"), secrets.token_hex()
    settings = hub_settings(folder, password)
    (folder / "hub.json").write_text(json.dumps(settings))
    mark = str(folder / secrets.token_hex())  # inherited by this hub's processes, and no others
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"], mark])
    command = [sys.executable, "-m", "jupyterhub", "-f", folder / "hub.json"]
    try:
        with web.running(command, {"PATH": path}, cwd=folder) as server:
            server.url = settings["JupyterHub"]["bind_url"]

            def answers():
                assert server.process.poll() is None, server.log()
                with suppress(requests.ConnectionError):
                    return requests.get(f"{server.url}hub/health").ok

            web.wait_until(answers, "the hub answers")
            yield Hub(server, folder / "home", password)
            (folder / "hub.log").write_text(server.log(), encoding="utf-8")  # pytest keeps it
    finally:
        stop_all_that_have(mark)

"""The pages, served in this process or by the real command."""

import html
import re
import time
from contextlib import contextmanager

from fastapi.testclient import TestClient

from monitor.web.app import create_app
from monitor.web.listening import Listening

NOTE = "<script>alert(1)</script>"


@contextmanager
def client_of(site, host="127.0.0.1", token=None):
    with site.workspace() as workspace:
        app = create_app(workspace, Listening(host, 0, token))
        with TestClient(app, base_url="http://127.0.0.1") as client:
            yield client


def text_of(reply):
    """A page's words, with its tags taken out."""
    return " ".join(
        html.unescape(re.sub(r"<[^>]*>", " ", re.sub("</?time>", "", reply.text))).split()
    )


def until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return found


def addresses(log):
    """Of each server that the log says has started. They are always contacted on loopback."""
    ports = re.findall(r"web\.started.*?:(\d+)/", log)
    return [f"http://127.0.0.1:{port}" for port in ports]


@contextmanager
def served(site, *arguments, env=None):
    site.log.write_text("")
    process = site.start("serve", "--port", 0, *arguments, env=env)
    try:
        yield until(lambda: addresses(site.log.read_text()))[0]
    finally:
        process.terminate()
        process.wait(30)

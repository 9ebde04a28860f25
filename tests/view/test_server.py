"""Whom the server answers. These tests fail if viser changes the ways that `_view/server.py` relies on."""

import socket
import threading
from http.client import HTTPConnection

import msgspec
import psutil
import pytest
import viser
from websockets.sync.client import connect

from linkwork._view import server as module
from linkwork._view.server import serving
from support.commands import invoke

UPGRADE = {
    "Upgrade": "websocket",
    "Connection": "Upgrade",
    "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Protocol": f"viser-v{viser.__version__}",
}


@pytest.fixture(scope="module")
def port():
    with serving(0) as server:
        yield server.get_port()


def answer(port, headers):
    """The names in the headers are only text: every request goes to the test's own server."""
    connection = HTTPConnection("127.0.0.1", port, timeout=60)
    try:
        connection.request("GET", "/", headers={name: x.format(port) for name, x in headers.items()})
        return connection.getresponse()
    finally:
        connection.close()


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 200),
        ({"Host": "localhost:{}"}, 200),
        ({"Host": "other.invalid:{}"}, 403),
        ({"Host": "localhost.other.invalid:{}"}, 403),
        ({"Origin": "http://other.invalid"}, 403),
        (UPGRADE | {"Origin": "http://127.0.0.1:{}"}, 101),
        (UPGRADE | {"Host": "localhost:9", "Origin": "http://localhost:9"}, 101),  # through a tunnel
        (UPGRADE | {"Origin": "http://other.invalid"}, 403),
        (UPGRADE | {"Origin": "http://127.0.0.1:9"}, 403),
        (UPGRADE | {"Origin": "null"}, 403),
        (UPGRADE | {"Host": "other.invalid:{}", "Origin": "http://other.invalid:{}"}, 403),
        (UPGRADE, 403),
    ],
)
def test_only_its_own_page_is_answered(port, headers, status):
    assert answer(port, headers).status == status


def test_it_listens_on_loopback_and_its_page_may_reach_nothing_else(port):
    listening = [x.laddr for x in psutil.Process().net_connections() if x.status == psutil.CONN_LISTEN]
    assert [address.ip for address in listening if address.port == port] == ["127.0.0.1"]
    policy = answer(port, {}).headers["Content-Security-Policy"]
    assert f"connect-src data: blob: ws://127.0.0.1:{port};" in policy and "frame-ancestors 'none'" in policy


def test_a_page_that_asks_for_a_share_link_gets_no_tunnel(monkeypatch, capsys):
    tunnels, asked = [], threading.Event()
    monkeypatch.setattr("viser._viser.ViserTunnel", lambda *arguments: tunnels.append(arguments))
    refusal = module._Unshared.request_share_url
    monkeypatch.setattr(module._Unshared, "request_share_url", lambda self: (refusal(self), asked.set()))
    with serving(0) as server:
        host, protocol = f"127.0.0.1:{server.get_port()}", UPGRADE["Sec-WebSocket-Protocol"]
        own = socket.create_connection(("127.0.0.1", server.get_port()))
        with connect(f"ws://{host}", sock=own, origin=f"http://{host}", subprotocols=[protocol]) as page:
            page.send(msgspec.msgpack.encode({"type": "ShareUrlRequest"}))
            assert asked.wait(60), "viser no longer shares through request_share_url"
    assert tunnels == [] and capsys.readouterr().out == ""


def test_a_viser_that_starts_some_other_way_is_not_left_open(monkeypatch):
    class Changed:
        def __init__(self, *arguments, **options):
            self.stop = lambda: stopped.append(True)

    stopped = []
    monkeypatch.setattr(module, "_Unshared", Changed)
    with pytest.raises(RuntimeError, match="cannot close to other sites"), serving(0):
        pass
    assert stopped


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("four_bar --port {}", "cannot listen on port"),
        ("four_bar --port 70000", "there is no port 70000"),
        ("four_bar --port 0 --set crnak=1", "Did you mean 'crank'"),
        ("four_bar --port 0 --set crank=long", "long"),
        ("design_time_ratio --port 0", "synthesize"),
        ("missing.yaml --port 0", "there is no file"),
    ],
)
def test_bad_input_is_refused_at_the_start(port, arguments, words):
    done = invoke("view", *arguments.format(port).split(), "--no-browser")
    assert done.exit_code == 2 and words in done.stderr

"""viser's server, closed to all but its own page on this machine.

viser has no hook for refusing a request, and answers any site's WebSocket. So this module, and no other,
relies on how it works inside: it listens through `websockets.asyncio.server.serve`, and prints through rich.
"""

import re
import socket
from collections.abc import Iterator
from contextlib import contextmanager
from http import HTTPStatus
from typing import Any
from unittest.mock import patch

import rich
import viser
import websockets.asyncio.server
from websockets.asyncio.server import ServerConnection
from websockets.http11 import Request, Response

from linkwork._model.errors import InputError

LOOPBACK = "127.0.0.1"
_USUAL_PORTS = range(8080, 8100)
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:[0-9]{1,5})?")  # any port, for the near end of a tunnel
# The page unpacks itself, its workers and its fonts from its own text, and may reach nothing but this server.
_POLICY = (
    "default-src data: blob: 'unsafe-inline' 'unsafe-eval'; connect-src data: blob: ws://{host}; "
    "frame-ancestors 'none'; form-action 'none'"
)


class _Unshared(viser.ViserServer):
    def request_share_url(self, verbose: bool = True) -> None:
        """viser would open a tunnel to the internet for any page that asks."""


@contextmanager
def serving(port: int | None) -> Iterator[viser.ViserServer]:
    """With None, on the first of the usual ports that is free."""
    listener, serve, guarded = _listener(port), websockets.asyncio.server.serve, []

    def serve_guarded(handler: Any, _host: str, _port: int, *, process_request: Any, **options: Any) -> Any:
        def answer(connection: ServerConnection, request: Request) -> Response | None:
            if not _is_own(request):
                return connection.respond(HTTPStatus.FORBIDDEN, "This server answers only its own page.\n")
            response: Response | None = process_request(connection, request)
            if response is not None:
                response.headers["Content-Security-Policy"] = _POLICY.format(host=request.headers["Host"])
            return response

        guarded.append(True)
        return serve(handler, sock=listener, process_request=answer, **options)

    with listener:
        with _quiet(), patch.object(websockets.asyncio.server, "serve", serve_guarded):
            server = _Unshared(LOOPBACK, listener.getsockname()[1], verbose=False)
        try:
            if not guarded:
                raise RuntimeError(
                    f"viser {viser.__version__} starts its server in a way that linkwork cannot close to "
                    "other sites; install viser 1.1.1"
                )
            yield server
        finally:
            with _quiet():
                server.stop()


def _is_own(request: Request) -> bool:
    """Host stops a site whose name was pointed at this machine; Origin stops one that calls from afar."""
    hosts, origins = request.headers.get_all("Host"), request.headers.get_all("Origin")
    if len(hosts) != 1 or not _OWN_HOST.fullmatch(hosts[0]):
        return False
    return origins == [f"http://{hosts[0]}"] or not (origins or "Upgrade" in request.headers)


def _listener(port: int | None) -> socket.socket:
    """Bound here, since viser would move to another port without a word."""
    if port is not None and not (isinstance(port, int) and 0 <= port <= 65535):
        raise InputError(f"there is no port {port}", "Give a number up to 65535, or 0 for any free port.")
    for each in (*_USUAL_PORTS, 0) if port is None else (port,):
        try:
            return socket.create_server((LOOPBACK, each))
        except OSError as error:
            reason = (error.strerror or str(error)).partition(" (")[0]
    raise InputError(
        f"cannot listen on port {each}: {reason}", "Choose another with --port, or leave it out."
    )


@contextmanager
def _quiet() -> Iterator[None]:
    with patch.object(rich.get_console(), "quiet", True):
        yield

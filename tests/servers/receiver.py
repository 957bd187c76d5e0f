"""A webhook receiver on loopback."""

import json
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from tests.servers.process import wait_until


@dataclass(frozen=True)
class Received:
    path: str
    headers: dict
    body: bytes
    at: float

    @property
    def event(self):
        return json.loads(self.body)


class Receiver:
    """Gives each of `replies` in turn, then 204. A reply is a status, or a function of the handler."""

    def __init__(self, *replies, tls=None):
        self.received, self.replies = [], list(replies)
        self._server = _Server(("127.0.0.1", 0), _Handler)
        self._server.receiver = self
        if tls:
            self._server.socket = tls.wrap_socket(self._server.socket, server_side=True)
        self.port = self._server.server_port
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.port}/hook"

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=[0.02], daemon=True).start()
        return self

    def __exit__(self, *_):
        self._server.shutdown()
        self._server.server_close()

    def wait_for(self, count):
        wait_until(lambda: len(self.received) >= count, f"{count} deliveries")
        return list(self.received)


class _Server(ThreadingHTTPServer):
    request_queue_size = 128


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        receiver, length = self.server.receiver, int(self.headers["Content-Length"])
        body = self.rfile.read(length)
        if len(body) < length:
            return  # the sender was killed
        reply = receiver.replies.pop(0) if receiver.replies else 204
        receiver.received.append(Received(self.path, dict(self.headers), body, time.monotonic()))
        with suppress(OSError):
            if callable(reply):
                reply(self)
            else:
                self.send_response(reply)
                self.end_headers()

    def log_message(self, *_):
        pass

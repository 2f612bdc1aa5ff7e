"""Servers on loopback that alerts can really be sent to."""

import asyncio
import base64
import email
import email.policy
import secrets
import threading
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from aiosmtpd.smtp import SMTP
from standardwebhooks import Webhook, WebhookVerificationError


@dataclass(frozen=True)
class Delivery:
    id: str
    type: str
    timestamp: str
    data: dict
    headers: dict


class Receiver:
    """Verifies webhooks.

    `messages` has every verified delivery, repeats included, whatever `status` it was answered
    with. `on_delivery(delivery)` runs before the reply. A bad signature gets 401 and counts in
    `rejected`. `pings` has the path of each GET.
    """

    def __init__(self, status=200, on_delivery=None):
        self.secret = "whsec_" + base64.b64encode(secrets.token_bytes(32)).decode()
        self.status = status
        self.reply_headers = {}
        self.on_delivery = on_delivery
        self.messages = []
        self.pings = []
        self.rejected = 0

    def __enter__(self):
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.receiver = self
        self.url = f"http://127.0.0.1:{self._server.server_port}/hook"
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self._server.shutdown()
        self._server.server_close()


class _Handler(BaseHTTPRequestHandler):
    def handle(self):
        try:
            super().handle()
        except ConnectionError:
            return  # Tests kill senders half-way.

    def do_GET(self):
        self.server.receiver.pings.append(self.path)
        self._reply(self.server.receiver.status)

    def do_POST(self):
        receiver = self.server.receiver
        length = int(self.headers["content-length"] or 0)
        body = self.rfile.read(length)
        if not body or len(body) < length:
            return  # The sender died before it finished, which is no bad signature.
        headers = {name.lower(): value for name, value in self.headers.items()}
        try:
            content = Webhook(receiver.secret).verify(body, headers)
        except WebhookVerificationError:
            receiver.rejected += 1
            self._reply(401)
            return
        delivery = Delivery(id=headers["webhook-id"], headers=headers, **content)
        receiver.messages.append(delivery)
        if receiver.on_delivery:
            receiver.on_delivery(delivery)
        self._reply(receiver.status)

    def _reply(self, status):
        self.send_response(status)
        for name, value in {"content-length": "0", **self.server.receiver.reply_headers}.items():
            self.send_header(name, value)
        self.end_headers()

    def log_message(self, *_):
        pass


class SmtpServer:
    """Accepts mail. `emails` holds `EmailMessage`s; set `reply` to refuse them."""

    def __init__(self):
        self.emails = []
        self.reply = "250 OK"

    def __enter__(self):
        self._loop = asyncio.new_event_loop()
        self._server = self._loop.run_until_complete(
            self._loop.create_server(
                lambda: SMTP(self, hostname="localhost", loop=self._loop), "127.0.0.1", 0
            )
        )
        port = self._server.sockets[0].getsockname()[1]
        self.url = f"mailto://127.0.0.1:{port}?from=monitor@example.org&to=treasury@example.org"
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()
        return self

    def __exit__(self, *_):
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._server.close()
        if sessions := asyncio.all_tasks(self._loop):
            for session in sessions:
                session.cancel()
            self._loop.run_until_complete(asyncio.wait(sessions))
        self._loop.close()

    async def handle_DATA(self, server, session, envelope):
        if self.reply.startswith("2"):
            self.emails.append(
                email.message_from_bytes(envelope.content, policy=email.policy.default)
            )
        return self.reply

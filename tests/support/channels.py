"""What the tests of both alert channels share."""

import contextlib
import socket
import threading
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest

from monitor.alerts import DeliveryError, Message

MESSAGE = Message(
    id="msg_1",
    kind="payout",
    timestamp=datetime(2007, 10, 30, 6, tzinfo=UTC),
    data={"amount": Decimal(500_000), "day": date(2007, 10, 29), "programme": "Río"},
    title="Payout due",
    text="Pay 500,000 USD.",
)


def failure_of(channel):
    with pytest.raises(DeliveryError) as caught:
        channel.send(MESSAGE)
    return caught.value


@contextlib.contextmanager
def refusing_port():
    """A port that is ours, and on which nothing listens."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield held.getsockname()[1]


@contextlib.contextmanager
def trickling_port(opening):
    """A server that sends `opening` and then a byte now and again, without end."""
    done = threading.Event()

    def serve():
        with contextlib.suppress(OSError), listener.accept()[0] as client:
            client.sendall(opening)
            while not done.wait(0.02):
                client.sendall(b"x")

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=serve, daemon=True).start()
        try:
            yield listener.getsockname()[1]
        finally:
            done.set()

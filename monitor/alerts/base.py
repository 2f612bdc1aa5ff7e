"""What every channel takes and raises."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Protocol

from monitor.errors import MonitorError


@dataclass(frozen=True)
class Message:
    """`data` is for programs; `title` and `text` are plain text for people."""

    id: str
    kind: str
    timestamp: datetime
    data: Mapping[str, Any]
    title: str
    text: str


class DeliveryError(MonitorError):
    """The message may not have arrived. The text is safe to log and store: it holds no address."""

    def __init__(
        self, reason: str, *, permanent: bool = False, retry_after_seconds: float | None = None
    ) -> None:
        super().__init__(reason)
        self.permanent = permanent
        self.retry_after_seconds = retry_after_seconds


class Channel(Protocol):
    def send(self, message: Message) -> None:
        """Return once the message is delivered, or raise DeliveryError. Safe across threads."""

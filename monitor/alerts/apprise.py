"""Email, Slack, Teams, SMS and the rest, through Apprise."""

import logging
import re
from typing import Any

from monitor import extras
from monitor.alerts.attempt import attempt, connection_failure, status_failure
from monitor.alerts.base import DeliveryError, Message
from monitor.errors import InputError

_HTTP_STATUS = re.compile(r"error=([345]\d\d)\b")
_SMTP_STATUS = re.compile(r"\(([45]\d\d), b?['\"]")
_SMTP_ADVICE = {
    530: " It wants a login or a secure connection.",
    534: " Check the user name and password.",
    535: " Check the user name and password.",
    550: " Check the sender and the recipients.",
    553: " Check the sender and the recipients.",
}


class AppriseChannel:
    def __init__(self, url: str, timeout_seconds: float, *, where: str) -> None:
        extras.require("apprise", extra="alerts", purpose=f"[{where}]")
        # Apprise gives the cause of a failure only at this level, and its lines can hold secrets.
        logger = logging.getLogger("apprise")
        logger.propagate = False
        logger.setLevel(logging.DEBUG)
        self._url = url
        self._timeout_seconds = timeout_seconds
        if len(self._services()) != 1:
            raise InputError(
                f"[{where}]: the url is not one address that Apprise knows. Check its scheme and "
                "parts, and percent-encode any password. For email:\n"
                "mailtos://USER:PASSWORD@smtp.example.org?from=me@example.org&to=you@example.org"
            )

    def send(self, message: Message) -> None:
        attempt(lambda: self._notify(message), self._timeout_seconds)

    def _services(self) -> Any:
        """New objects for each message, because they keep state and are not for sharing."""
        import apprise

        # Without a time limit of its own Apprise uses no thread pool, which would delay exit.
        asset = apprise.AppriseAsset(app_id="trigger-monitor", async_mode=False, service_timeout=0)
        services = apprise.Apprise(asset=asset)
        if not services.add(self._url):
            services.clear()
        service: Any
        for service in services:
            service.socket_connect_timeout = service.socket_read_timeout = self._timeout_seconds
            if "overflow=" not in self._url:
                # An SMS that is too long would lose its end, which holds the id.
                service.overflow_mode = apprise.OverflowMode.SPLIT
        return services

    def _notify(self, message: Message) -> None:
        services = self._services()
        lines: list[str] = []
        delivered = services.notify(
            title=" ".join(_printable(message.title).split()),
            body=f"{_printable(message.text)}\n\nAlert id: {message.id}",
            body_format="text",
            log_callback=lambda entry, _: lines.append(entry.message),
            log_level=logging.DEBUG,
        )
        if not delivered:
            raise _failure(lines, str(services[0].service_name))


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() or c == "\n" else " " for c in text)


def _failure(lines: list[str], service_name: str) -> DeliveryError:
    # Other lines quote the message, whose words must not be taken for a cause.
    causes = "\n".join(line for line in lines if re.match(r"[\w ]*(Exception|Failed|error)", line))
    if match := _HTTP_STATUS.search(causes):
        return status_failure(int(match[1]))
    if match := _SMTP_STATUS.search(causes):
        status = int(match[1])
        reason = f"The mail server answered {status}.{_SMTP_ADVICE.get(status, '')}"
        return DeliveryError(reason, permanent=status >= 500)
    return connection_failure(causes, service_name)

"""A ping that tells an outside watcher the service is alive."""

from monitor.alerts.base import DeliveryError


def ping(url: str, timeout_seconds: float = 10) -> None:
    """GET the address. Raise DeliveryError unless it answers 2xx in time."""
    from monitor.alerts import http

    if not http.is_address(url):
        raise DeliveryError("The heartbeat is not a valid http(s) address.", permanent=True)
    http.request("GET", url, {}, None, timeout_seconds)

"""From a target's settings to its channel."""

from monitor.alerts.base import Channel
from monitor.config.alerts import AlertTarget
from monitor.config.section import read_secret
from monitor.errors import InputError


def open_channel(name: str, target: AlertTarget) -> Channel:
    """Read and check the address and the secret, without using the network."""
    where = f"alerts.{name}"
    url = (
        read_secret("url", target.url_env, target.url_file, where=where) or target.url or ""
    ).strip()
    scheme, separator, _ = url.partition("://")
    if not separator:
        raise InputError(
            f"[{where}]: the url has no scheme. Start it with https:// for a webhook, or with "
            "an Apprise scheme such as mailtos:// or slack://."
        )
    if scheme.lower() in ("http", "https"):
        from monitor.alerts.webhook import WebhookChannel

        secret = read_secret("secret", target.secret_env, target.secret_file, where=where)
        return WebhookChannel(url, secret, target.timeout_seconds, where=where)

    from monitor.alerts.apprise import AppriseChannel

    if target.secret_env or target.secret_file:
        raise InputError(
            f"[{where}]: only an http(s) webhook is signed with a secret. Remove secret_env or "
            "secret_file. Keep an address that holds a password in url_env or url_file."
        )
    return AppriseChannel(url, target.timeout_seconds, where=where)

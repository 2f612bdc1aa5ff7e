"""Where the server listens, and who may ask it. Nothing here imports the web libraries."""

import ipaddress
from dataclasses import dataclass, field

from monitor.config.section import read_secret
from monitor.config.service import WebSettings
from monitor.errors import InputError
from monitor.extras import require


@dataclass(frozen=True)
class Listening:
    host: str
    port: int
    token: str | None = field(default=None, repr=False)


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def listening(settings: WebSettings) -> Listening:
    """Raises InputError unless a server could safely start with these settings."""
    for module in ("fastapi", "uvicorn", "prometheus_client"):
        require(module, extra="web", purpose="Serving the pages")
    token = read_secret("token", settings.token_env, settings.token_file, where="web")
    if token is None and not is_loopback(settings.host):
        raise InputError(
            f"[web]: other machines can reach {settings.host}, so a token is needed. Set "
            'token_env or token_file under [web], or listen on host = "127.0.0.1".'
        )
    if token is not None and not token.isprintable():
        raise InputError("[web]: the token must be one line of text. Remove the rest.")
    return Listening(settings.host, settings.port, token)

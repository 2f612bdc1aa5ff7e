"""The settings that every provider has."""

import ipaddress
from urllib.parse import urlsplit

from pydantic import Field, field_validator

from monitor.sources.base import SourceSettings


class ProviderSettings(SourceSettings):
    """A setting left out depends on the provider, or on whether the mirror is on this machine."""

    mirror: str | None = None
    timeout_seconds: float | None = Field(None, gt=0, le=86_400)
    download_timeout_seconds: float | None = Field(None, gt=0, le=86_400)

    @field_validator("mirror")
    @classmethod
    def _a_plain_address(cls, mirror: str | None) -> str | None:
        if mirror is None:
            return None
        mirror = mirror.strip().rstrip("/")
        try:
            parts = urlsplit(mirror)
            usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except ValueError:
            usable = False
        if not usable or any(character.isspace() for character in mirror):
            raise ValueError('it must be an address such as "https://mirror.example.org/rain".')
        if "@" in parts.netloc or "?" in mirror or "#" in mirror:
            raise ValueError(
                "addresses are stored and shown, so it cannot hold a login or a query. "
                "Keep only the scheme, host, port and path."
            )
        return mirror

    @property
    def on_loopback(self) -> bool:
        host = urlsplit(self.mirror or "").hostname or ""
        try:
            return ipaddress.ip_address(host).is_loopback
        except ValueError:
            return host == "localhost"

    def address(self, published: str) -> str:
        """Where to ask for what the provider publishes at this address."""
        if self.mirror is None:
            return published
        return f"{self.mirror}/{published.split('/', 3)[3]}"

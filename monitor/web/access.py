"""Which requests are answered."""

import base64
import hashlib
import hmac
import re
from collections.abc import Mapping

from starlette.exceptions import HTTPException

from monitor.web.listening import Listening, is_loopback

_HOST = re.compile(r"(?:\[(?P<six>[^]]+)\]|(?P<name>[^:]+))(?::\d*)?")


def admit(listening: Listening, path: str, headers: Mapping[str, str]) -> None:
    """Raises the refusal, if there is one."""
    # A foreign name that resolves to loopback would let any web site read the pages.
    if is_loopback(listening.host) and not _names_loopback(headers.get("host", "")):
        raise HTTPException(
            400, "This server answers only to localhost or 127.0.0.1 in the Host header."
        )
    if listening.token is None or path == "/healthz":
        return
    offered = _offered_token(headers.get("authorization", ""))
    # Digests have one length, so the time taken does not give the token's length away either.
    digests = (hashlib.sha256(one).digest() for one in (offered, listening.token.encode()))
    if not hmac.compare_digest(*digests):
        raise HTTPException(
            401,
            "Give the token: as the password in a browser, with any user name, or in the header "
            "Authorization: Bearer TOKEN.",
            {"WWW-Authenticate": 'Basic realm="trigger-monitor", charset="UTF-8"'},
        )


def _names_loopback(header: str) -> bool:
    found = _HOST.fullmatch(header)
    return found is not None and is_loopback(found["six"] or found["name"])


def _offered_token(header: str) -> bytes:
    scheme, _, value = header.encode("latin-1").partition(b" ")
    if scheme.lower() == b"basic":
        try:
            return base64.b64decode(value).partition(b":")[2]
        except ValueError:
            return b""
    return value.strip() if scheme.lower() == b"bearer" else b""

"""Optional dependencies."""

from importlib.util import find_spec

from monitor.errors import InputError


def require(module: str, *, extra: str, purpose: str) -> None:
    """Give the install command if `module` is absent. Call this just before importing it."""
    if find_spec(module) is None:
        raise InputError(
            f"{purpose} needs {module}, which is not installed.\n"
            f"Run: pip install 'trigger-monitor[{extra}]'"
        )

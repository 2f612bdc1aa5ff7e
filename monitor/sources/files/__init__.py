"""Rain from the user's own files."""

from monitor.sources.files.source import FilesSource

__all__ = ["FilesSource"]

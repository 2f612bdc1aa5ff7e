"""The process that `WebProcess` starts."""

import json
import logging
import os
import sys
import threading

from monitor import logs
from monitor.errors import describe


def main() -> None:
    logs.configure(as_json=True, level=logging.DEBUG)
    orders = json.loads(sys.stdin.readline() or sys.exit())
    threading.Thread(target=_end_with_daemon, daemon=True).start()
    if hasattr(os, "nice"):
        os.nice(5)  # Decisions come first when the processor is busy.
    try:
        from monitor.service.workspace import Workspace
        from monitor.web.listening import Listening
        from monitor.web.server import serve

        with Workspace(orders.pop("file")) as workspace:
            serve(workspace, Listening(**orders))
    except Exception as error:
        logs.error("web.failed", problem=describe(error))
        sys.exit(1)


def _end_with_daemon() -> None:
    # Unbuffered, because a thread that holds the buffer's lock would abort Python's shutdown.
    while os.read(sys.stdin.fileno(), 1):
        pass
    os._exit(0)


if __name__ == "__main__":
    main()

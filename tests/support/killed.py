"""Run a command once for each point, and SIGKILL it there. The imports are paid for only once.

    python -m tests.support.killed POINT... -- ARGUMENT...

A point is the start of a SQL statement. The kill comes when the first such statement has run.
"""

import os
import signal
import sys

import alembic.command  # noqa: F401
from sqlalchemy import Engine, event

import monitor.audit.chain
import monitor.ledger.safekeeping
import monitor.sources.files  # noqa: F401
from monitor.cli import main


def run_until(point, arguments):
    @event.listens_for(Engine, "after_cursor_execute")
    def kill(_connection, _cursor, statement, *_):
        if statement.strip().startswith(point):
            os.kill(os.getpid(), signal.SIGKILL)

    main(arguments)


if __name__ == "__main__":
    split = sys.argv.index("--")
    for point in sys.argv[1:split]:
        if not (child := os.fork()):
            run_until(point, sys.argv[split + 1 :])
        if os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) != -signal.SIGKILL:
            sys.exit(f"The command ended before it reached: {point}")

"""Run many seeds of the simulation, on every core: python -m tests.simulation 1000, or 17-40."""

import argparse
import functools
import gc
import multiprocessing
import os
import shutil
import sys
import tempfile
import time
from collections import Counter
from contextlib import nullcontext
from pathlib import Path

from monitor.store import database
from tests.simulation.referee import Broken
from tests.simulation.seeds import simulate
from tests.support.postgres import Postgres


def _prepare():
    # Each command makes an engine, which compiles its SQL again. That is half of a seed's time.
    database._sqlite = functools.cache(database._sqlite)
    gc.set_threshold(100_000)


def _one(root, on_postgres, seed):
    folder, started = Path(root, str(os.getpid())), time.process_time()
    try:
        with Postgres() if on_postgres else nullcontext() as postgres:
            return seed, simulate(seed, folder, postgres), None, time.process_time() - started
    except Broken as failure:
        return seed, Counter(), str(failure), time.process_time() - started
    finally:
        shutil.rmtree(folder)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seeds", help="how many, or FIRST-LAST")
    parser.add_argument("--workers", type=int, default=os.cpu_count())
    parser.add_argument("--postgres", action="store_true")
    parser.add_argument("--first-failure", action="store_true", help="stop at it")
    options = parser.parse_args()
    first, _, last = options.seeds.rpartition("-")
    seeds = range(int(first or 1), int(last) + 1)

    times, in_seeds, failed, ran, seconds = Counter(), Counter(), [], 0, 0.0
    in_memory = "/dev/shm" if Path("/dev/shm").is_dir() else None
    with (
        tempfile.TemporaryDirectory(dir=in_memory) as root,
        multiprocessing.Pool(min(options.workers, len(seeds)), _prepare) as pool,
    ):
        one = functools.partial(_one, root, options.postgres)
        for seed, tally, story, its_seconds in pool.imap(one, seeds):
            ran, seconds = ran + 1, seconds + its_seconds
            times += tally
            in_seeds.update((+tally).keys())
            if ran % 25 == 0:
                print(f"{ran} of {len(seeds)} seeds have run.", flush=True)
            if story:
                failed.append(seed)
                print(story, end="\n\n", flush=True)
                if options.first_failure:
                    break
    print(f"{'What happened':50}{'times':>8}{'seeds':>8}")
    for name in sorted(times):
        print(f"{name:50}{times[name]:8}{in_seeds[name]:8}")
    print(f"\n{ran - len(failed)} of {ran} seeds passed, at {seconds / ran:.1f} s of CPU each.")
    return f"These failed: {failed}" if failed else 0


if __name__ == "__main__":
    sys.exit(main())

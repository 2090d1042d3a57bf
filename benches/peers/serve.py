"""Runs and times the peers for benches/ratios: a line of JSON in, a line of JSON out."""

import json
import os
import platform
import sys
from importlib.metadata import version
from time import perf_counter

import numpy as np

import rivals

PACKAGES = ["numpy", "scipy", "statsmodels", "pandas", "polars", "pyconturb", "openseespy"]


def turn(setting, seconds):
    """The fastest of as many runs as start within `seconds`, and the last one's result."""
    began, best, result = perf_counter(), float("inf"), None
    while perf_counter() - began < seconds:
        result = None  # Freed before the clock starts.
        setting.reset()
        start = perf_counter()
        result = setting.run()
        best = min(best, perf_counter() - start)
    return best, result


def prepare(request):
    """Finds the peer's fastest setting, and leaves its answer in the request's file."""
    count = request["arrays"]
    arrays = np.fromfile(request["file"]).reshape(count, -1) if count else []
    settings = getattr(rivals, request["work"])(*arrays, **request["arguments"])
    trials = [(*turn(s, request["turn"]), s) for s in 2 * settings]
    _, result, fastest = min(trials, key=lambda trial: trial[0])
    columns = [np.asarray(column, dtype=float) for column in fastest.answer(result)]
    np.concatenate(columns).tofile(request["file"])
    return fastest, [len(column) for column in columns]


def main():
    # Whatever a peer prints must stay out of the replies.
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)

    def reply(value):
        print(json.dumps(value), file=replies, flush=True)

    versions = [f"{package} {version(package)}" for package in PACKAGES]
    reply(", ".join([f"Python {platform.python_version()}", *versions]))
    for request in map(json.loads, sys.stdin):
        if "work" in request:
            setting, lengths = prepare(request)
            reply([setting.name, lengths])
        else:
            reply(turn(setting, request["turn"])[0])


if __name__ == "__main__":
    main()

"""Each peer's ways of doing one piece of work. The fastest on the machine is the one that races."""

import sys
from dataclasses import dataclass
from functools import partial
from typing import Callable

import numpy as np


@dataclass
class Setting:
    """Only `run` is timed. `reset` comes before it, and `answer` turns its result into columns."""

    name: str
    run: Callable
    answer: Callable
    reset: Callable = lambda: None


def welch(samples, rate, segment):
    from scipy import signal

    run = partial(signal.welch, samples, rate, nperseg=segment)
    return [Setting("scipy.signal.welch", run, lambda result: [result[1]])]


def coherence(one, other, rate, segment):
    from scipy import signal

    run = partial(signal.coherence, one, other, rate, nperseg=segment)
    return [Setting("scipy.signal.coherence", run, lambda result: [result[1]])]


def burg(samples, order):
    from statsmodels.regression import linear_model

    run = partial(linear_model.burg, samples, order)
    return [Setting("statsmodels burg", run, lambda result: [result[0]])]


def read(path, names):
    import polars as pl

    def schema(time):
        return {"time": time} | dict.fromkeys(names, pl.Float64)

    def answer(table):
        (step,) = table["time"].diff().drop_nulls().unique()
        return [*(table[name].to_numpy() for name in names), [1 / step.total_seconds()]]

    times = pl.col("time").str.to_datetime("%Y-%m-%dT%H:%M:%S%.3f", cache=False)
    text, dated = schema(pl.String), schema(pl.Datetime("ms"))
    ways = {
        "read_csv, to_datetime": lambda: pl.read_csv(path, schema=text).with_columns(times),
        "scan_csv, to_datetime": lambda: pl.scan_csv(path, schema=text).with_columns(times).collect(),
        "read_csv, times by schema": lambda: pl.read_csv(path, schema=dated),
    }
    return [Setting(f"polars {name}", run, answer) for name, run in ways.items()]


def spectrum_settings(readers, rate, segment):
    """The peers read the one column and are told the rate; seawind also reads and checks the times."""
    from scipy import signal

    def run(read):
        return signal.welch(read().to_numpy(), rate, nperseg=segment)

    return [
        Setting(f"{name}, scipy.signal.welch", partial(run, read), lambda result: [result[1]])
        for name, read in readers.items()
    ]


def pandas_spectrum(path, column, rate, segment):
    import pandas as pd

    def read(**settings):
        return pd.read_csv(path, usecols=[column], dtype=np.float64, **settings)[column]

    readers = {
        "pandas read_csv, usecols": read,
        "pandas read_csv, usecols, memory_map": partial(read, memory_map=True),
    }
    return spectrum_settings(readers, rate, segment)


def polars_spectrum(path, column, rate, segment):
    import polars as pl

    readers = {
        "polars read_csv, columns": lambda: pl.read_csv(path, columns=[column])[column],
        "polars scan_csv, select": lambda: pl.scan_csv(path).select(column).collect()[column],
    }
    return spectrum_settings(readers, rate, segment)


def line(points, spacing, samples, step, speed, std_dev):
    from pyconturb import gen_spat_grid, gen_turb

    # Above 60 m its Kaimal length is 340.2 m. So long an `l_c` leaves exp(-12 f distance / speed).
    grid = gen_spat_grid(np.arange(points) * spacing, [90.0], comps=[0])
    chunk = samples // 2 + 1
    run = partial(
        gen_turb,
        grid,
        T=samples * step,
        nt=samples,
        u_ref=speed,
        z_ref=90.0,
        l_c=1e4,
        sig_func=lambda places, **_: np.full(places.shape[1], std_dev),
        seed=1,
        nf_chunk=chunk,
    )
    name = f"pyconturb gen_turb, nf_chunk={chunk}"
    return [
        Setting(f"{name}, {kind.__name__}", partial(run, dtype=kind), lambda box: box.to_numpy().T)
        for kind in (np.float64, np.float32)
    ]


def wilson(*loads, step, theta, masses, springs, dashpots, axes):
    try:
        import openseespy.opensees as ops
    except (ImportError, RuntimeError) as error:
        sys.exit(f"OpenSeesPy does not load ({error}); on Debian it needs libblas3 and liblapack3")

    degrees, steps = range(1, 7), len(loads[0]) - 1

    def build(system):
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        ops.node(1, 0.0, 0.0, 0.0)
        ops.node(2, 0.0, 0.0, 0.0, "-mass", *masses)
        ops.fix(1, *[1] * 6)
        for degree, spring, dashpot, load in zip(degrees, springs, dashpots, loads):
            ops.uniaxialMaterial("Elastic", degree, spring, dashpot)
            # The last step looks past the record's end, where seawind extrapolates.
            values = [*load.tolist(), float(2 * load[-1] - load[-2])]
            ops.timeSeries("Path", degree, "-dt", step, "-values", *values)
            ops.pattern("Plain", degree, degree)
            ops.load(2, *[float(other == degree) for other in degrees])
        ops.element("zeroLength", 1, 1, 2, "-mat", *degrees, "-dir", *degrees, "-orient", *axes)
        ops.constraints("Plain")
        ops.numberer("Plain")
        ops.system(system)
        ops.algorithm("Linear", "-factorOnce")
        ops.integrator("WilsonTheta", theta)
        ops.analysis("Transient")

    def run():
        ops.analyze(steps, step)
        return ops.nodeDisp(2)

    def answer(system, last):
        """The timed run records nothing, so another gives the history. Its end is the timed one's."""
        build(system)
        history = [ops.nodeDisp(2)]
        for _ in range(steps - 1):
            ops.analyze(1, step)
            history.append(ops.nodeDisp(2))
        return [np.array([*history, last]).ravel(order="F")]

    return [
        Setting(
            f"OpenSeesPy {system}, Linear -factorOnce",
            run,
            partial(answer, system),
            reset=partial(build, system),
        )
        for system in ("FullGeneral", "BandGeneral", "ProfileSPD")
    ]

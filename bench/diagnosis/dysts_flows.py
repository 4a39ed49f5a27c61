"""Integrates the chaotic flows of dysts, as test series for the diagnosis. Never fit on them.

    pip install dysts==0.96 numba scipy
    python3 bench/diagnosis/dysts_flows.py OUT.jsonl

Writes one JSON line per flow: "name", "exponent" (dysts' largest Lyapunov exponent, per sample)
and "x" (the first coordinate that dysts does not mark as unbounded: 400 of dysts' periods at 30
samples each, after a transient of 20 periods). Says on stderr which flows it leaves out, and why.
"""

import json
import sys
import warnings

import numpy as np
from dysts import flows
from dysts.base import DynSys, DynSysDelay
from dysts.systems import get_attractor_list
from numpy.typing import NDArray
from scipy.integrate import ODEintWarning, odeint

Array = NDArray[np.float64]

SAMPLES_PER_PERIOD = 30
TRANSIENT_PERIODS = 20
PERIODS = 400
TOLERANCE = 1e-8
EVALUATIONS_PER_PERIOD = 2000
NUDGE = 1e-5


class Unsuitable(Exception):
    """Why a flow is left out."""


def integrate(flow: DynSys, start: Array, times: Array) -> Array:
    """The states at `times`, by LSODA. The budget counts evaluations, so load cannot change it."""
    budget = EVALUATIONS_PER_PERIOD * len(times) // SAMPLES_PER_PERIOD

    def velocity(state: Array, time: float) -> Array:
        nonlocal budget
        budget -= 1
        if budget < 0:
            raise Unsuitable("over the budget of steps")
        return flow.rhs(state, time)

    try:
        with warnings.catch_warnings(action="error", category=ODEintWarning):
            states = odeint(velocity, start, times, rtol=TOLERANCE, atol=TOLERANCE, mxstep=budget)
    except (ODEintWarning, ArithmeticError) as error:
        raise Unsuitable(f"the integration fails: {error}") from error
    if not np.isfinite(states).all():
        raise Unsuitable("the integration diverges")
    return states


def chaotic_series(flow: DynSys) -> Array:
    """One bounded coordinate of `flow`. Raises Unsuitable if this run is of no use."""
    if isinstance(flow, DynSysDelay):
        raise Unsuitable("a delay equation")
    bounded = [i for i in range(len(flow.ic)) if i not in flow.unbounded_indices]
    if not bounded:
        raise Unsuitable("no coordinate is bounded")

    skip = TRANSIENT_PERIODS * SAMPLES_PER_PERIOD
    times = np.arange(skip + PERIODS * SAMPLES_PER_PERIOD) * flow.period / SAMPLES_PER_PERIOD
    states = integrate(flow, flow.ic, times)[skip:]
    x = states[:, bounded[0]]
    spread_of_tenths = x.reshape(10, -1).std(axis=1)
    if spread_of_tenths[-1] <= x.std() / 100:
        raise Unsuitable("comes to rest")
    if x.std() > 2 * np.median(spread_of_tenths):
        raise Unsuitable("drifts: the whole spreads over twice as far as its tenths")

    # The twin starts halfway, so that chaos which has ended by then does not count.
    half = len(x) // 2
    start = states[half].copy()
    start[bounded] += NUDGE * states[:, bounded].std(axis=0)
    twin = integrate(flow, start, times[skip + half :])[:, bounded[0]]
    if np.abs(twin - x[half:]).max() <= x.std() / 2:
        raise Unsuitable("two nearby trajectories never part")
    return x


def main(path: str) -> None:
    with open(path, "w", encoding="utf-8") as out:
        for name in get_attractor_list():
            flow = getattr(flows, name)()
            try:
                x = chaotic_series(flow)
            except Unsuitable as reason:
                print(f"{name} left out: {reason}", file=sys.stderr)
                continue
            exponent = flow.maximum_lyapunov_estimated * flow.period / SAMPLES_PER_PERIOD
            line = {"name": name, "exponent": exponent, "x": [float(f"{v:.7g}") for v in x]}
            print(json.dumps(line, separators=(",", ":")), file=out, flush=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])

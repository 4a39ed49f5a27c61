"""Calls taucurve from Python: python3 from_python.py"""

import io
import json
import subprocess

import numpy as np


def taucurve(command, series, **options):
    """The result of a command as a dict. Options are its flags: max_tau=50 is --max-tau=50."""
    flags = [
        "--" + name.replace("_", "-") + ("" if value is True else f"={value}")
        for name, value in options.items()
        if value is not None and value is not False
    ]
    # As .npy on standard input, the values arrive exactly and need no parsing.
    npy = io.BytesIO()
    np.save(npy, np.asarray(series, dtype=float))
    run = subprocess.run(["taucurve", command, "-", "--json", *flags], input=npy.getvalue(), capture_output=True)
    if run.returncode != 0:
        raise (ValueError if run.returncode == 2 else RuntimeError)(run.stderr.decode().strip())
    return json.loads(run.stdout)


def henon(length, transient=100):
    series = np.empty(transient + length)
    x, y = 0.1, 0.1
    for t in range(len(series)):
        x, y = 1 - 1.4 * x * x + y, 0.3 * x
        series[t] = x
    return series[transient:]


if __name__ == "__main__":
    series = henon(10_000)

    # Every measure at once. What could not be determined is None.
    result = taucurve("analyze", series, all=True)
    dimension, lyapunov, surrogates = result["dimension"], result["lyapunov"], result["surrogates"]
    print("tau:", result["delay"]["tau"])
    print("m:", result["embedding"]["dimension"])
    print("d2:", dimension["d2"], dimension["interval"], dimension["verdict"])
    print("exponent:", lyapunov["exponent"], lyapunov["interval"], lyapunov["verdict"])
    print("forecast error:", result["forecast"]["error"][0], "linear:", result["forecast"]["linearError"][0])
    print("surrogates: p =", surrogates["p"], "rejected:", surrogates["rejected"])
    print("determinism:", result["recurrence"]["determinism"])
    print("sample entropy:", result["entropy"]["sample"])
    print("conclusion:", result["conclusion"]["dynamics"])
    for warning in result["warnings"]:
        print("warning:", warning["code"])

    # One measure, with parameters of your own.
    recurrence = taucurve("recurrence", series, tau=1, dim=2, rate=0.02)["recurrence"]
    print("radius for a rate of 2%:", recurrence["eps"])

"""Calls taucurve from Python through --json: python3 from_python.py"""

import json
import subprocess


def analyze(series, *flags):
    """The result for any sequence of numbers, such as a list or a NumPy array."""
    run = subprocess.run(
        ["taucurve", "analyze", "-", "--json", *flags],
        input="\n".join(repr(float(value)) for value in series),
        capture_output=True,
        encoding="utf-8",
    )
    if run.returncode != 0:
        raise (ValueError if run.returncode == 2 else RuntimeError)(run.stderr.strip())
    return json.loads(run.stdout)


def henon(length, transient=100):
    x, y, series = 0.1, 0.1, []
    for _ in range(transient + length):
        x, y = 1 - 1.4 * x * x + y, 0.3 * x
        series.append(x)
    return series[transient:]


if __name__ == "__main__":
    result = analyze(henon(10_000))
    dimension = result["dimension"]
    print("tau:", result["delay"]["tau"])
    print("d2:", dimension["d2"], dimension["interval"], dimension["verdict"])
    for warning in result["warnings"]:
        print("warning:", warning["code"])

// The definitions as plain loops. What is undefined comes out as NaN or Infinity.
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** For each of the first `count` templates, how many of them match it. */
function matches(x, length: number, tau: number, count: number, isMatch: (difference: number) => boolean) {
  const starts = [...Array(Math.max(0, count)).keys()];
  const lags = Array.from({ length }, (_, c) => c * tau);
  return starts.map(
    (t) => starts.filter((u) => lags.every((lag) => isMatch(Math.abs(x[t + lag] - x[u + lag])))).length,
  );
}

export function plainSample(x, { dimension: m, tau, eps }) {
  const pairs = (length: number) => mean(matches(x, length, tau, x.length - m * tau, (d) => d < eps)) - 1;
  return -Math.log(pairs(m + 1) / pairs(m));
}

export function plainApproximate(x, { dimension: m, tau, eps }) {
  const phi = (length: number) => {
    const count = x.length - (length - 1) * tau;
    return mean(matches(x, length, tau, count, (d) => d <= eps).map((found) => Math.log(found / count)));
  };
  return phi(m) - phi(m + 1);
}

export function plainPermutation(x, order: number, tau: number) {
  const lags = Array.from({ length: order }, (_, c) => c * tau);
  const patterns = x.length - (order - 1) * tau;
  const counts = new Map<string, number>();
  for (let t = 0; t < patterns; t++) {
    const kind = lags.toSorted((a, b) => x[t + a] - x[t + b]).join();
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
  }
  const nats = [...counts.values()].reduce((sum, count) => sum + count * Math.log(patterns / count), 0);
  return nats / Math.max(0, patterns) / lags.reduce((sum, _, c) => sum + Math.log(c + 1), 0);
}

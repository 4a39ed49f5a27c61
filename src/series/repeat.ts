// How closely a series repeats, at the one lag at which some stretch of it repeats best.
import { mean } from '../numerics/moments.ts';
import { spreadPositions } from './subsample.ts';

/** So many stretches are tried, each at so many samples and lags. */
const [STRETCHES, POINTS, LAGS] = [32, 32, 1024];
/** In half-lives of the autocorrelation, of which a cycle has about six: a stretch, the least lag, and the step between lags. */
const LIVES = { stretch: 64, leastLag: 4, step: 1 / 8 };
/** A stretch and its lag are each at most this share of the series, so that both fit into a quarter. */
const MOST_SHARE = 1 / 8;
/** In samples. */
const FINEST_STEP = 1 / 32;

/**
 * The lag L, not a whole number in general, with the least Σ |x[t + L] − x[t]| / Σ |x[t] − mean| over any one stretch.
 * If a part of the series is a cycle, L is a multiple of its period. `life` is the autocorrelation's half-life.
 */
export function bestRepeatLag(series: Float64Array, life: number): number {
  const { length } = series;
  const most = Math.floor(MOST_SHARE * length);
  const span = Math.min(most, Math.max(LIVES.stretch * life, Math.floor(length / STRETCHES)));
  const stride = Math.ceil(LIVES.step * life);
  const shortest = Math.min(LIVES.leastLag * life, most >> 1);
  const longest = Math.min(most, shortest + LAGS * stride);
  const offsets = spreadPositions(span, POINTS);
  let best = { lag: shortest, share: Infinity };
  for (let i = 0; i < STRETCHES; i++) {
    const start = Math.floor((i * (length - span)) / (STRETCHES - 1));
    const times = offsets.map((offset) => start + offset);
    const values = Float64Array.from(times, (t) => series[t]);
    const level = mean(values);
    const size = mean(values.map((value) => Math.abs(value - level)));
    // Towards the middle of the series, where there is room.
    const direction = 2 * i < STRETCHES ? 1 : -1;
    let lag = closestWholeLag(series, times, direction, shortest, longest, stride);
    let least = mismatch(series, times, direction * lag);
    for (let step = stride / 2; step >= FINEST_STEP; step /= 2) {
      for (const near of [lag - step, lag + step]) {
        const found = mismatch(series, times, direction * near);
        if (found < least) [lag, least] = [near, found];
      }
    }
    if (least / size < best.share) best = { lag, share: least / size };
  }
  return best.lag;
}

function closestWholeLag(
  series: Float64Array,
  times: Uint32Array,
  direction: number,
  shortest: number,
  longest: number,
  stride: number,
): number {
  let best = shortest;
  let least = Number.MAX_VALUE;
  for (let lag = shortest; lag <= longest; lag += stride) {
    const shift = direction * lag;
    let sum = 0;
    for (let i = 0; i < times.length && sum < least; i++)
      sum += Math.abs(series[times[i]] - series[times[i] + shift]);
    if (sum < least) {
      least = sum;
      best = lag;
    }
  }
  return best;
}

/** The mean of |x[t + shift] − x[t]| over ascending times, by cubic interpolation. Infinity if that leaves the series. */
export function mismatch(series: Float64Array, times: Uint32Array, shift: number): number {
  const whole = Math.floor(shift);
  if (times[0] + whole < 1 || times[times.length - 1] + whole + 2 >= series.length) return Infinity;
  const u = shift - whole;
  const a = (-u * (u - 1) * (u - 2)) / 6;
  const c = (-(u + 1) * u * (u - 2)) / 2;
  const d = ((u + 1) * u * (u - 1)) / 6;
  let sum = 0;
  for (let i = 0; i < times.length; i++) {
    const s = times[i] + whole;
    const x = series[s];
    sum += Math.abs(
      x - series[times[i]] + a * (series[s - 1] - x) + c * (series[s + 1] - x) + d * (series[s + 2] - x),
    );
  }
  return sum / times.length;
}

import type { Flow } from './flow.ts';
import { cosine, sine } from './sine.ts';

const MAJOR_RADIUS = 1;
const MINOR_RADIUS = 0.2;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
const DT = 0.001;

/** Quasiperiodic motion on a two-torus. */
export const torus: Flow = {
  names: ['x', 'y', 'z'],
  dt: DT,
  sample(first, count) {
    const [xs, ys, zs] = torus.names.map(() => new Float64Array(count));
    for (let row = 0; row < count; row++) {
      const angle = 2 * Math.PI * (first + row) * DT;
      const radius = MAJOR_RADIUS + MINOR_RADIUS * cosine(angle);
      xs[row] = radius * sine(GOLDEN_RATIO * angle);
      ys[row] = radius * cosine(GOLDEN_RATIO * angle);
      zs[row] = MINOR_RADIUS * sine(angle);
    }
    return [xs, ys, zs];
  },
};

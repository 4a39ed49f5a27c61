import type { Flow } from './flow.ts';

const SIGMA = 10;
const RHO = 28;
const BETA = 8 / 3;
const DT = 0.01;
const TRANSIENT = 10_000;

/** The Lorenz system, by fixed-step RK4. */
export const lorenz: Flow = {
  names: ['x', 'y', 'z'],
  dt: DT,
  sample(first, count) {
    const [xs, ys, zs] = lorenz.names.map(() => new Float64Array(count));
    let x = 0;
    let y = 1;
    let z = 1.05;
    for (let row = -TRANSIENT - first; row < count; row++) {
      if (row >= 0) {
        xs[row] = x;
        ys[row] = y;
        zs[row] = z;
      }
      const dx1 = SIGMA * (y - x);
      const dy1 = x * (RHO - z) - y;
      const dz1 = x * y - BETA * z;
      const x2 = x + (DT / 2) * dx1;
      const y2 = y + (DT / 2) * dy1;
      const z2 = z + (DT / 2) * dz1;
      const dx2 = SIGMA * (y2 - x2);
      const dy2 = x2 * (RHO - z2) - y2;
      const dz2 = x2 * y2 - BETA * z2;
      const x3 = x + (DT / 2) * dx2;
      const y3 = y + (DT / 2) * dy2;
      const z3 = z + (DT / 2) * dz2;
      const dx3 = SIGMA * (y3 - x3);
      const dy3 = x3 * (RHO - z3) - y3;
      const dz3 = x3 * y3 - BETA * z3;
      const x4 = x + DT * dx3;
      const y4 = y + DT * dy3;
      const z4 = z + DT * dz3;
      x += (DT / 6) * (dx1 + 2 * dx2 + 2 * dx3 + SIGMA * (y4 - x4));
      y += (DT / 6) * (dy1 + 2 * dy2 + 2 * dy3 + (x4 * (RHO - z4) - y4));
      z += (DT / 6) * (dz1 + 2 * dz2 + 2 * dz3 + (x4 * y4 - BETA * z4));
    }
    return [xs, ys, zs];
  },
};

import type { Flow } from './flow.ts';
import { cosine, sine } from './sine.ts';

/** ν₀², the square of the natural frequency. */
const GRAVITY = 98;
const DAMPING = 2.5;
const DRIVE = 91;
const DRIVE_FREQUENCY = 0.75 * Math.sqrt(GRAVITY);
const DT = 0.001;
const TRANSIENT = 100_000;
const HALF_STEP_COSINE = cosine((DRIVE_FREQUENCY * DT) / 2);
const HALF_STEP_SINE = sine((DRIVE_FREQUENCY * DT) / 2);

/** The driven damped pendulum, by fixed-step RK4. Its state is projected onto (ω, sin θ, sin αt). */
export const pendulum: Flow = {
  names: ['omega', 'sin_theta', 'sin_alpha_t'],
  dt: DT,
  sample(first, count) {
    const [omegas, heights, phases] = pendulum.names.map(() => new Float64Array(count));
    let theta = 3.14;
    let omega = 50;
    // The drive's phase is carried as a unit vector, turned by half a step at a time.
    let cos = 1;
    let sin = 0;
    for (let row = -TRANSIENT - first; row < count; row++) {
      const height = sine(theta);
      if (row >= 0) {
        omegas[row] = omega;
        heights[row] = height;
        phases[row] = sin;
      }
      const midCos = cos * HALF_STEP_COSINE - sin * HALF_STEP_SINE;
      const midSin = sin * HALF_STEP_COSINE + cos * HALF_STEP_SINE;
      const a1 = acceleration(height, omega, cos);
      cos = midCos * HALF_STEP_COSINE - midSin * HALF_STEP_SINE;
      sin = midSin * HALF_STEP_COSINE + midCos * HALF_STEP_SINE;
      const omega2 = omega + (DT / 2) * a1;
      const a2 = acceleration(sine(theta + (DT / 2) * omega), omega2, midCos);
      const omega3 = omega + (DT / 2) * a2;
      const a3 = acceleration(sine(theta + (DT / 2) * omega2), omega3, midCos);
      const omega4 = omega + DT * a3;
      const a4 = acceleration(sine(theta + DT * omega3), omega4, cos);
      // Any change in the order of operations gives another trajectory, and moves the figures in docs/paper.md.
      theta += (DT / 6) * (omega + omega4 + 2 * (omega2 + omega3));
      omega += (DT / 6) * (a1 + a4 + 2 * (a2 + a3));
    }
    return [omegas, heights, phases];
  },
};

function acceleration(sinTheta: number, omega: number, cosDrive: number): number {
  return DRIVE * cosDrive - DAMPING * omega - GRAVITY * sinTheta;
}

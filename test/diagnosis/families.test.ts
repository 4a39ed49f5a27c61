import { describe, expect, it } from 'vitest';
import { drawRecordings } from '../../bench/diagnosis/families/draw.ts';
import { exponentOf, follow, motionOf, type Orbit } from '../../bench/diagnosis/families/orbit.ts';
import { resample } from '../../bench/diagnosis/families/shape.ts';

function logistic(rate: number): Orbit {
  const advance = (x: Float64Array): void => {
    x[0] = rate * x[0] * (1 - x[0]);
  };
  const transient = follow({ start: Float64Array.of(0.3), advance }, 500) as Orbit;
  return follow(transient.onward, 5000) as Orbit;
}

describe('labels from the equations', () => {
  it('finds the known exponents of the logistic map', () => {
    expect(exponentOf(logistic(4))).toBeCloseTo(Math.LN2, 2);
    // The multiplier of the 2-cycle is 4 + 2r − r².
    expect(exponentOf(logistic(3.2))).toBeCloseTo(Math.log(0.16) / 2, 2);
  });

  it('tells rest, cycles and chaos apart', () => {
    const motions = [2.8, 3.55, 3.6, 3.83, 3.9].map((rate) => motionOf(logistic(rate)));
    expect(motions).toEqual(['rest', 'regular', 'chaos', 'regular', 'chaos']);
  });
});

it('resamples a sine of 25 steps a cycle to six digits', () => {
  const path = Float64Array.from({ length: 100 }, (_, t) => Math.sin(t / 4));
  for (const [t, value] of resample(path, 2, 0.73, 100).entries())
    expect(value).toBeCloseTo(Math.sin((2 + 0.73 * t) / 4), 5);
});

describe('drawRecordings', () => {
  const drawn = Array.from({ length: 30 }, (_, seed) => drawRecordings(seed));

  it('gives the same recordings for the same seed', () => {
    for (const seed of [0, 1, 2]) expect(drawRecordings(seed)).toEqual(drawn[seed]);
  });

  it('gives finite, varying recordings of every label', () => {
    expect(new Set(drawn.flat().map(({ label }) => label)).size).toBe(5);
    for (const { values } of drawn.flat()) {
      expect(values.length).toBeGreaterThanOrEqual(25);
      expect(values.length).toBeLessThanOrEqual(20_000);
      expect(values.every(Number.isFinite) && values.some((value) => value !== values[0])).toBe(true);
    }
  });

  it('gives a positive exponent to chaos alone', () => {
    for (const { label, exponent } of drawn.flat()) expect((exponent ?? 0) > 0).toBe(label === 'chaos');
  });
});

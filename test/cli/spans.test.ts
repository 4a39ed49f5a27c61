import fc from 'fast-check';
import { expect, it } from 'vitest';
import { gaps, pairsIn, shardSpan, withSpan } from '../../src/cli/parts/spans.ts';
import type { Span } from '../../src/compute/scheduling/schedule.ts';

it('splits the diagonals into shards that meet, with work equal to within one diagonal', () => {
  const sizes = fc.oneof(fc.integer({ min: 2, max: 50 }), fc.integer({ min: 2, max: 1e8 }));
  const property = fc.property(sizes, fc.nat(), fc.integer({ min: 1, max: 64 }), (vectors, window, count) => {
    const whole: Span = [1 + (window % (vectors - 1)), vectors];
    const spans = Array.from({ length: count }, (_, i) => shardSpan(whole, vectors, { index: i + 1, count }));
    expect([...spans.map(([first]) => first), vectors]).toEqual([whole[0], ...spans.map(([, end]) => end)]);
    const fair = pairsIn([whole], vectors) / count;
    expect(Math.max(...spans.map((span) => Math.abs(pairsIn([span], vectors) - fair)))).toBeLessThanOrEqual(
      vectors,
    );
  });
  fc.assert(property, { seed: 1 });
});

it('knows which diagonals are left, in whatever order the others ended', () => {
  const all = Array.from({ length: 30 }, (_, i) => i + 5);
  const property = fc.property(fc.shuffledSubarray(all), (ended) => {
    const done = ended.reduce<Span[]>((spans, k) => withSpan(spans, [k, k + 1]), []);
    const left = gaps([5, 35], done).flatMap(([first, end]) => all.slice(first - 5, end - 5));
    expect(left).toEqual(all.filter((k) => !ended.includes(k)));
    expect(done).toHaveLength(ended.filter((k) => !ended.includes(k - 1)).length);
  });
  fc.assert(property, { seed: 1 });
});

/** Up to `count` whole numbers from 1 to `last`: one by one at first, and then in a constant ratio. */
export function geometricSteps(last: number, count: number): number[] {
  const steps = [1];
  for (let step = 1; step < last && steps.length < count; steps.push(step)) {
    step = Math.max(step + 1, Math.round(step * (last / step) ** (1 / (count - steps.length))));
  }
  return steps;
}

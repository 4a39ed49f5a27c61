/** Keeps 0/0 at 0 for coincident points, whose cross product is exactly 0. */
const TINY: f32 = f32.MIN_NORMAL_VALUE;

/** |u|²|v|²|u+v|² for four triples. */
function sides(x: usize, y: usize, tiny: v128): v128 {
  const ux = v128.load(x);
  const uy = v128.load(y);
  const vx = v128.load(x, 4);
  const vy = v128.load(y, 4);
  const uv = f32x4.mul(squaredLength(ux, uy), squaredLength(vx, vy));
  return f32x4.add(f32x4.mul(uv, squaredLength(f32x4.add(ux, vx), f32x4.add(uy, vy))), tiny);
}

function squaredLength(x: v128, y: v128): v128 {
  return f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y));
}

/** |u × (v − u)| for four triples. */
function cross(x: usize, y: usize, toTurns: usize): v128 {
  return f32x4.abs(
    f32x4.sub(
      f32x4.mul(v128.load(x), v128.load(y + toTurns)),
      f32x4.mul(v128.load(y), v128.load(x + toTurns)),
    ),
  );
}

/** Σ 2|u×v| / (|u||v||u+v|) over `count` triples from `steps` on. The sum is in f32, so keep `count` small. */
export function curvatureSum(steps: usize, turns: usize, tau: usize, count: usize): f64 {
  const toTurns = turns - steps;
  const lag = tau << 2;
  const tiny = f32x4.splat(TINY);
  const end = steps + (count << 2);
  let sums = f32x4.splat(0);
  let x = steps;
  // The divider is the limit, so two fractions share one division.
  for (; x + 32 <= end; x += 32) {
    const first = f32x4.sqrt(sides(x, x + lag, tiny));
    const second = f32x4.sqrt(sides(x + 16, x + 16 + lag, tiny));
    const numerator = f32x4.add(
      f32x4.mul(cross(x, x + lag, toTurns), second),
      f32x4.mul(cross(x + 16, x + 16 + lag, toTurns), first),
    );
    sums = f32x4.add(sums, f32x4.div(numerator, f32x4.mul(first, second)));
  }
  let sum: f64 = <f64>f32x4.extract_lane(sums, 0) + f32x4.extract_lane(sums, 1);
  sum += <f64>f32x4.extract_lane(sums, 2) + f32x4.extract_lane(sums, 3);
  for (; x < end; x += 4) {
    sum += f32x4.extract_lane(f32x4.div(cross(x, x + lag, toTurns), f32x4.sqrt(sides(x, x + lag, tiny))), 0);
  }
  return 2 * sum;
}

// AssemblyScript: decimal digits to the nearest double, eight digits at a time.

/** Powers of ten up to this are exact doubles, so one multiplication or division rounds correctly. */
const EXACT_POWERS = 22;
export const LARGEST_POWER = 120;
/** The caller fills this: for each power from −LARGEST_POWER up, two doubles that add up to 10^power. */
export const POWERS = memory.data(16 * (2 * LARGEST_POWER + 1), 16);

/** A u64 holds any 19 digits. */
const MOST_DIGITS = 19;
const TENS = memory.data<u64>([
  1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000, 10000000000, 100000000000,
  1000000000000, 10000000000000, 100000000000000, 1000000000000000, 10000000000000000, 100000000000000000,
  1000000000000000000,
]);
/** Bounds on the relative error of the double-double product, and of dropping the digits after the 19th. */
const PRODUCT_DOUBT: f64 = 1e-27;
const DROPPED_DOUBT: f64 = 1.1e-18;
const SPLITTER: f64 = 134217729;
const UNICODE_MINUS: u32 = 0x9288e2;

let mantissa: u64 = 0;
let dropped: i32 = 0;

/**
 * Stores the number at `start`, correctly rounded, and returns where it ends. Returns 0 if there is none, or
 * it is too close to a tie. It takes a sign, digits around `mark`, and an exponent after E or Fortran's D.
 */
export function scanNumber(start: usize, mark: u32, target: usize): usize {
  const first = load<u32>(start);
  // Without a branch, since a signal's sign is hard to predict.
  let negative = <u32>((first & 0xff) === 45);
  let at = start + (negative | <u32>((first & 0xff) === 43));
  if ((first & 0xffffff) === UNICODE_MINUS) {
    negative = 1;
    at += 3;
  }
  mantissa = 0;
  dropped = 0;
  const whole = at;
  at = inline.always(scanDigits(at));
  let digits = <i32>(at - whole);
  let decimals = 0;
  if (<u32>load<u8>(at) === mark) {
    const fraction = at + 1;
    at = inline.always(scanDigits(fraction));
    decimals = <i32>(at - fraction);
    digits += decimals;
  }
  if (digits === 0) return 0;
  let power = dropped - decimals;

  if ((<u32>load<u8>(at) | 33) === 101) {
    const sign = <u32>load<u8>(++at);
    at += <usize>(sign === 45) | <usize>(sign === 43);
    const exponentStart = at;
    let exponent = 0;
    for (let digit = <u32>load<u8>(at) - 48; digit < 10; digit = <u32>load<u8>(++at) - 48) {
      exponent = exponent * 10 + <i32>digit;
    }
    if (at === exponentStart || at > exponentStart + 4) return 0;
    power += select(-exponent, exponent, sign === 45);
  }
  if (abs(power) > LARGEST_POWER) return 0;
  const value = scaled(power);
  if (value < 0) return 0;
  store<u64>(target, reinterpret<u64>(value) | ((<u64>negative) << 63));
  return at;
}

/** Appends a run of digits to the mantissa, and returns its end. */
function scanDigits(start: usize): usize {
  let at = start;
  while (true) {
    const word = load<u64>(at) ^ repeated(0x30);
    // A byte above 9 has its top bit set, either as it is or once 0x76 is added.
    const count = <i32>(ctz((word | (word + repeated(0x76))) & repeated(0x80)) >> 3);
    if (count === 0) return at;
    if (mantissa >= ten(MOST_DIGITS - count)) break;
    let value = word << (<u64>(64 - 8 * count));
    value = (value * 10 + (value >> 8)) & (((<u64>0x00ff00ff) << 32) | 0x00ff00ff);
    value = (value * 100 + (value >> 16)) & (((<u64>0xffff) << 32) | 0xffff);
    mantissa = mantissa * ten(count) + <u32>(value * 10000 + (value >> 32));
    at += count;
    if (count < 8) return at;
  }
  for (let digit = <u32>load<u8>(at) - 48; digit < 10; digit = <u32>load<u8>(++at) - 48) {
    if (mantissa < ten(MOST_DIGITS - 1)) mantissa = mantissa * 10 + digit;
    else dropped++;
  }
  return at;
}

/** mantissa × 10^power, or −1 if the rounding is in doubt. */
function scaled(power: i32): f64 {
  const fitsDouble = mantissa >> 53 === 0;
  if (fitsDouble && abs(power) <= EXACT_POWERS) {
    const scale = load<f64>(POWERS + 16 * (LARGEST_POWER + abs(power)));
    return power < 0 ? <f64>(<i64>mantissa) / scale : <f64>(<i64>mantissa) * scale;
  }
  const high = load<f64>(POWERS + 16 * (LARGEST_POWER + power));
  const low = load<f64>(POWERS + 16 * (LARGEST_POWER + power), 8);
  const tail = fitsDouble ? <u64>0 : mantissa & 2047;
  const head = fitsDouble ? <f64>(<i64>mantissa) : <f64>(<i64>(mantissa >> 11)) * 2048;
  const product = head * high;
  const rest = productError(head, high, product) + head * low + <f64>(<i32>tail) * high;
  const doubt = product * (dropped > 0 ? DROPPED_DOUBT : PRODUCT_DOUBT);
  const value = product + (rest + doubt);
  return value === product + (rest - doubt) ? value : -1;
}

/** Exactly a × b − product, by Dekker's splitting. */
function productError(a: f64, b: f64, product: f64): f64 {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function repeated(byte: u64): u64 {
  return byte * (<u64>-1 / 255);
}

function ten(power: i32): u64 {
  return load<u64>(TENS + 8 * power);
}

// The hot path of reading: decimal digits to the nearest double, with no string in between.

/** Until the mantissa reaches these, one or four more digits keep it a whole number below 2⁵³. */
const ROOM_FOR_ONE = 1e14;
const ROOM_FOR_FOUR = 1e11;
/** Powers of ten up to this are exact doubles, so one multiplication or division rounds correctly. */
const EXACT_POWERS = 22;
const LARGEST_POWER = 120;
/** The double-double product is good to 10⁻²⁹; a value this close to a tie goes to the slow parser. */
const DOUBT = 1e-27;
const SPLITTER = 2 ** 27 + 1;

/** 10^(i − LARGEST_POWER) = HIGH[i] + LOW[i], to 106 bits. */
const HIGH = new Float64Array(2 * LARGEST_POWER + 1);
const LOW = new Float64Array(2 * LARGEST_POWER + 1);
for (let power = -LARGEST_POWER; power <= LARGEST_POWER; power++) {
  const shift = power < 0 ? 600n : 0n;
  const scaled = power < 0 ? (1n << shift) / 10n ** BigInt(-power) : 10n ** BigInt(power);
  const high = Number(scaled);
  HIGH[power + LARGEST_POWER] = high / Number(1n << shift);
  LOW[power + LARGEST_POWER] = Number(scaled - BigInt(high)) / Number(1n << shift);
}

/**
 * Parses the number at `start` into `values[index]`, correctly rounded, and returns where it ends.
 * Returns −1 if there is none, or if it needs the general parser. `bytes` must end in a line end.
 * It takes a sign or U+2212, digits around `mark`, and an exponent after E or Fortran's D.
 */
export function scanNumber(
  bytes: Uint8Array,
  view: DataView,
  start: number,
  mark: number,
  values: Float64Array,
  index: number,
): number {
  let at = start;
  let byte = bytes[at];
  // Without a branch, since a signal's sign is hard to predict.
  let negative = +(byte === 45);
  at += negative | +(byte === 43);
  if (byte === 0xe2 && bytes[at + 1] === 0x88 && bytes[at + 2] === 0x92) {
    negative = 1;
    at += 3;
  }
  const firstDigit = at;
  let mantissa = 0;
  let power = 0;
  // The digits that do not fit in the mantissa are worth tail / tailScale of its last place.
  let tail = 0;
  let tailScale = 1;
  for (byte = bytes[at]; byte >= 48 && byte <= 57; byte = bytes[++at]) {
    if (mantissa < ROOM_FOR_ONE) mantissa = mantissa * 10 + (byte - 48);
    else {
      tail = tail * 10 + (byte - 48);
      tailScale *= 10;
      power++;
    }
  }
  if (byte === mark) {
    at++;
    const lastWord = bytes.length - 4;
    while (mantissa < ROOM_FOR_FOUR && at <= lastWord) {
      const four = view.getInt32(at, true) ^ 0x30303030;
      // A byte above 9 has a high bit set, either as it is or once 6 is added.
      if (((four | ((four + 0x06060606) | 0)) & 0xf0f0f0f0) !== 0) break;
      const pairs = (Math.imul(four, 10) + (four >> 8)) & 0x00ff00ff;
      mantissa = mantissa * 10000 + ((pairs & 0xff) * 100 + (pairs >> 16));
      power -= 4;
      at += 4;
    }
    for (byte = bytes[at]; byte >= 48 && byte <= 57; byte = bytes[++at]) {
      if (mantissa < ROOM_FOR_ONE) {
        mantissa = mantissa * 10 + (byte - 48);
        power--;
      } else {
        tail = tail * 10 + (byte - 48);
        tailScale *= 10;
      }
    }
    if (at === firstDigit + 1) return -1;
  } else if (at === firstDigit) return -1;

  if ((byte | 33) === 101) {
    byte = bytes[++at];
    const sign = byte === 45 ? -1 : 1;
    if (byte === 45 || byte === 43) at++;
    const exponentStart = at;
    let exponent = 0;
    for (byte = bytes[at]; byte >= 48 && byte <= 57; byte = bytes[++at]) {
      exponent = (exponent * 10 + (byte - 48)) | 0;
    }
    if (at === exponentStart || at > exponentStart + 4) return -1;
    power += Math.imul(sign, exponent);
  }

  let value: number;
  if (tail === 0 && power >= -EXACT_POWERS && power <= EXACT_POWERS) {
    value = power < 0 ? mantissa / HIGH[LARGEST_POWER - power] : mantissa * HIGH[LARGEST_POWER + power];
  } else {
    if (power < -LARGEST_POWER || power > LARGEST_POWER || tailScale > 1e30) return -1;
    const high = HIGH[LARGEST_POWER + power];
    const product = mantissa * high;
    const rest =
      productError(mantissa, high, product) +
      mantissa * LOW[LARGEST_POWER + power] +
      (tail / tailScale) * high;
    value = product + (rest + product * DOUBT);
    if (value !== product + (rest - product * DOUBT)) return -1;
  }
  values[index] = value * (1 - 2 * negative);
  return at;
}

/** Exactly a × b − product, by Dekker's splitting. */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

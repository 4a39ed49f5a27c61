// AssemblyScript: the hot path of reading, for rows that hold no surprise. ../plain-numbers.ts drives it.
import { scanNumber } from './number';

export { LARGEST_POWER, POWERS, scanNumber } from './number';

export const WINDOW_BYTES = 1 << 18;
export const BATCH_VALUES = 1 << 16;
/** A part of the text, and then a zero byte, which ends every scan. Words may be loaded past it. */
export const WINDOW = memory.data(WINDOW_BYTES + 16, 16);
/** Column by column, each `rows` long. */
export const VALUES = memory.data(8 * BATCH_VALUES, 16);
/** Where each row starts in the whole text, and then where the first row that was not read starts. */
export const STARTS = memory.data(4 * (BATCH_VALUES + 1), 16);
/** For each column its decimal mark, plus MAY_BE_TEXT. */
export const COLUMNS = memory.data(BATCH_VALUES, 16);
export const MAY_BE_TEXT: u32 = 128;

const TAB: u32 = 9;
const LF: u32 = 10;
const CR: u32 = 13;
const SPACE: u32 = 32;
const QUOTE: u32 = 34;
const HASH: u32 = 35;
const NO_MARK: u32 = 256;

/** Reads up to `rows` rows, stops at the first that is not plain, and returns how many it read. */
export function scanRows(from: usize, offset: u32, rows: i32, width: i32, delimiter: u32): i32 {
  let at = from;
  let row = 0;
  for (; ; row++) {
    store<u32>(STARTS + 4 * row, offset + <u32>(at - from));
    if (row === rows) break;
    at = scanRow(at, VALUES + 8 * row, 8 * rows, width, delimiter);
    if (at === 0) break;
  }
  return row;
}

/** Returns the start of the next line, or 0. */
function scanRow(start: usize, target: usize, stride: i32, width: i32, delimiter: u32): usize {
  const padding = delimiter === TAB ? SPACE : TAB;
  let at = skipPadding(start, padding);
  let numbers = 0;
  for (let column = 0; column < width; column++, target += stride) {
    const style = byteAt(COLUMNS + column);
    const mark = style & ~MAY_BE_TEXT;
    const quoted = byteAt(at) === QUOTE;
    let end = scanNumber(at + <usize>quoted, quoted || mark !== delimiter ? mark : NO_MARK, target);
    if (end !== 0) {
      if (quoted && byteAt(end++) !== QUOTE) return 0;
      numbers++;
    } else {
      end = style & MAY_BE_TEXT ? skipWord(at, delimiter) : 0;
      if (end === 0) return 0;
      store<f64>(target, f64.NaN);
    }
    at = skipPadding(end, padding);
    if (column === width - 1) break;
    if (byteAt(at) === delimiter) at = skipPadding(at + 1, padding);
    else if (delimiter !== SPACE || at === end) return 0;
  }
  if (numbers === 0) return 0;
  if (byteAt(at) === LF) return at + 1;
  // At the window's end, it is not known whether an LF follows.
  if (byteAt(at) !== CR || byteAt(at + 1) === 0) return 0;
  return at + 1 + <usize>(byteAt(at + 1) === LF);
}

/** The end of a cell that is empty or starts with a letter; otherwise 0. */
function skipWord(start: usize, delimiter: u32): usize {
  const isWord = (byteAt(start) | 32) - 97 < 26;
  let at = start;
  for (; ; at++) {
    const byte = byteAt(at);
    if (byte === delimiter || byte === LF || byte === CR || (byte === TAB && delimiter === SPACE)) break;
    if (!isWord || byte === 0 || byte === HASH) return 0;
  }
  return at;
}

function skipPadding(start: usize, padding: u32): usize {
  let at = start;
  while (byteAt(at) === SPACE || byteAt(at) === padding) at++;
  return at;
}

function byteAt(at: usize): u32 {
  return load<u8>(at);
}

export function heapBase(): usize {
  return __heap_base;
}

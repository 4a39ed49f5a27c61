import { viewOf } from '../text/bytes.ts';

/** Signed, unsigned or floating, and the size in bytes, as NumPy spells them. */
export type BinaryType = 'i1' | 'u1' | 'i2' | 'u2' | 'i3' | 'i4' | 'u4' | 'i8' | 'u8' | 'f4' | 'f8';

export function sizeOf(type: BinaryType): number {
  return Number(type[1]);
}

/** Reads the i-th number in `bytes`, which need not be aligned. Throws a RangeError past their end. */
export function binaryReader(
  bytes: Uint8Array,
  type: BinaryType,
  little: boolean,
): (index: number) => number {
  const view = viewOf(bytes);
  const readers: Record<BinaryType, (index: number) => number> = {
    i1: (i) => view.getInt8(i),
    u1: (i) => view.getUint8(i),
    i2: (i) => view.getInt16(2 * i, little),
    u2: (i) => view.getUint16(2 * i, little),
    i3: (i) =>
      view.getInt8(3 * i + (little ? 2 : 0)) * 65536 + view.getUint16(3 * i + (little ? 0 : 1), little),
    i4: (i) => view.getInt32(4 * i, little),
    u4: (i) => view.getUint32(4 * i, little),
    i8: (i) => Number(view.getBigInt64(8 * i, little)),
    u8: (i) => Number(view.getBigUint64(8 * i, little)),
    f4: (i) => view.getFloat32(4 * i, little),
    f8: (i) => view.getFloat64(8 * i, little),
  };
  return readers[type];
}

import { checkBytes, MAX_BYTES } from '../limits.ts';
import { joinBytes, viewOf } from '../text/bytes.ts';
import { decoding, Unreadable } from '../unreadable.ts';

const PIECE_BYTES = 1 << 16;
const DEFLATE_RATIO_LIMIT = 1032;
/** Signals hardly compress tenfold. What swells far more is stopped early, before it fills the memory. */
const MOST_SWELLING = 200;
const HARMLESS_BYTES = 25e7;

export async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  // The last bytes give the size, unless the file is cut short or unpacks to over 4 GiB.
  const stated = bytes.length < 4 ? 0 : viewOf(bytes).getUint32(bytes.length - 4, true);
  if (stated > MAX_BYTES && stated <= DEFLATE_RATIO_LIMIT * bytes.length) {
    throw new Unreadable(`its unpacked size is over the limit of ${MAX_BYTES / 1e6} MB, or it is cut short.`);
  }
  return decoding('gzip', () => inflate(bytes, 'gzip', 0));
}

/** Unpacks with the platform's zlib, and stops as soon as this and `already` bytes pass a limit. */
export async function inflate(
  bytes: Uint8Array,
  format: 'gzip' | 'deflate',
  already: number,
): Promise<Uint8Array> {
  const { readable, writable } = new DecompressionStream(format);
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let fed = 0;
  const feed = async (): Promise<void> => {
    while (fed < bytes.length) {
      const piece = new Uint8Array(bytes.subarray(fed, fed + PIECE_BYTES));
      fed += piece.length;
      await writer.write(piece);
    }
    await writer.close();
  };
  // The reader meets the same error.
  feed().catch(() => {});

  const parts: Uint8Array[] = [];
  let size = 0;
  try {
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      size += part.value.length;
      checkBytes(already + size, 'its unpacked size');
      if (size > HARMLESS_BYTES && size > MOST_SWELLING * fed) {
        throw new Unreadable(
          `its unpacked size is over ${HARMLESS_BYTES / 1e6} MB and over the limit of ${MOST_SWELLING} times its own. ` +
            'If it does hold a signal, save it without compression.',
        );
      }
      parts.push(part.value);
    }
  } finally {
    await reader.cancel().catch(() => {});
  }
  return joinBytes(parts);
}

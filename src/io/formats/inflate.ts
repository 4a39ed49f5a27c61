import { checkBytes, MAX_BYTES } from '../limits.ts';
import { joinBytes, viewOf } from '../text/bytes.ts';
import { decoding } from '../unreadable.ts';

/** Small enough that one piece cannot unpack to much more than 60 MB. */
const PIECE_BYTES = 1 << 16;
const DEFLATE_RATIO_LIMIT = 1032;
/** Digits hardly compress tenfold. */
const SUSPECT_RATIO = 100;

export async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  // The trailer gives the size, unless the file is cut short or unpacks to over 4 GiB.
  const stated = bytes.length < 4 ? 0 : viewOf(bytes).getUint32(bytes.length - 4, true);
  const ratio = stated / bytes.length;
  if (ratio > SUSPECT_RATIO && ratio <= DEFLATE_RATIO_LIMIT)
    checkBytes(stated, 'the unpacked size that it states');
  return decoding('gzip', () => inflate(bytes, 'gzip', 0));
}

/** Unpacks with the platform's zlib, and stops as soon as this and `already` bytes pass the limit. */
export async function inflate(
  bytes: Uint8Array,
  format: 'gzip' | 'deflate',
  already: number,
): Promise<Uint8Array> {
  let at = 0;
  const source = new ReadableStream<BufferSource>({
    pull(controller) {
      if (at >= bytes.length) controller.close();
      else controller.enqueue(new Uint8Array(bytes.subarray(at, at + PIECE_BYTES)));
      at += PIECE_BYTES;
    },
  });
  const reader = source.pipeThrough(new DecompressionStream(format)).getReader();
  const parts: Uint8Array[] = [];
  let size = already;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > MAX_BYTES) await reader.cancel();
    checkBytes(size, 'its unpacked size');
    parts.push(part.value);
  }
  return joinBytes(parts);
}

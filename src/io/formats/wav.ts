import type { WaveFile } from 'wavefile';
import type { Warning } from '../../errors.ts';
import { checkShape } from '../limits.ts';
import type { Table } from '../table.ts';
import { damaged, decoding } from '../unreadable.ts';
import { type BinaryType, binaryReader, sizeOf } from './binary.ts';
import { unsupported } from './signatures.ts';

const [PCM, FLOAT, A_LAW, MU_LAW, EXTENSIBLE] = [1, 3, 6, 7, 0xfffe];
const TYPES: Record<number, Record<number, BinaryType | undefined> | undefined> = {
  [PCM]: { 1: 'u1', 2: 'i2', 3: 'i3', 4: 'i4' },
  [FLOAT]: { 4: 'f4', 8: 'f8' },
};
/** What a program that streams its output leaves as the size. */
const UNKNOWN_SIZE = 0x7fff0000;

/** The library declares its chunks as mere objects. */
interface Wave extends WaveFile {
  fmt: {
    audioFormat: number;
    numChannels: number;
    sampleRate: number;
    blockAlign: number;
    subformat: number[];
  };
  data: { chunkSize: number; samples: Uint8Array };
}

/** Each channel is a column, in the units in which it is stored. */
export async function readWav(bytes: Uint8Array): Promise<Table> {
  const library = await import('wavefile');
  // Node finds the CommonJS build, and bundlers for browsers the ES module.
  const Parser = library.WaveFile ?? library.default.WaveFile;
  const wave = await decoding('WAV', () => {
    const parsed = new Parser(bytes) as Wave;
    if (parsed.fmt.audioFormat === A_LAW) parsed.fromALaw();
    if (parsed.fmt.audioFormat === MU_LAW) parsed.fromMuLaw();
    return parsed;
  });
  const { audioFormat, numChannels: channels, sampleRate, blockAlign, subformat } = wave.fmt;
  if (!(channels > 0 && sampleRate > 0 && blockAlign > 0)) throw damaged('WAV');
  // The library would decode the floats of an extensible file as integers.
  const type = TYPES[audioFormat === EXTENSIBLE ? subformat[0] : audioFormat]?.[blockAlign / channels];
  if (!type)
    throw unsupported(
      'compressed WAV audio',
      'Convert it to PCM, for example with: sox FILE -b 16 -e signed out.wav',
    );

  const { samples, chunkSize } = wave.data;
  const frames = Math.floor(Math.min(samples.length, chunkSize) / (channels * sizeOf(type)));
  checkShape(frames, channels);
  const warnings: Warning[] = [];
  if (samples.length < chunkSize && chunkSize < UNKNOWN_SIZE) {
    const promised = Math.floor(chunkSize / blockAlign);
    warnings.push({
      code: 'truncated',
      message: `The file is cut short: it holds ${frames} of ${promised} samples.`,
    });
  }
  const at = binaryReader(samples, type, wave.container !== 'RIFX');
  const columns = Array.from({ length: channels }, (_, channel) => {
    const values = new Float64Array(frames);
    for (let t = 0; t < frames; t++) values[t] = at(t * channels + channel);
    return { names: [`channel ${channel + 1}`], values };
  });
  return { columns, dt: 1 / sampleRate, warnings, place: (row) => `sample ${row + 1}` };
}

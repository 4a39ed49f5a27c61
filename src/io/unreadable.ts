import { InputError } from '../errors.ts';
import { printable } from './quote.ts';

/** A fault in the data. It is thrown where the file's name is not known, and `named` adds that. */
export class Unreadable extends InputError {
  readonly place: string | undefined;

  constructor(cause: string, place?: string) {
    super(cause);
    this.place = place;
  }
}

/** Puts the file and the place before an `Unreadable`'s message, and returns other errors as they are. */
export function named(error: unknown, name = 'input'): unknown {
  if (!(error instanceof Unreadable)) return error;
  return new InputError(`${printable(name)}${error.place ? `, ${error.place}` : ''}: ${error.message}`);
}

/** Runs a decoder that throws its own kinds of error for bad bytes, and blames the file for them. */
export async function decoding<T>(format: string, decode: () => T | Promise<T>): Promise<T> {
  try {
    return await decode();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw damaged(format);
  }
}

export function damaged(format: string): Unreadable {
  return new Unreadable(`this ${format} file is damaged or cut short. Copy or export it again.`);
}

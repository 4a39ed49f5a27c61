/** A kernel's exports. Their arguments are described beside their AssemblyScript. */
export type Kernels<Name extends string> = Record<Name, (...values: number[]) => number> & {
  heapBase(): number;
  memory: WebAssembly.Memory;
};

const PAGE_BYTES = 65536;
/** Kernels read and write whole vectors past an array's end. */
const SLACK_BYTES = 128;

/**
 * Makes instances of a module that was imported with `?wasm`, and compiles it on the first call.
 * Nothing is awaited. Node's event loop does not count a compilation as work, and while the loop is empty Node waits
 * for V8's compiler threads, which may in turn be waiting for it to collect garbage (nodejs/node#54918).
 */
export function wasmLoader<Name extends string>(base64: string): () => Wasm<Name> {
  let compiled: WebAssembly.Module | undefined;
  return () => {
    compiled ??= new WebAssembly.Module(decoded(base64));
    return new Wasm(new WebAssembly.Instance(compiled).exports as Kernels<Name>);
  };
}

function decoded(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** An instance, with its memory handed out as a stack. A view of the memory is valid until the next allocation. */
export class Wasm<Name extends string> {
  /** The first free address. Setting it back frees what was allocated since. */
  top: number;

  constructor(readonly kernels: Kernels<Name>) {
    this.top = kernels.heapBase();
  }

  /** The memory is not cleared. */
  allocate(bytes: number): number {
    const address = Math.ceil(this.top / 64) * 64;
    this.top = address + bytes + SLACK_BYTES;
    const { memory } = this.kernels;
    const missing = this.top - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
    return address;
  }

  copyIn({ buffer, byteOffset, byteLength }: ArrayBufferView): number {
    const address = this.allocate(byteLength);
    new Uint8Array(this.kernels.memory.buffer).set(new Uint8Array(buffer, byteOffset, byteLength), address);
    return address;
  }

  counters(address: number, count: number): Int32Array {
    return new Int32Array(this.kernels.memory.buffer, address, count);
  }

  zeroedCounters(count: number): number {
    const address = this.allocate(4 * count);
    this.counters(address, count).fill(0);
    return address;
  }

  /** Frees what `work` allocates. */
  scoped<T>(work: () => T): T {
    const top = this.top;
    try {
      return work();
    } finally {
      this.top = top;
    }
  }

  freeAll(): void {
    this.top = this.kernels.heapBase();
  }
}

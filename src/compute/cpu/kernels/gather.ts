// Vectors in a list lie all over the series, and each component would be a cache miss of its own.
// So the series is first folded: sample qτ + r of column c goes to [r][q][c], and a vector is one short run.

/** `rowBytes` lie between residues r, and `sampleBytes` between samples τ apart. */
export function foldColumn(
  folded: usize,
  rowBytes: usize,
  sampleBytes: usize,
  tau: usize,
  column: usize,
  length: usize,
): void {
  // Sixteen periods at a time fill whole cache lines of the output.
  for (let first: usize = 0; first < length; first += tau << 4, folded += sampleBytes << 4) {
    const end = min(length, first + (tau << 4));
    for (let residue: usize = 0; residue < tau; residue++) {
      for (let t = first + residue, to = folded + residue * rowBytes; t < end; t += tau, to += sampleBytes) {
        store<u32>(to, load<u32>(column + (t << 2)));
      }
    }
  }
}

/** Replaces each vector index in the list by the vector's offset in the folded series. */
export function locateVectors(
  list: usize,
  count: usize,
  rowBytes: usize,
  sampleBytes: usize,
  tau: usize,
): void {
  for (const end = list + (count << 2); list < end; list += 4) {
    const index = <usize>load<u32>(list);
    const period = index / tau;
    store<u32>(list, <u32>((index - period * tau) * rowBytes + period * sampleBytes));
  }
}

/** gathered[i] = the value at `component` + offsets[i]. */
export function gatherComponent(gathered: usize, component: usize, offsets: usize, count: usize): void {
  for (let at: usize = 0; at < count << 2; at += 4) {
    store<u32>(gathered + at, load<u32>(component + load<u32>(offsets + at)));
  }
}

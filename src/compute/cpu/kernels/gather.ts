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

/** The cache lines of this many vectors stay at hand from one component to the next. */
const BLOCK: usize = 256;
const OFFSETS = memory.data(<i32>BLOCK * 4, 64);

/**
 * Writes some components of the vectors in a `list`, as [component][position]. `starts` lists each component's
 * address in vector 0 of the folded series.
 */
export function gatherVectors(
  gathered: usize,
  list: usize,
  count: usize,
  starts: usize,
  components: usize,
  rowBytes: usize,
  sampleBytes: usize,
  tau: usize,
): void {
  for (let first: usize = 0; first < count << 2; first += BLOCK << 2) {
    const bytes = min(BLOCK << 2, (count << 2) - first);
    for (let at: usize = 0; at < bytes; at += 4) {
      const index = <usize>load<u32>(list + first + at);
      const period = index / tau;
      store<u32>(at, <u32>((index - period * tau) * rowBytes + period * sampleBytes), OFFSETS);
    }
    for (let c: usize = 0; c < components; c++) {
      const component = <usize>load<u32>(starts + (c << 2));
      const target = gathered + c * (count << 2) + first;
      for (let at: usize = 0; at < bytes; at += 4)
        store<u32>(target + at, load<u32>(component + load<u32>(at, OFFSETS)));
    }
  }
}

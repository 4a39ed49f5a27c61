// What the build inlines; see scripts/inline-plugin.js.

declare module '*?wasm' {
  /** The compiled AssemblyScript module, in base64. */
  const base64: string;
  export default base64;
}

declare module '*?script' {
  /** The module and all its imports, as one classic script for a worker or a page. */
  const source: string;
  export default source;
}

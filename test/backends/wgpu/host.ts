// Runs in Deno: the chrome backend's page, with commands and replies as lines of text.
import '../../../src/compute/chrome/page.ts';

const { createInterface } = process.getBuiltinModule('node:readline');

createInterface({ input: process.stdin }).on('line', async (line) => {
  const { id, json } = JSON.parse(line);
  console.log(JSON.stringify({ id, reply: await globalThis.obey(json) }));
});

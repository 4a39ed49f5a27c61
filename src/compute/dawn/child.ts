// The script of the process that child-process.ts starts. Its argument is the URL of the `webgpu` package.
import { type Command, createHost } from '../remote/host.ts';
import type { Dawn } from './package.ts';

const host = import(/* @vite-ignore */ process.argv[2]).then((dawn: Dawn) => createHost(dawn.create([])));

process.on('message', async ({ id, command }: { id: number; command: Command }) => {
  process.send?.({ id, reply: await (await host)(command) });
});
process.on('disconnect', () => process.exit());
// Ctrl-C is for the parent to answer.
process.on('SIGINT', () => {});

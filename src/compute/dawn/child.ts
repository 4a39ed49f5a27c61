// The script of the process that child-process.ts starts. Its arguments are Dawn's URL and toggles.
import { messageOf } from '../../errors.ts';
import { type Command, createHost } from '../remote/host.ts';
import { adapterBackend } from '../webgpu/adapter.ts';
import type { Dawn } from './package.ts';
import { loaderFault } from './vulkan.ts';

/** Dawn crashes if this is collected while anything made from it lives. */
let gpu: GPU | undefined;

const host = createHost(async (need) => {
  const dawn: Dawn = await import(/* @vite-ignore */ process.argv[2]).catch((error) => {
    throw new Error(`The package "webgpu" does not load here (${messageOf(error).split('\n')[0]}).`);
  });
  gpu ??= dawn.create([process.argv[3]]);
  const backend = await adapterBackend(gpu, need);
  const fault = !backend && loaderFault();
  if (fault) throw new Error(fault);
  return backend;
});

process.on('message', async ({ id, command }: { id: number; command: Command }) => {
  process.send?.({ id, reply: await host(command) });
});
process.on('disconnect', () => process.exit());
// The parent handles Ctrl-C.
process.on('SIGINT', () => {});

import { once } from 'node:events';
import type { Command } from 'commander';
import { parseInteger } from '../flags.ts';
import { print, watched } from '../run.ts';

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve the browser app on this machine, and print its address')
    .option(
      '--port <N>',
      'the port, or 0 for any free one (default: 8250, or any if that is taken)',
      parseInteger,
    )
    .action(async ({ port }: { port?: number }) => {
      const { startAppServer } = await import('../app-server.ts');
      const server = await startAppServer(port);
      try {
        await watched(async ({ signal }) => {
          await Promise.all([once(signal, 'abort'), print(`${server.url}\n`)]);
        });
      } finally {
        server.close();
      }
    });
}

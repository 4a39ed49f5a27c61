import { once } from 'node:events';
import { readdir, readFile } from 'node:fs/promises';
import { createServer, type Server } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { dirname, extname, join, sep } from 'node:path';
import { InputError } from '../../errors.ts';
import { print, watched } from '../run.ts';

/** The same port each time keeps saved addresses of examples working. */
const USUAL_PORT = 8250;
const LAST_PORT = 65_535;
const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** Serves the built app on loopback. A request only looks up a file read at the start, so it can reach no other. */
export async function runServe(port?: number): Promise<void> {
  if (port !== undefined && (port < 0 || port > LAST_PORT)) {
    throw new InputError(`--port must be from 0 to ${LAST_PORT}, not ${port}.`);
  }
  const files = await appFiles();
  const server = createServer(({ method, url = '' }, response) => {
    const [path] = url.split('?');
    const file = files.get(path === '/' ? '/index.html' : path);
    response.setHeader('x-content-type-options', 'nosniff').setHeader('cache-control', 'no-cache');
    if (method !== 'GET' && method !== 'HEAD') response.writeHead(405, { allow: 'GET, HEAD' }).end();
    else if (!file) response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found\n');
    else
      response
        .writeHead(200, { 'content-type': file.type, 'content-length': file.body.length })
        .end(file.body);
  });
  await (port === undefined
    ? listen(server, USUAL_PORT).catch(() => listen(server, 0))
    : listen(server, port));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  try {
    await watched(({ signal }) => Promise.all([once(signal, 'abort'), print(`${url}\n`)]));
  } finally {
    server.close().closeAllConnections();
  }
}

async function listen(server: Server, port: number): Promise<void> {
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EADDRINUSE' && error.code !== 'EACCES') throw error;
    const cause = error.code === 'EADDRINUSE' ? 'is in use' : 'is not open to this user';
    throw new InputError(`Port ${port} ${cause}. Choose another with --port, or --port 0 for any free one.`);
  });
}

async function appFiles(): Promise<Map<string, { type: string; body: Buffer }>> {
  const folder = join(
    dirname(createRequire(import.meta.url).resolve('taucurve/package.json')),
    'dist',
    'app',
  );
  const names = await readdir(folder, { recursive: true }).catch((cause) => {
    throw new Error(`The app is not in ${folder}. Build it with "npm run build".`, { cause });
  });
  const files = new Map<string, { type: string; body: Buffer }>();
  for (const name of names) {
    const type = TYPES[extname(name)];
    if (type) files.set(`/${name.replaceAll(sep, '/')}`, { type, body: await readFile(join(folder, name)) });
  }
  return files;
}

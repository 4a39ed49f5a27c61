import { readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT, refusal, scratchFolders, startCli, until } from '../support/cli.ts';
import { needs } from '../support/platform.ts';

const folder = scratchFolders();

async function serve() {
  const server = startCli(['serve', '--port', '0'], { cwd: folder() });
  onTestFinished(() => void server.child.kill());
  await until(() => server.output.stdout.endsWith('\n') || server.child.exitCode !== null, 'the address');
  return { ...server, url: new URL(server.output.stdout) };
}

/** Unlike fetch, this sends the path as it is written. */
function statusOf({ hostname, port }: URL, path: string, method = 'GET') {
  return new Promise((resolve, reject) => {
    request({ hostname, port, path, method }, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end();
  });
}

test('serves every file of the app on loopback, from any folder, until Ctrl-C', async () => {
  needs('signals');
  const { url, child, finished } = await serve();
  expect(url.hostname).toBe('127.0.0.1');
  const page = await fetch(`${url}?system=torus`);
  expect(page.headers.get('content-type')).toContain('text/html');
  expect(await page.text()).toBe(readFileSync(join(ROOT, 'dist/app/index.html'), 'utf8'));
  const assets = readdirSync(join(ROOT, 'dist/app/assets'));
  expect(assets.length).toBeGreaterThan(0);
  for (const name of assets) {
    expect(await statusOf(url, `/assets/${name}`), name).toBe(200);
  }
  child.kill('SIGINT');
  expect(await finished).toMatchObject({ code: 130, stderr: '' });
});

test('serves nothing else', async () => {
  const { url } = await serve();
  for (const path of ['/../node/cli.js', '/%2e%2e/node/cli.js', '/assets/', '/package.json', '/%', '//']) {
    expect(await statusOf(url, path), path).toBe(404);
  }
  expect(await statusOf(url, '/', 'POST')).toBe(405);
});

test('refuses a port that is taken or impossible', async () => {
  const { url } = await serve();
  expect(await refusal(['serve', '--port', url.port])).toContain(`Port ${url.port} is in use`);
  expect(await refusal(['serve', '--port', '70000'])).toContain('--port must be from 0 to 65535');
});

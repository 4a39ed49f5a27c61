import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { ROOT, scratchFolders } from '../support/cli.ts';
import { surfaceOf } from './surface.ts';

const STORED = join(ROOT, 'test', 'fixtures', 'stored');
const released = readdirSync(STORED)
  .filter((name) => name.startsWith('surface-'))
  .flatMap((file) =>
    Object.entries(JSON.parse(readFileSync(join(STORED, file), 'utf8'))).map((entry) => [file, ...entry]),
  );
const scratch = scratchFolders()();
let today: Record<string, string[]>;

beforeAll(async () => {
  today = await surfaceOf(join(ROOT, 'dist'), scratch);
});

/** Which run draws a warning, or shows a change, may differ. So the fields of those need only be found in some run. */
function isKept(part: string, name: string) {
  const [occasional] = /\bwarnings\[\].*|\bpreparation\.change\..*/.exec(name) ?? [];
  return occasional ? Object.values(today).flat().includes(occasional) : today[part].includes(name);
}

it.each(released)('keeps, of %s, the %s', (_, part, names) => {
  expect(names.length).toBeGreaterThan(0);
  expect(names.filter((name) => !isKept(part, name))).toEqual([]);
});

it("keeps the released columns of a batch's table, in their order", () => {
  const [header] = readFileSync(join(scratch, 'summary.csv'), 'utf8').trimStart().split(/\r?\n/);
  expect(header.split(',').slice(0, 18).join(' ')).toBe(
    'file column status points tau tau_time tau_method embedding_dimension d2 d2_low d2_high verdict ' +
      'theiler backend adapter warnings result error',
  );
});

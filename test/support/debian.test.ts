import { expect, test } from 'vitest';
import { provide } from './debian.ts';

function system(...present: string[]) {
  const installed = new Set(present);
  const requirements = ['browser', 'loader', 'driver'].map((name) => ({
    name: `a ${name}`,
    packages: [`lib${name}`],
    isMet: () => installed.has(`lib${name}`),
  }));
  return { installed, requirements };
}

test('only what is still missing is installed', () => {
  const { installed, requirements } = system('libloader');
  const asked: string[] = [];
  provide(requirements, (packages) => {
    asked.push(...packages);
    installed.add('libbrowser').add('libdriver');
  });
  expect(asked).toEqual(['libbrowser']);
});

test.each([
  ['there is no installer', null],
  ['the installer fails', () => {}],
])('where %s, all that is missing is named, with the command', (_, install) => {
  expect(() => provide(system('libbrowser').requirements, install)).toThrow(
    /lacks:\n {2}- a loader\n {2}- a driver\n.*\n {2}sudo apt-get install libloader libdriver$/,
  );
});

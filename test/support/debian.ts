import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

export interface Requirement {
  name: string;
  /** Debian's names. */
  packages: string[];
  isMet(): unknown;
}

type Installer = (packages: string[]) => void;

/** Installs in order, since one package may meet a later requirement. Throws if any stays unmet. */
export function provide(requirements: Requirement[], install: Installer | null): void {
  for (const { isMet, packages } of requirements) if (!isMet()) install?.(packages);
  const unmet = requirements.filter(({ isMet }) => !isMet());
  if (unmet.length === 0) return;
  throw new Error(
    [
      'The tests need, and this system lacks:',
      ...unmet.map(({ name }) => `  - ${name}`),
      'On Debian, run the command below. Other systems may name their packages differently.',
      `  sudo apt-get install ${unmet.flatMap(({ packages }) => packages).join(' ')}`,
    ].join('\n'),
  );
}

/** Only for root, and not on Debian's derivatives: Ubuntu's `chromium` is a snap, which containers cannot run. */
export function debianInstaller(): Installer | null {
  const release = '/etc/os-release';
  const isDebian = existsSync(release) && /^ID=debian$/m.test(readFileSync(release, 'utf8'));
  if (!isDebian || process.getuid?.() !== 0) return null;
  let isUpdated = false;
  return (packages) => {
    console.error(`Installing Debian's ${packages.join(' and ')} for the tests.`);
    if (!isUpdated) aptGet('update');
    isUpdated = true;
    aptGet('install', '--no-install-recommends', ...packages);
  };
}

/** A failure is not thrown: apt gives its reason, and `provide` then names what is still missing. */
function aptGet(...args: string[]): void {
  spawnSync('apt-get', ['-y', '-qq', '-o', 'DPkg::Lock::Timeout=120', ...args], {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });
}

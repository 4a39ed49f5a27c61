import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

/** As root, and not on Debian's derivatives: Ubuntu's `chromium` is a snap, which containers cannot run. */
export function canInstallDebianPackages() {
  const release = '/etc/os-release';
  return (
    process.getuid?.() === 0 && existsSync(release) && /^ID=debian$/m.test(readFileSync(release, 'utf8'))
  );
}

export function installDebianPackages(...names: string[]) {
  console.error(`Installing Debian's ${names.join(' and ')} for the tests.`);
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } } as const;
  execFileSync('apt-get', ['update', '-qq'], options);
  execFileSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...names], options);
}

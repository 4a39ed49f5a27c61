import { existsSync, readdirSync } from 'node:fs';

/** NVIDIA's own driver, and Windows' GPU as WSL shows it. Mesa's drivers use /dev/dri. */
const LINUX_DEVICES = ['/dev/nvidiactl', '/dev/dxg'];

/** False only where there is certainly no GPU, as on most Linux servers. It loads no driver. */
export function mayHaveGpu(): boolean {
  if (process.platform !== 'linux' || LINUX_DEVICES.some(existsSync)) return true;
  try {
    return readdirSync('/dev/dri').some((name) => name.startsWith('renderD'));
  } catch {
    return false;
  }
}

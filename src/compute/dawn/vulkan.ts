// On Linux, Dawn reaches a driver through Vulkan's loader. Without either it just finds no adapter.
import { messageOf } from '../../errors.ts';

const LOADER = 'libvulkan.so.1';
/** The settings that choose a driver. */
const DRIVER_SETTINGS = ['VK_ICD_FILENAMES', 'VK_DRIVER_FILES'];

/** As `NAME=value`, or null where the choice of a driver is left to the loader. */
export function driverSetting(): string | null {
  const name = DRIVER_SETTINGS.find((each) => process.env[each]);
  return name ? `${name}=${process.env[name]}` : null;
}

/** Why the loader cannot be used, and how to get it. Null if it can, or if this system needs none. */
export function loaderFault(): string | null {
  if (process.platform !== 'linux') return null;
  try {
    // This searches where Dawn does. Node refuses a library that it has loaded, since it is no add-on.
    process.dlopen({ exports: {} }, LOADER);
    return null;
  } catch (error) {
    const reason = messageOf(error);
    if (reason.includes('did not self-register')) return null;
    const state = /^libvulkan\.so\.1: cannot open/.test(reason) ? 'is missing' : `does not load (${reason})`;
    return (
      `The Vulkan loader, ${LOADER}, ${state}. ` +
      'Get it with "apt install libvulkan1" on Debian and Ubuntu, or "dnf install vulkan-loader" on Fedora and Rocky.'
    );
  }
}

/** Why Dawn found no adapter, and what to do. */
export function noAdapterCause(): string {
  if (process.platform !== 'linux') {
    return 'Check the graphics driver, or install Chrome or Chromium for its software adapter.';
  }
  const setting = driverSetting();
  const remedy = setting
    ? `Correct or unset ${setting}.`
    : "Install your GPU's, or for a software one Chrome, Chromium or the package mesa-vulkan-drivers.";
  return loaderFault() ?? `The Vulkan loader is installed, but has no working driver. ${remedy}`;
}

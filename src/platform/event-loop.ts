// Whenever its event loop is empty, Node blocks until V8's compiler threads are done. One of those may be waiting
// for the main thread to collect garbage, and then both wait for ever (nodejs/node#54918). A running loop serves
// that request, so a timer keeps it running. Workers need none: their open port does the same.
import { clearInterval, setInterval, setTimeout } from 'node:timers';

/** Longer than a tick of the scheduler, on which the system updates the other threads' processor time. */
const LOOK_MILLISECONDS = 8;
/** A process that uses less than this share of a core has no compiler at work. */
const IDLE_SHARE = 0.2;
/** A program that stays busy for longer has work of its own, which keeps its loop running. */
const MOST_LOOKS = 40;

let looksLeft = 0;

/** For work that may await what the loop does not count, such as a dependency's WebAssembly. */
export async function keepAwake<T>(work: () => Promise<T>): Promise<T> {
  const timer = setInterval(() => {}, 60_000);
  try {
    return await work();
  } finally {
    clearInterval(timer);
    outlastCompiler();
  }
}

/** The program may end after any call, with that call's code still being optimised. Node would wait as long. */
export function outlastCompiler(): void {
  if (looksLeft === 0) setTimeout(lookForWork);
  looksLeft = MOST_LOOKS;
}

function lookForWork(): void {
  const before = process.cpuUsage();
  setTimeout(() => {
    const { user, system } = process.cpuUsage(before);
    looksLeft = (user + system) / 1000 < IDLE_SHARE * LOOK_MILLISECONDS ? 0 : looksLeft - 1;
    if (looksLeft > 0) lookForWork();
  }, LOOK_MILLISECONDS);
}

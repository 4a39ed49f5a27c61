// A page that serves the backend which `auto` picks for the largest job.
import { servePage } from '../../src/compute/chrome/serve-page.ts';
import { openBackend } from '../../src/compute/open-backend.ts';

servePage(async () => {
  const backend = await openBackend({ backend: 'auto', work: Infinity });
  // Only the adapter's name crosses the link.
  return { ...backend, info: { ...backend.info, adapter: backend.info.name } };
});

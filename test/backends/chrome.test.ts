import { openBackend } from '../../src/compute/open-backend.ts';
import { backendSuite } from './suite.ts';

backendSuite('headless Chrome', 'chrome', () => openBackend({ backend: 'chrome', work: 0 }));

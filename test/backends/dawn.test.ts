import { openBackend } from '../../src/compute/open-backend.ts';
import { backendSuite } from './suite.ts';

backendSuite('Dawn in this process', 'webgpu', () => openBackend({ backend: 'webgpu', work: 0 }));

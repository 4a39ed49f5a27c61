// The script of the page that does the `chrome` backend's work.
import { adapterBackend } from '../webgpu/adapter.ts';
import { servePage } from './serve-page.ts';

servePage((need) => adapterBackend(navigator.gpu, need));

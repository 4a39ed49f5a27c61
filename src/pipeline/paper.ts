export type { PaperResult, PaperRow, SweepRow } from './paper-result.ts';

// The CPU kernels, in AssemblyScript. Arguments of type usize are addresses; ../wasm.ts owns the memory.
export { setBitGrid, setLookupGrid } from './bins';
export { addCurvatures } from './curvature';
export { foldColumn, gatherComponent, locateVectors } from './gather';
export {
  countDiagonalMeasures,
  countTileMeasures,
  flushMeasures,
  setMeasures,
} from './measures';
export { countChanges, countJoint, storeCouples } from './mutual';
export { countWindows } from './windows';

export function heapBase(): usize {
  return __heap_base;
}

// The engine's whole surface. Nothing outside this folder imports from deeper inside it.
export { unpack } from './compile/block';
export type { CheckResult } from './compile/check';
export type { Comparison, Verdict } from './compile/printed';
export { choicesOf } from './compile/table';
export { findDoubts, MOST_DOUBTS } from './graph/doubts';
export { tableAbove } from './graph/loose-ends';
export { type Outcome, printOf, type SheetNode, subjectOf } from './graph/node';
export { applyOverrides, downstreamOf, OverrideError } from './graph/overrides';
export { Sheet } from './graph/sheet';
export { type Files, NO_FILES } from './graph/sheet-files';
export { Run, Waiting } from './run/run';

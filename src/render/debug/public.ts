export { DebugLines, type DebugLinesOptions } from './debug-lines.js';
export type { LineSource } from './line-painter.js';

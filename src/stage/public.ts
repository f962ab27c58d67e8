export { ArcballControls } from './controls/arcball-controls.js';
export type { Controls, ControlsOptions } from './controls/controls.js';
export { FirstPersonControls, type FirstPersonOptions } from './controls/first-person-controls.js';
export { OrbitControls, type OrbitOptions } from './controls/orbit-controls.js';
export type { PivotControls, PivotOptions } from './controls/pivot-controls.js';
export type { FrameStats } from './frame-meter.js';
export type { StageControls, StageOptions, StageSystem, StepOptions } from './options.js';
export { Stage } from './stage.js';
export type { StageView } from './views.js';

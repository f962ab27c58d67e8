import type { WaterLook } from './look/look.js';

/** The options that can change while a surface runs. */
export interface WaterChanges {
  /** The centre of the still surface, in metres. Default: the origin. */
  position?: ArrayLike<number>;
  /** Metres a second, above 0. Default: 2. */
  waveSpeed?: number;
  /** μ in z_tt = c²∇²z - μ z_t, per second: waves fade as e^(-μt/2). Default: 0.5. */
  damping?: number;
  /** How it is drawn. Members that are left out stay as they are. Default: clear water a metre deep. */
  look?: WaterLook;
}

/** Describes a water surface. */
export interface WaterOptions extends WaterChanges {
  /** Names the surface in errors and in the frame graph. Default: `'Water'`. */
  label?: string;
  /** Cells along +X, 2 to 4,096. Default: 128. */
  columns?: number;
  /** Cells along +Z, 2 to 4,096. Default: 128. */
  rows?: number;
  /** Metres from one cell to the next. Default: 0.1. */
  spacing?: number;
  /** Radians that the grid is turned about +Y. Default: 0. */
  yaw?: number;
  /**
   * What waves do at the edges. `'fixed'` holds the outermost cells at the still level and sends waves back upside
   * down; `'reflecting'` is a wall; `'absorbing'` lets waves out. Default: `'reflecting'`.
   */
  boundary?: 'fixed' | 'reflecting' | 'absorbing';
  /** The largest step in seconds. It is cut into equal parts where stability needs that. Default: 1/60. */
  timeStep?: number;
  /**
   * The most steps in one frame, 1 to 65,536. Time beyond them is dropped, which bounds the cost of a long pause.
   * Default: 256, or fewer on a grid above 1,024²; but enough for a frame of 0.1 s, if 4,096 are.
   */
  maxSteps?: number;
}

export const CHANGEABLE_KEYS = ['position', 'waveSpeed', 'damping', 'look'] as const;
export const FIXED_KEYS = ['label', 'columns', 'rows', 'spacing', 'yaw', 'boundary', 'timeStep', 'maxSteps'] as const;

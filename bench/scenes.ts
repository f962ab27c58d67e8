// The scenes, in plain numbers that every engine is given alike.

export const WIDTH = 640;
export const HEIGHT = 360;
export const FOV_Y: number = Math.PI / 4;
export const NEAR = 0.5;
export const FAR = 1000;
/** The simulated time between frames, in seconds. */
export const FRAME_SECONDS: number = 1 / 60;

export type Triple = [number, number, number];

/** The direction that the one light shines in. */
export const SUN_DIRECTION: Triple = [-0.36, -0.8, -0.48];

/** Something to measure. `frame` does all of one frame's main-thread work, and submits it. */
export interface Subject {
  frame(): void;
  /** Adds finer detail to the GPU times, as a graph does by no longer merging its passes. */
  splitPasses?(): void;
}

/** Builds a subject that draws on `canvas`. */
export type Builder<Scene> = (canvas: HTMLCanvasElement, scene: Scene) => Promise<Subject>;

/** A rigged .glb file, and the clip to play. */
export interface Character {
  name: string;
  url: string;
  clip: number;
  /** Metres between neighbours. */
  spacing: number;
}

/** Copies of a character on a square grid, each at its own time and speed. */
export interface CrowdScene {
  character: Character;
  count: number;
  /** Puts nine of every ten behind the camera. */
  mostlyHidden?: boolean;
  lod?: boolean;
  shadows?: boolean;
  skinIn?: 'compute' | 'vertex';
}

export interface Member {
  position: Triple;
  /** Seconds into the clip. */
  time: number;
  speed: number;
}

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Where a crowd stands, and a camera that sees all of its grid. */
export function layOut({ character, count, mostlyHidden }: CrowdScene): {
  members: Member[];
  eye: Triple;
  target: Triple;
} {
  const side = Math.ceil(Math.sqrt(count));
  const span = side * character.spacing + 2;
  const along = (index: number): number => (index - (side - 1) / 2) * character.spacing;
  const members = Array.from({ length: count }, (_, i): Member => {
    const behind = mostlyHidden && i % 10 !== 0 ? 4 * span : 0;
    const spread = (i * GOLDEN_RATIO) % 1;
    return {
      position: [along(i % side), 0, along(Math.floor(i / side)) + behind],
      time: spread,
      speed: 0.8 + 0.4 * spread,
    };
  });
  return { members, eye: [0, 0.8 * span, 0.9 * span], target: [0, 0, 0.1 * span] };
}

/** Additive, textured billboards that fill a box, drift, and fall slowly. None dies while it is measured. */
export interface ParticleScene {
  count: number;
}

export const PARTICLES = {
  eye: [0, 0, 12] as Triple,
  /** Small enough for Babylon.js to fill too, whose particles share the 8,192 places of its random texture. */
  halfBox: [4, 2, 1] as Triple,
  /** The greatest speed along each axis, in metres a second. */
  speed: 0.1,
  gravity: [0, -0.01, 0] as Triple,
  /** Metres across: about three pixels. */
  size: 0.08,
  color: [0.3, 0.15, 0.05, 1] as [number, number, number, number],
  lifetime: 1000,
};

/** A soft white disc, as RGBA bytes. */
export function sprite(side: number): Uint8Array<ArrayBuffer> {
  const pixels = new Uint8Array(side * side * 4).fill(255);
  for (let i = 0; i < side * side; i++) {
    const radius = Math.hypot((i % side) + 0.5 - side / 2, Math.floor(i / side) + 0.5 - side / 2) / (side / 2);
    pixels[4 * i + 3] = 255 * Math.max(0, 1 - radius);
  }
  return pixels;
}

/** Steps of the damped wave equation on a square grid, with nothing drawn. */
export interface WaveScene {
  side: number;
}

export const WAVE = { stepsPerFrame: 8, spacing: 0.1, waveSpeed: 2, damping: 0.5, timeStep: 1 / 64 };

/** Heights with no zero among them, so that no kernel meets denormal numbers. */
export function startingHeights(side: number): Float32Array<ArrayBuffer> {
  return Float32Array.from(
    { length: side * side },
    (_, i) => 0.1 * Math.sin(0.3 * (i % side) + 0.2 * Math.floor(i / side) + 1),
  );
}

/** A chain of tiny compute passes, each of which reads the one before. */
export interface ChainScene {
  passes: number;
}

export const CHAIN_BYTES = 256;

export const CHAIN_SHADER = `
  @group(0) @binding(0) var<storage> input: array<u32>;
  @group(0) @binding(1) var<storage, read_write> output: array<u32>;
  @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
    output[id.x] = input[id.x] + 1u;
  }`;

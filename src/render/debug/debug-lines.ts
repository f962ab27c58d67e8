import { mat4d, vec3n, type Mat4Arg, type Vec3Arg } from 'wgpu-matrix';
import { structs } from '../../../wgsl/render/debug/lines.wgsl';
import { checkAlive, checkInteger, checkKeys, checkNumber, checkVector, invalidOption } from '../../check.js';
import { KinegraphError } from '../../errors.js';
import { isBoxEmpty } from '../../geometry/box.js';
import { checkGpu, checkSameGpu, type Gpu } from '../../gpu/gpu.js';
import { checkLimit } from '../../gpu/limits.js';
import type { Owned } from '../../gpu/owned.js';
import { StructData } from '../../gpu/struct-data.js';
import { BufferUsage } from '../../gpu/usage.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { Camera } from '../camera/camera.js';
import type { Drawable, Painter, RenderSetup } from '../drawable.js';
import { createLinePainter, type LineSource } from './line-painter.js';
import { boxOutline, frustumOutline, sphereOutline, type Segment } from './outlines.js';

/** How a set of `DebugLines` is drawn. */
export interface DebugLinesOptions {
  /** The most lines, not counting those of `show`. A box takes 12, and a sphere 144. Default: 16,384. */
  capacity?: number;
  /** Pixels. Default: 2. */
  width?: number;
  /** Whether the scene hides them. Default: true. */
  depthTest?: boolean;
}

interface Storage {
  readonly buffer: GPUBuffer;
  /** How many of the lines the buffer holds. */
  sent: number;
}

const WHITE = [1, 1, 1];
const UNIT_VECTORS = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

function packColor(color: ArrayLike<number>): number {
  checkVector('The colour of a line', color, color?.length === 4 ? 4 : 3, { min: 0, max: 1 });
  const bytes = [color[0], color[1], color[2], color[3] ?? 1].map((value) => Math.round(255 * value));
  // 0 means no colour to the shader, and any colour with no alpha looks the same.
  return bytes.reduceRight((packed, byte) => 256 * packed + byte, 0) || 1;
}

/**
 * Unlit world-space lines, which stay until `clear`. Add it to a stage or a renderer. Colours are linear RGB or RGBA
 * in 0..1, and white by default.
 */
export class DebugLines implements Drawable {
  readonly #gpu: Gpu;
  readonly #storage: Owned<Storage>;
  readonly #options: Required<DebugLinesOptions>;
  readonly #lines: StructData;
  readonly #sources = new Map<LineSource, number>();
  #count = 0;

  private constructor(gpu: Gpu, storage: Owned<Storage>, options: Required<DebugLinesOptions>) {
    this.#gpu = gpu;
    this.#storage = storage;
    this.#options = options;
    this.#lines = new StructData(structs.Line, options.capacity);
    this.#sources.set({ addPasses: (graph) => this.#send(graph) }, 0);
  }

  /** An empty set. */
  static async create(gpu: Gpu, options: DebugLinesOptions = {}): Promise<DebugLines> {
    checkGpu('DebugLines.create', gpu);
    checkKeys('DebugLines', options, ['capacity', 'width', 'depthTest']);
    const { capacity = 16_384, width = 2, depthTest = true } = options;
    checkNumber('DebugLines width', width, { above: 0 });
    const size = checkInteger('DebugLines capacity', capacity, { min: 1 }) * structs.Line.size;
    checkLimit(gpu.device, 'The size of DebugLines in bytes', size, 'maxStorageBufferBindingSize');
    const usage = BufferUsage.STORAGE | BufferUsage.COPY_DST;
    const storage = await gpu.own('DebugLines', (allocator) => ({
      buffer: allocator.buffer({ label: 'debug lines', size, usage }),
      sent: 0,
    }));
    return new DebugLines(gpu, storage, { capacity, width, depthTest });
  }

  /** How many lines it holds, not counting those of `show`. */
  get count(): number {
    return this.#count;
  }

  /** Whether `destroy()` was called. */
  get destroyed(): boolean {
    return this.#storage.destroyed;
  }

  /** Adds one line. */
  line(start: Vec3Arg, end: Vec3Arg, color: ArrayLike<number> = WHITE): this {
    return this.#add([[start, end]], () => color);
  }

  /** Adds the X, Y and Z axes of a transform in red, green and blue. Default: those of the world, 1 long. */
  axes(worldFromLocal: Mat4Arg = mat4d.identity(), length = 1): this {
    const place = (axis: number[], scale: number): Vec3Arg =>
      vec3n.transformMat4(vec3n.scale(axis, scale), worldFromLocal);
    const segments = UNIT_VECTORS.map((axis): Segment => [place(axis, 0), place(axis, length)]);
    return this.#add(segments, (index) => UNIT_VECTORS[index]);
  }

  /** Adds the edges of a box, such as a model's `bounds`. An empty box adds nothing. */
  box(box: { min: Vec3Arg; max: Vec3Arg }, color: ArrayLike<number> = WHITE, worldFromLocal?: Mat4Arg): this {
    return this.#add(isBoxEmpty(box) ? [] : boxOutline(box.min, box.max, worldFromLocal), () => color);
  }

  /** Adds three circles around a sphere. */
  sphere({ center, radius }: { center: Vec3Arg; radius: number }, color: ArrayLike<number> = WHITE): this {
    return this.#add(sphereOutline(center, radius), () => color);
  }

  /** Adds the edges of what a camera sees, out to `far` metres: by default its far plane, or its target if it has none. */
  frustum(
    camera: Camera,
    color: ArrayLike<number> = WHITE,
    far: number = camera.far < Infinity ? camera.far : camera.targetDistance,
  ): this {
    return this.#add(frustumOutline(camera, far), () => color);
  }

  /** Draws lines that the GPU works out in each frame, such as skeletons. Returns a function that stops it. */
  show(source: LineSource, color: ArrayLike<number> = WHITE): () => void {
    checkAlive('DebugLines', this.destroyed);
    if (typeof source?.addPasses !== 'function')
      throw invalidOption('The line source', source, 'an object with addPasses');
    this.#sources.set(source, packColor(color));
    return () => void this.#sources.delete(source);
  }

  /** Removes every line but those of `show`. */
  clear(): this {
    this.#storage.current.sent = this.#count = 0;
    return this;
  }

  /** Compiles its pipeline. A renderer calls it. */
  async prepare(setup: RenderSetup): Promise<Painter> {
    checkAlive('DebugLines', this.destroyed);
    checkSameGpu('Renderer', setup, 'DebugLines', this.#gpu);
    return createLinePainter(setup, this.#sources, this.#options.width, this.#options.depthTest);
  }

  /** Frees its memory. It may be called twice. */
  destroy(): void {
    this.#storage.destroy();
  }

  #add(segments: readonly Segment[], colorOf: (index: number) => ArrayLike<number>): this {
    checkAlive('DebugLines', this.destroyed);
    const { capacity } = this.#options;
    if (this.#count + segments.length > capacity) {
      const message = `DebugLines holds ${capacity} lines at most. Call clear(), or raise its capacity.`;
      throw new KinegraphError('capacity-exceeded', message);
    }
    // The count moves last, so a refusal adds no part of the shape.
    segments.forEach(([start, end], index) => {
      const element = this.#count + index;
      this.#lines
        .set('start', checkVector('The start of a line', start, 3), element)
        .set('end', checkVector('The end of a line', end, 3), element)
        .set('shown', 1, element)
        .set('color', packColor(colorOf(index)), element);
    });
    this.#count += segments.length;
    return this;
  }

  #send(graph: FrameGraph): ReturnType<LineSource['addPasses']> {
    const storage = this.#storage.current;
    const [start, end] = [storage.sent * structs.Line.size, this.#count * structs.Line.size];
    if (end > start)
      this.#gpu.device.queue.writeBuffer(storage.buffer, start, this.#lines.u32.buffer, start, end - start);
    storage.sent = this.#count;
    return { lines: graph.importBuffer('debug lines', storage.buffer), lineCount: this.#count };
  }
}

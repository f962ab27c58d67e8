import { KinegraphError } from '../errors.js';
import { declarationsOf, quoteLine, type Shader } from './wgsl-module.js';

/** What compute and render pipelines have in common. */
export interface PipelineOptions {
  /** Names the pipeline, and any bare code in `shader`, in errors. */
  label: string;
  /** WGSL code, and any modules that it uses. */
  shader: Shader;
  /** Values for the shader's `override` declarations. */
  constants?: Record<string, number | boolean>;
  /** One layout for each bind group. Default: derived from the bindings that the entry points use. */
  layouts?: readonly GPUBindGroupLayout[];
}

/** Describes a compute pipeline. */
export interface ComputePipelineOptions extends PipelineOptions {
  /** Default: the shader's only compute entry point. */
  entryPoint?: string;
}

/** Describes a render pipeline: WebGPU's descriptor, with one shader for both stages. */
export interface RenderPipelineOptions extends PipelineOptions {
  /** Default: the shader's only vertex entry point, with no vertex buffers. */
  vertex?: Omit<GPUVertexState, 'module' | 'constants'>;
  /** Leave out for a depth-only pipeline. */
  fragment?: Omit<GPUFragmentState, 'module' | 'constants'>;
  /** Default: a triangle list, with no culling. */
  primitive?: GPUPrimitiveState;
  /** Default: no depth or stencil attachment. */
  depthStencil?: GPUDepthStencilState;
  /** Default: one sample. */
  multisample?: GPUMultisampleState;
}

type Pipeline = GPUComputePipeline | GPURenderPipeline;
type Stage = Pick<GPUProgrammableStage, 'module' | 'constants'>;
type Layout = GPUPipelineLayout | 'auto';

/** Looks `key` up, and fills it in the first time. */
export function cached<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** The immutable objects of one device. Equal descriptions give the same object. */
export class PipelineCache {
  readonly #device: GPUDevice;
  readonly #modules = new Map<string, Promise<GPUShaderModule>>();
  readonly #pipelines = new Map<string, Promise<Pipeline>>();
  readonly #samplers = new Map<string, GPUSampler>();
  readonly #layouts = new Map<string, GPUBindGroupLayout>();
  readonly #groupLayouts = new WeakMap<Pipeline, GPUBindGroupLayout[]>();
  readonly #ids = new WeakMap<object, number>();
  #nextId = 0;

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  compute(options: ComputePipelineOptions): Promise<GPUComputePipeline> {
    const { label, entryPoint } = options;
    return this.#pipeline(options, ['compute', entryPoint], (stage, layout) =>
      this.#device.createComputePipelineAsync({ label, layout, compute: { ...stage, entryPoint } }),
    );
  }

  render(options: RenderPipelineOptions): Promise<GPURenderPipeline> {
    const { label, vertex, fragment, primitive, depthStencil, multisample } = options;
    const state = { primitive, depthStencil, multisample };
    return this.#pipeline(options, [vertex, fragment, state], (stage, layout) =>
      this.#device.createRenderPipelineAsync({
        label,
        layout,
        vertex: { ...vertex, ...stage },
        fragment: fragment && { ...fragment, ...stage },
        ...state,
      }),
    );
  }

  sampler(descriptor: GPUSamplerDescriptor): GPUSampler {
    const key = JSON.stringify(descriptor);
    return cached(this.#samplers, key, () => this.#device.createSampler({ label: key, ...descriptor }));
  }

  bindGroupLayout(label: string, entries: readonly GPUBindGroupLayoutEntry[]): GPUBindGroupLayout {
    return cached(this.#layouts, JSON.stringify(entries), () =>
      this.#device.createBindGroupLayout({ label, entries: [...entries] }),
    );
  }

  /** The layout of a pipeline's bind group. Unlike `getBindGroupLayout`, it is the same object each time. */
  groupLayout(pipeline: Pipeline, group: number): GPUBindGroupLayout {
    let layouts = this.#groupLayouts.get(pipeline);
    if (!layouts) this.#groupLayouts.set(pipeline, (layouts = []));
    return (layouts[group] ??= pipeline.getBindGroupLayout(group));
  }

  async #pipeline<T extends Pipeline>(
    { label, shader, constants = {}, layouts }: PipelineOptions,
    state: unknown,
    create: (stage: Stage, layout: Layout) => Promise<T>,
  ): Promise<T> {
    const module = await this.#module(shader, label);
    const ids = [module, ...(layouts ?? [])].map((object) => cached(this.#ids, object, () => this.#nextId++));
    return cached(this.#pipelines, JSON.stringify([ids, constants, state]), async () => {
      const numbers = Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, Number(value)]));
      const layout = layouts ? this.#device.createPipelineLayout({ label, bindGroupLayouts: [...layouts] }) : 'auto';
      try {
        const pipeline = await create({ module, constants: numbers }, layout);
        this.#groupLayouts.set(pipeline, [...(layouts ?? [])]);
        return pipeline;
      } catch (cause) {
        const message = `Pipeline "${label}" is invalid: ${(cause as Error).message}`;
        throw new KinegraphError('pipeline-invalid', message, { cause });
      }
    }) as Promise<T>;
  }

  #module(shader: Shader, label: string): Promise<GPUShaderModule> {
    const declarations = declarationsOf(shader, label);
    const code = declarations.map(([, , text]) => text).join('\n');
    return cached(this.#modules, code, async () => {
      // The scope keeps the browser from also reporting the error, with the joined code's line numbers.
      this.#device.pushErrorScope('validation');
      const module = this.#device.createShaderModule({ label, code });
      if (!(await this.#device.popErrorScope().catch(() => null))) return module;
      const errors = (await module.getCompilationInfo()).messages
        .filter(({ type }) => type === 'error')
        .map(({ message, lineNum, linePos }) => `${message}\n  at ${quoteLine(declarations, lineNum, linePos)}`);
      throw new KinegraphError('shader-invalid', `Shader "${label}" does not compile: ${errors.join('\n')}`);
    });
  }
}

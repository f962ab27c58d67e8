import assignShader, { constants as assignConstants } from '../../../wgsl/render/light/assign.wgsl';
import { constants, structs } from '../../../wgsl/render/light/light.wgsl';
import { invalidOption } from '../../check.js';
import { KinegraphError } from '../../errors.js';
import type { Gpu } from '../../gpu/gpu.js';
import type { Owned } from '../../gpu/owned.js';
import { StructData } from '../../gpu/struct-data.js';
import { BufferUsage } from '../../gpu/usage.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { BufferHandle } from '../../graph/handles.js';
import { checkImage } from '../../model/create-material.js';
import type { ModelImage } from '../../model/material.js';
import type { View } from '../frame/view.js';
import type { Viewpoint } from '../frame/viewpoint.js';
import { Light, type LightOptions } from './light.js';
import { packLight, spotMatrices } from './pack-light.js';
import { uploadPictures } from './pictures.js';

const MAX_LIGHTS = 1024;
/** Of shadows, and of different pictures. Each is a layer of a texture, and each shadow is a view too. */
const MAX_LAYERS = 16;

interface Entry {
  readonly light: Light;
  readonly shadow: boolean;
  /** As it was given, and as it was checked. Lights that were given the same object share a layer. */
  readonly texture: LightOptions['texture'];
  readonly picture: ModelImage | undefined;
}

interface Objects {
  readonly buffer: GPUBuffer;
  readonly assign: GPUComputePipeline;
  /** The state that each slot of the buffer holds. */
  readonly uploaded: Light['state'][];
}

function checkCount(what: string, count: number, most: number): void {
  if (count > most) throw new KinegraphError('limit-exceeded', `A renderer takes ${most} ${what}. Remove one first.`);
}

/** The lights besides the sun: their buffer, their pictures, and the pass that sorts them into clusters. */
export class LightList {
  readonly #gpu: Gpu;
  readonly #objects: Owned<Objects>;
  readonly #data = new StructData(structs.PunctualLight, MAX_LIGHTS);
  #entries: Entry[] = [];
  /** The light of each layer of the shadow maps. */
  readonly #casters: Light[] = [];
  #images: ModelImage[] = [];
  #pictures: Owned<GPUTextureView> | undefined;

  private constructor(gpu: Gpu, objects: Owned<Objects>) {
    this.#gpu = gpu;
    this.#objects = objects;
  }

  static async create(gpu: Gpu): Promise<LightList> {
    const size = MAX_LIGHTS * structs.PunctualLight.size;
    const objects = await gpu.own('The lights', async (allocator) => ({
      buffer: allocator.buffer({ label: 'lights', size, usage: BufferUsage.STORAGE | BufferUsage.COPY_DST }),
      assign: await gpu.computePipeline({ label: 'assign lights', shader: assignShader }),
      uploaded: [],
    }));
    return new LightList(gpu, objects);
  }

  get count(): number {
    return this.#entries.length;
  }

  /** How many spot lights need a shadow map, as of the last `update`. */
  get shadowCount(): number {
    return this.#casters.length;
  }

  get buffer(): GPUBuffer {
    return this.#objects.current.buffer;
  }

  get pictures(): GPUTextureView | undefined {
    return this.#pictures?.current;
  }

  /** Adds a light once `prepare` has readied the pipelines for it. Calls must not overlap. */
  async add(options: LightOptions, prepare: (shadow: boolean, picture: boolean) => Promise<void>): Promise<Light> {
    const { type = 'point', shadow = false, texture, ...properties } = options;
    const light = new Light(type, properties);
    if (type !== 'spot' && (shadow || texture))
      throw invalidOption('Light type', type, '"spot", for a shadow or texture');
    const sharer = this.#entries.find((entry) => entry.texture === texture);
    const picture = texture && (sharer?.picture ?? checkImage('Light texture', texture));
    const images = [...new Set([...this.#entries.map((entry) => entry.picture), picture])].filter((image) => !!image);
    checkCount('lights', this.count + 1, MAX_LIGHTS);
    checkCount(
      'spot lights with shadows',
      this.#entries.filter((entry) => entry.shadow).length + Number(shadow),
      MAX_LAYERS,
    );
    checkCount('different light textures', images.length, MAX_LAYERS);

    await prepare(shadow, !!picture);
    if (picture && !this.#images.includes(picture)) this.#setPictures(images, await uploadPictures(this.#gpu, images));
    this.#setEntries([...this.#entries, { light, shadow, texture, picture }]);
    return light;
  }

  /** Whether the light was in the list. */
  remove(light: Light): boolean {
    const { count } = this;
    this.#setEntries(this.#entries.filter((entry) => entry.light !== light));
    if (!this.#entries.some((entry) => entry.picture)) this.#setPictures([], undefined);
    return this.count < count;
  }

  /** Hands out the shadow maps, and uploads the span of lights that changed. */
  update(): void {
    const { buffer, uploaded } = this.#objects.current;
    if (this.#listCasters()) uploaded.length = 0;
    const data = this.#data;
    let first = Infinity;
    let end = 0;
    for (let index = 0; index < this.count; index++) {
      const { light, picture } = this.#entries[index];
      if (uploaded[index] === light.state) continue;
      uploaded[index] = light.state;
      packLight(light, data, index);
      data.set('shadow', this.#casters.indexOf(light), index);
      data.set('picture', picture ? this.#images.indexOf(picture) : -1, index);
      first = Math.min(first, index * data.stride);
      end = (index + 1) * data.stride;
    }
    if (end > 0) this.#gpu.device.queue.writeBuffer(buffer, 4 * first, data.u32, first, end - first);
  }

  /** Points `viewpoint` as the spot light of a shadow map layer shines. */
  aimShadow(layer: number, viewpoint: Viewpoint): void {
    spotMatrices(this.#casters[layer], viewpoint.viewFromWorld, viewpoint.clipFromView);
  }

  /** Declares the pass that finds the lights of each of a view's clusters. */
  addClusterPass(graph: FrameGraph, view: View, scene: BufferHandle): BufferHandle {
    const { buffer, assign } = this.#objects.current;
    const cells = constants.CLUSTER_COLUMNS * constants.CLUSTER_ROWS * constants.CLUSTER_SLICES;
    const words = Math.ceil(this.count / 32);
    const clusters = graph.createBuffer('light clusters', { size: 4 * words * cells });
    graph.addComputePass('assign lights', { writes: [clusters] }, (pass) => {
      pass.setPipeline(assign);
      pass.bind(0, [view.uniforms, scene, buffer, clusters]);
      pass.dispatch(cells / assignConstants.GROUP_SIZE, words);
    });
    return clusters;
  }

  destroy(): void {
    this.#objects.destroy();
    this.#pictures?.destroy();
  }

  /** A light that is dark needs no map. Returns whether any light's layer changed. */
  #listCasters(): boolean {
    const casters = this.#casters;
    let count = 0;
    let changed = false;
    for (const { light, shadow } of this.#entries) {
      if (!shadow || light.intensity === 0) continue;
      changed ||= casters[count] !== light;
      casters[count++] = light;
    }
    casters.length = count;
    return changed;
  }

  #setEntries(entries: Entry[]): void {
    this.#entries = entries;
    this.#objects.current.uploaded.length = 0;
  }

  #setPictures(images: ModelImage[], pictures: Owned<GPUTextureView> | undefined): void {
    this.#pictures?.destroy();
    this.#pictures = pictures;
    this.#images = images;
  }
}

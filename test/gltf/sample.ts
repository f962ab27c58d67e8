// A small file that uses most of glTF, for tests to vary and to damage.
import { PNG } from 'pngjs';

const COMPONENT_TYPES = {
  Int8Array: 5120,
  Uint8Array: 5121,
  Int16Array: 5122,
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
};
const WIDTHS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };

export const QUAD = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0];
export const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

const pad = (bytes: Uint8Array, fill = 0) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3, fill)]);
const words = (...values: number[]) => new Uint8Array(new Uint32Array(values).buffer);

export class Sample {
  bin = Buffer.alloc(0);
  png = PNG.sync.write(new PNG({ width: 2, height: 2 }));
  json: any = { asset: { version: '2.0' }, bufferViews: [], accessors: [], buffers: [{ uri: 'data/Quad mesh.bin' }] };

  constructor() {
    const attributes = {
      POSITION: this.accessor('VEC3', new Float32Array(QUAD)),
      NORMAL: this.accessor('VEC3', new Float32Array([0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1])),
      TEXCOORD_0: this.accessor('VEC2', new Uint16Array([0, 65535, 65535, 65535, 65535, 0, 0, 0]), {
        normalized: true,
      }),
      JOINTS_0: this.accessor('VEC4', new Uint8Array([0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0])),
      WEIGHTS_0: this.accessor('VEC4', new Float32Array([1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0.5, 0.5, 0, 0])),
    };
    const indices = this.accessor('SCALAR', new Uint16Array([0, 1, 2, 0, 2, 3]));
    const targets = [{ POSITION: this.sparse(4, [2], [0, 0, 1]) }];
    const input = this.accessor('SCALAR', new Float32Array([0, 2]));
    Object.assign(this.json, {
      scene: 0,
      scenes: [{ name: 'Main', nodes: [2, 0] }],
      nodes: [
        { name: 'Quad', mesh: 0, skin: 0 },
        { name: 'Élan 肘', translation: [0, 1, 0], camera: 0 },
        { name: 'Root', children: [1], matrix: IDENTITY, extensions: { KHR_lights_punctual: { light: 0 } } },
      ],
      meshes: [
        {
          primitives: [{ attributes, indices, targets, material: 0 }],
          weights: [0.25],
          extras: { targetNames: ['Bulge'] },
        },
      ],
      skins: [
        {
          joints: [2, 1],
          inverseBindMatrices: this.accessor('MAT4', new Float32Array([...IDENTITY, ...IDENTITY.with(13, -1)])),
        },
      ],
      animations: [
        {
          name: 'Bend',
          samplers: [
            { input, output: this.accessor('VEC4', new Float32Array([0, 0, 0, 1, 0, 0, 1, 0])) },
            {
              input,
              output: this.accessor('SCALAR', new Float32Array([0, 0, 0, 0, 1, 0])),
              interpolation: 'CUBICSPLINE',
            },
          ],
          channels: [
            { sampler: 0, target: { node: 1, path: 'rotation' } },
            { sampler: 1, target: { node: 0, path: 'weights' } },
          ],
        },
      ],
      materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } }, normalTexture: { index: 0, scale: 2 } }],
      textures: [{ source: 0, sampler: 0 }],
      samplers: [{ wrapS: 33071, minFilter: 9729 }],
      images: [{ uri: 'maps/Café.png' }],
      cameras: [{ type: 'perspective', perspective: { yfov: 1, znear: 0.5 } }],
      extensionsUsed: ['KHR_lights_punctual'],
      extensions: { KHR_lights_punctual: { lights: [{ type: 'spot', intensity: 3, spot: { outerConeAngle: 0.5 } }] } },
    });
  }

  get primitive() {
    return this.json.meshes[0].primitives[0];
  }

  view(data: ArrayBufferView, fields = {}): number {
    const view = { buffer: 0, byteOffset: this.bin.length, byteLength: data.byteLength, ...fields };
    this.bin = pad(Buffer.concat([this.bin, new Uint8Array(data.buffer, data.byteOffset, data.byteLength)]));
    this.json.buffers[0].byteLength = this.bin.length;
    return this.json.bufferViews.push(view) - 1;
  }

  accessor(
    type: keyof typeof WIDTHS,
    data: ArrayBufferView & { length: number },
    fields = {},
    viewFields = {},
  ): number {
    const componentType = COMPONENT_TYPES[data.constructor.name as keyof typeof COMPONENT_TYPES];
    return (
      this.json.accessors.push({
        bufferView: this.view(data, viewFields),
        type,
        componentType,
        count: data.length / WIDTHS[type],
        ...fields,
      }) - 1
    );
  }

  sparse(count: number, indices: number[], values: number[]): number {
    const sparse = {
      count: indices.length,
      indices: { bufferView: this.view(new Uint32Array(indices)), componentType: 5125 },
      values: { bufferView: this.view(new Float32Array(values)) },
    };
    return this.json.accessors.push({ type: 'VEC3', componentType: 5126, count, sparse }) - 1;
  }

  /** Moves the image into the buffer, and drops the buffer's URI, as a .glb has them. */
  embed() {
    this.json.images[0] = { bufferView: this.view(this.png), mimeType: 'image/png' };
    delete this.json.buffers[0].uri;
    return this;
  }

  files(): Record<string, Uint8Array<ArrayBuffer>> {
    const files = {
      'quad.gltf': Buffer.from(JSON.stringify(this.json, null, 1)),
      'data/Quad mesh.bin': this.bin,
      'maps/Café.png': this.png,
    };
    return Object.fromEntries(Object.entries(files).map(([path, bytes]) => [path, new Uint8Array(bytes)]));
  }

  glb() {
    const text = pad(Buffer.from(JSON.stringify(this.json)), 32);
    const length = 28 + text.length + this.bin.length;
    return new Uint8Array(
      Buffer.concat([
        words(0x46546c67, 2, length, text.length, 0x4e4f534a),
        text,
        words(this.bin.length, 0x004e4942),
        this.bin,
      ]),
    );
  }
}

/** The sample's files, after `edit`. */
export function edited(edit: (sample: Sample) => unknown) {
  const sample = new Sample();
  edit(sample);
  return sample.files();
}

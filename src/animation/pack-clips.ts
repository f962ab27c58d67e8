// Lays a model's clips out for keyframes.wgsl. Keys are never resampled.
import { constants, structs } from '../../wgsl/animation/keyframes.wgsl';
import { cached } from '../gpu/pipeline-cache.js';
import { StructData } from '../gpu/struct-data.js';
import type { Channel } from '../model/model.js';
import type { Layer } from './layers.js';
import { packStructs, setMembers } from './pack-structs.js';
import type { Rig } from './rig.js';

const PROPERTIES = ['translation', 'rotation', 'scale'];
const INTERPOLATIONS = { step: 'STEP', linear: 'LINEAR', cubic: 'CUBIC' };

/** The most that either tangent's basis function reaches in a Hermite spline. */
const TANGENT_PEAK = 4 / 27;

/** The arrays of keyframes.wgsl, and what is known of their contents. */
export interface PackedClips {
  readonly clips: Uint32Array;
  readonly channels: Uint32Array;
  readonly scalars: Float32Array;
  readonly values: Float32Array;
  /** For each lane, the furthest that any clip takes it from its rest value. */
  readonly deviations: Float64Array;
}

/** One vec4 of a channel, whose values are `width` numbers wide. */
interface Lane {
  readonly lane: number;
  readonly channel: Channel;
  readonly width: number;
  readonly column: number;
}

function restValues({ model: { nodes, placements }, placements: layouts, lanes }: Rig): Float32Array {
  const rest = new Float32Array(lanes * 4);
  for (let node = 0; node < nodes.count; node++) {
    rest.set(nodes.translations.subarray(node * 3, node * 3 + 3), node * 12);
    rest.set(nodes.rotations.subarray(node * 4, node * 4 + 4), node * 12 + 4);
    rest.set(nodes.scales.subarray(node * 3, node * 3 + 3), node * 12 + 8);
  }
  for (const [i, { firstGroup }] of layouts.entries()) {
    rest.set(placements[i].morphWeights, (nodes.count * 3 + firstGroup) * 4);
  }
  return rest;
}

function lanesOf(channel: Channel, { model, groupNodes }: Rig): Lane[] {
  const { node, property, interpolation, times, values } = channel;
  const width = values.length / times.length / (interpolation === 'cubic' ? 3 : 1);
  const first =
    property === 'weights' ? model.nodes.count * 3 + groupNodes.indexOf(node) : node * 3 + PROPERTIES.indexOf(property);
  return Array.from({ length: Math.ceil(width / 4) }, (_, i) => ({ lane: first + i, channel, width, column: i * 4 }));
}

/** A lane's values as vec4s. One that never changes, as most that exporters bake do not, is cut to a single key. */
function laneValues({ channel: { values, interpolation }, width, column }: Lane): Float32Array {
  const packed = new Float32Array((values.length / width) * 4);
  for (let i = 0; i < packed.length; i++) {
    if (column + (i & 3) < width) packed[i] = values[(i >> 2) * width + column + (i & 3)];
  }
  const constant = interpolation !== 'cubic' && packed.every((value, i) => value === packed[i & 3]);
  return constant ? packed.subarray(0, 4) : packed;
}

function deviation(values: Float32Array, { times, interpolation }: Channel, rest: Float32Array): number {
  const distance = (at: number, from: ArrayLike<number> = [0, 0, 0, 0]): number => {
    let sum = 0;
    for (let i = 0; i < 4; i++) sum += (values[at + i] - from[i]) ** 2;
    return Math.sqrt(sum);
  };
  const cubic = interpolation === 'cubic';
  let furthest = 0;
  let overshoot = 0;
  for (let key = 0, at = cubic ? 4 : 0; at < values.length; key++, at += cubic ? 12 : 4) {
    furthest = Math.max(furthest, distance(at, rest));
    if (!cubic || key === 0) continue;
    const tangents = distance(at - 8) + distance(at - 4);
    overshoot = Math.max(overshoot, TANGENT_PEAK * (times[key] - times[key - 1]) * tangents);
  }
  return furthest + overshoot;
}

/** Arrays that are joined end to end once all are known. */
class Pool {
  readonly #parts: [part: ArrayLike<number>, start: number][] = [];
  #length = 0;

  /** Returns where the part starts. */
  add(part: ArrayLike<number>): number {
    this.#parts.push([part, this.#length]);
    return (this.#length += part.length) - part.length;
  }

  join(): Float32Array {
    const joined = new Float32Array(this.#length);
    for (const [part, start] of this.#parts) joined.set(part, start);
    return joined;
  }
}

/** Packs the rest pose, the layers and every clip. `checkSize` may refuse the bytes of the channel table. */
export function packClips(rig: Rig, layers: readonly Layer[], checkSize: (bytes: number) => void): PackedClips {
  const [scalars, values] = [new Pool(), new Pool()];
  const rest = restValues(rig);
  values.add(rest);
  for (const { mode, mask } of layers) scalars.add([mode, ...mask, ...rig.groupNodes.map((node) => mask[node])]);

  let channelCount = 0;
  const lanes = rig.model.clips.map(({ channels }) =>
    channels.flatMap((channel) => lanesOf(channel, rig)).sort((a, b) => a.lane - b.lane),
  );
  const clips = rig.model.clips.map(({ duration }, clip) => {
    const first = lanes[clip].at(0)?.lane ?? 0;
    const count = (lanes[clip].at(-1)?.lane ?? -1) + 1 - first;
    channelCount += count;
    return { duration, first_lane: first, lanes: count, channels: channelCount - count };
  });
  checkSize(channelCount * structs.Channel.size);

  const channels = new StructData(structs.Channel, Math.max(channelCount, 1));
  const deviations = new Float64Array(rig.lanes);
  const timeStarts = new Map<Float32Array, number>();
  for (const [index, clip] of clips.entries()) {
    for (const entry of lanes[index]) {
      const { lane, channel } = entry;
      const { times, interpolation } = channel;
      const packed = laneValues(entry);
      const members = {
        keys: Math.min(times.length, packed.length / 4),
        interpolation: constants[INTERPOLATIONS[interpolation]],
        times: cached(timeStarts, times, () => scalars.add(times)),
        values: values.add(packed) / 4 + (interpolation === 'cubic' ? 1 : 0),
      };
      setMembers(channels, members, clip.channels + lane - clip.first_lane);
      deviations[lane] = Math.max(deviations[lane], deviation(packed, channel, rest.subarray(lane * 4)));
    }
  }
  return {
    clips: packStructs(structs.Clip, clips).u32,
    channels: channels.u32,
    scalars: scalars.join(),
    values: values.join(),
    deviations,
  };
}

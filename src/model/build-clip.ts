import { checkChoice, checkKeys } from '../check.js';
import { normalizeRotation } from './build-nodes.js';
import type { ChannelDescription, ClipDescription } from './description.js';
import type { Intake } from './intake.js';
import type { Channel, Clip } from './model.js';

const WIDTHS = { translation: 3, rotation: 4, scale: 3 };

/** Seconds by which a key is moved past another at the same time, at the least. */
const MIN_KEY_GAP = 1e-6;

/** What channels need to know about the rest of the model. */
export interface ClipTargets {
  /** The model's index of a described node. */
  readonly node: (place: string, node: number | string) => number;
  /** How many morph targets are drawn on a node of the model. */
  readonly morphCount: (node: number) => number;
}

/** Strictly increasing times. Two keys at one time, which exporters write for a jump, become a very short ramp. */
function buildTimes(intake: Intake, place: string, description: ArrayLike<number>): Float32Array<ArrayBuffer> {
  const given = intake.floats(place, description);
  return intake.once(['times', given], () => {
    const times = given.slice();
    for (let key = 1; key < times.length; key++) {
      if (given[key] < given[key - 1]) throw intake.invalid(`${place}[${key}]`, 'is earlier than the key before it');
      const previous = times[key - 1];
      if (times[key] <= previous) times[key] = previous + Math.max(MIN_KEY_GAP, Math.abs(previous) * 2 ** -22);
    }
    return intake.floats(place, intake.own(times));
  });
}

function unitRotations(intake: Intake, place: string, given: Float32Array, cubic: boolean): Float32Array<ArrayBuffer> {
  const values = given.slice();
  for (let at = cubic ? 4 : 0; at < values.length; at += cubic ? 12 : 4) {
    const factor = normalizeRotation(intake, place, values, at);
    for (let i = at; cubic && i < at + 4; i++) {
      values[i - 4] *= factor;
      values[i + 4] *= factor;
    }
  }
  return intake.floats(place, intake.own(values));
}

function buildChannel(intake: Intake, place: string, given: ChannelDescription, targets: ClipTargets): Channel {
  checkKeys(place, given, ['node', 'property', 'interpolation', 'times', 'values']);
  const node = targets.node(`${place}.node`, given.node);
  const property = checkChoice(`${place}.property`, given.property, [
    'translation',
    'rotation',
    'scale',
    'weights',
  ] as const);
  const interpolation = checkChoice(`${place}.interpolation`, given.interpolation ?? 'linear', [
    'step',
    'linear',
    'cubic',
  ] as const);
  const cubic = interpolation === 'cubic';
  const times = buildTimes(intake, `${place}.times`, given.times);
  const width = property === 'weights' ? targets.morphCount(node) : WIDTHS[property];
  if (width === 0) {
    intake.warn(
      'no targets',
      `${place} animates the morph weights of a node that draws no morph targets. It was left out.`,
    );
    return { node, property, interpolation, times, values: new Float32Array(0) };
  }
  const keys = intake.floats(`${place}.values`, given.values, times.length * width * (cubic ? 3 : 1));
  intake.spend(place, keys.byteLength);
  const values =
    property === 'rotation'
      ? intake.once(['rotations', cubic, keys], () => unitRotations(intake, place, keys, cubic))
      : keys;
  return { node, property, interpolation, times, values };
}

/** A checked clip. Of two channels for one property, the later is kept. */
export function buildClip(intake: Intake, index: number, description: ClipDescription, targets: ClipTargets): Clip {
  const place = `clips[${index}]`;
  checkKeys(place, description, ['name', 'channels']);
  const channels = new Map<string, Channel>();
  let duration = 0;
  for (const [i, given] of intake.list(`${place}.channels`, description.channels).entries()) {
    const channel = buildChannel(intake, `${place}.channels[${i}]`, given, targets);
    duration = Math.max(duration, channel.times.at(-1) ?? 0);
    if (channel.values.length > 0) channels.set(`${channel.node} ${channel.property}`, channel);
  }
  return { name: intake.nameAt(place, description) || String(index), duration, channels: [...channels.values()] };
}

import { describe, expect, test } from 'vitest';
import { Alarms } from '../../src/animation/alarms.js';
import { buildLayers } from '../../src/animation/layers.js';
import { ModelNames } from '../../src/animation/model-names.js';
import { Overrides } from '../../src/animation/overrides.js';
import { Playback } from '../../src/animation/playback.js';
import { Rig } from '../../src/animation/rig.js';
import { createModel } from '../../src/model/create-model.js';
import { seededRandom } from '../support/random.js';
import { refusal } from '../support/refusal.js';
import { randomRig } from './rigs.js';

const model = createModel({ ...randomRig(1, { chain: true }), name: 'rig' });
const names = new ModelNames(model);
const LAYERS = ['base', 'upper', 'a', 'b', 'c'];

function setUp(capacity = 1) {
  const playback = new Playback(model.clips, names, LAYERS, capacity);
  const ends: unknown[] = [];
  playback.onClipEnd((slot, { clip, layer }) => ends.push([slot, clip, layer]));
  for (let slot = 0; slot < capacity; slot++) playback.start(slot, {});
  return { playback, ends };
}

/** The weight on each layer that the GPU would work out now. */
function uploadedWeights({ data, now }: Playback) {
  const weights = LAYERS.map(() => 0);
  for (let track = 0; track < data.u32[data.word('count')]; track++) {
    const [u32, f32] = [data.u32, data.f32].map(
      (words) => (name: string) => words[data.word(`tracks.${track}.${name}`)],
    );
    const faded = f32('fade') && (now - u32('anchor.whole') - f32('anchor.fraction')) / f32('fade');
    const fraction = f32('fade') ? Math.min(faded, 1) : 1;
    weights[u32('layer')] += f32('start_weight') * (1 - fraction) + f32('weight') * fraction;
  }
  return weights;
}

describe('the end of a clip', () => {
  test('is told once, in the frame that reaches it', () => {
    const { playback, ends } = setUp();
    playback.play(0, 'A', { loop: false });
    for (let frame = 0; frame < 59; frame++) playback.advance(1 / 60);
    expect([ends, playback.status(0).ended]).toEqual([[], false]);
    playback.advance(1 / 60);
    expect(playback.status(0)).toMatchObject({ clip: 'A', duration: 1, ended: true, weight: 1 });
    playback.pause(0);
    playback.advance(5);
    expect(ends).toEqual([[0, 'A', 'base']]);
  });

  test('comes in order of time, by speed, direction and layer', () => {
    const { playback, ends } = setUp(3);
    playback.play(0, 'C', { loop: false });
    playback.play(0, 'B', { loop: false, layer: 'upper' });
    playback.play(1, 'C', { loop: false, speed: -2 });
    playback.play(2, 'A', { loop: false, speed: 0.1 });
    playback.advance(9);
    expect(ends).toEqual([
      [1, 'C', 'base'],
      [0, 'B', 'upper'],
      [0, 'C', 'base'],
    ]);
  });

  test('does not come to a clip that loops, is paused, stands still, was replaced or was removed', () => {
    const { playback, ends } = setUp(5);
    for (const slot of [0, 1, 2, 3, 4]) playback.play(slot, 'A', { loop: slot === 0 });
    playback.pause(1);
    playback.setSpeed(2, 0);
    playback.play(3, 'B', { fade: 5 });
    playback.release(4);
    playback.advance(9);
    expect(ends).toEqual([]);
    playback.resume(1);
    playback.advance(1);
    expect(ends).toEqual([[1, 'A', 'base']]);
  });

  test('comes again after a seek or a reversal', () => {
    const { playback, ends } = setUp();
    playback.play(0, 'A', { loop: false });
    playback.advance(2);
    playback.seek(0, 0.5);
    playback.advance(2);
    playback.setSpeed(0, -1);
    expect(playback.status(0).ended).toBe(false);
    playback.advance(2);
    expect(ends).toHaveLength(3);
  });

  test('is not told to a listener that subscribes on hearing it, so one-off listeners can be chained', () => {
    const { playback } = setUp();
    const heard: string[] = [];
    function playInTurn([clip, ...rest]: string[]) {
      playback.play(0, clip, { loop: false });
      const unsubscribe = playback.onClipEnd((_, end) => {
        unsubscribe();
        heard.push(end.clip);
        if (rest.length > 0) playInTurn(rest);
      });
    }
    playInTurn(['A', 'B', 'A']);
    for (let i = 0; i < 4; i++) playback.advance(9);
    expect(heard).toEqual(['A', 'B', 'A']);
  });

  test('is told for every instance, though a listener throws', () => {
    const { playback, ends } = setUp(2);
    playback.play(0, 'A', { loop: false });
    playback.play(1, 'B', { loop: false });
    playback.onClipEnd((slot) => {
      throw new Error(`Listener of ${slot}`);
    });
    expect(() => playback.advance(9)).toThrow('Listener of 0');
    expect(ends).toHaveLength(2);
  });

  test('may start another clip or remove an instance', () => {
    const { playback, ends } = setUp(2);
    playback.play(0, 'A', { loop: false });
    playback.play(1, 'B', { loop: false });
    playback.onClipEnd((slot) => {
      playback.play(slot, 'C');
      playback.release(1);
    });
    playback.advance(3);
    expect([ends, playback.status(0).clip]).toEqual([[[0, 'A', 'base']], 'C']);
  });
});

test('whatever is played and however often, no edit changes what shows, and the base layer stays whole', () => {
  const random = seededRandom(5);
  const { playback } = setUp();
  playback.play(0, 'A');
  let makingRoom = 0;
  for (let step = 0; step < 3000; step++) {
    const before = uploadedWeights(playback);
    const options = { fade: 0.1 + random() * 3, layer: LAYERS[Number(random() < 0.3)] };
    const choice = random();
    if (choice < 0.6) playback.play(0, Math.floor(random() * 3), options);
    else if (choice < 0.8) playback.blend(0, { A: random(), B: random(), C: random() }, options);
    else if (choice < 0.85) playback.pause(0);
    else if (choice < 0.9) playback.stop(0, { ...options, layer: 'upper' });
    const count = playback.data.u32[playback.data.word('count')];
    expect(count).toBeLessThanOrEqual(8);
    makingRoom += Number(count === 8);
    uploadedWeights(playback).forEach((weight, layer) => expect(weight).toBeCloseTo(before[layer], 4));
    playback.advance(random() ** 4);
    expect(uploadedWeights(playback)[0]).toBeCloseTo(1, 4);
  }
  expect(makingRoom).toBeGreaterThan(100);
});

test('a blend carries on from a looping clip, and starts afresh after a one-off', () => {
  const { playback } = setUp();
  playback.play(0, 'A', { time: 0.5, speed: 2 });
  playback.blend(0, { B: 2, C: 1, A: 0 });
  expect(playback.status(0)).toMatchObject({ clip: 'B', time: 1, speed: 2, loop: true });
  playback.play(0, 'A', { time: 0.5, speed: 2, loop: false });
  playback.blend(0, { B: 2, C: 1 });
  expect(playback.status(0)).toMatchObject({ clip: 'B', time: 0, speed: 1, loop: true });
});

test('a blend with no fade shows at once, even when another layer has taken the tracks', () => {
  const { playback } = setUp();
  playback.play(0, 'A');
  for (let fade = 0; fade < 7; fade++) {
    playback.play(0, fade % 3, { layer: 'upper', fade: 1 });
    playback.advance(0.1);
  }
  const [, upper] = uploadedWeights(playback);
  playback.blend(0, { A: 1, B: 1, C: 1 });
  expect(playback.data.u32[playback.data.word('count')]).toBe(8);
  expect(uploadedWeights(playback)[0]).toBeCloseTo(1, 5);
  expect(uploadedWeights(playback)[1]).toBeCloseTo(upper, 5);
});

test('a blend takes indices for keys, and adds up the weights of one clip', () => {
  const { playback } = setUp();
  playback.blend(0, { 1: 1, B: 2, 2: 1 });
  expect(playback.status(0)).toMatchObject({ clip: 'B', weight: 0.75 });
});

test('a name comes before an index, and is found however its accents are spelt', () => {
  const found = new ModelNames(createModel({ nodes: [{ name: '1' }, { name: 'Caf\u00e9' }, {}] }));
  expect(['1', 1, '2', 'Cafe\u0301'].map((key) => found.node(key))).toEqual([0, 1, 2, 1]);
});

const faults: [code: string, words: string, call: (playback: Playback, overrides: Overrides) => unknown][] = [
  ['clip-not-found', '"rig" has no clip "a". Its clips are: A, B, C.', (playback) => playback.play(0, 'a')],
  ['clip-not-found', 'clip 3', (playback) => playback.start(0, { clip: 3 })],
  ['clip-not-found', 'clip 0.5', (playback) => playback.checkStart({ clip: 0.5 })],
  ['clip-not-found', 'of type object', (playback) => playback.play(0, [1] as any)],
  ['clip-not-found', '"D"', (playback) => playback.blend(0, { A: 1, D: 0 })],
  ['invalid-option', 'speed is NaN', (playback) => playback.play(0, 'B', { speed: NaN })],
  ['invalid-option', 'fade is -1', (playback) => playback.play(0, 'B', { fade: -1 })],
  ['invalid-option', '"fadeIn"', (playback) => playback.play(0, 'B', { fadeIn: 1 } as any)],
  ['invalid-option', '"base", "upper"', (playback) => playback.stop(0, { layer: 'arms' })],
  ['invalid-option', 'weight is 2', (playback) => playback.play(0, 'B', { weight: 2 })],
  ['invalid-option', 'above 0', (playback) => playback.blend(0, { A: 0 })],
  ['invalid-option', '"B" is -1', (playback) => playback.blend(0, { A: 2, B: -1 }, { speed: 3 })],
  ['invalid-option', 'time is Infinity', (playback) => playback.seek(0, Infinity)],
  ['invalid-option', 'time step is -1', (playback) => playback.advance(-1)],
  ['invalid-option', 'in seconds', (playback) => playback.advance(1.7e12)],
  ['limit-exceeded', '9 clips', (playback) => playback.blend(0, { A: 1, B: 1 }, { layer: 'c' })],
  ['joint-not-found', 'joint 0, joint 1', (_, overrides) => overrides.setJoint(0, 'Head', {})],
  ['joint-not-found', '""', (_, overrides) => overrides.setJoint(0, '', {})],
  ['invalid-option', 'not zero', (_, overrides) => overrides.setJoint(0, 0, { rotation: [0, 0, 0, 0] })],
  ['invalid-option', 'scale[1] is NaN', (_, overrides) => overrides.setJoint(0, 0, { scale: [1, NaN, 1] })],
  ['capacity-exceeded', 'jointOverrides', (_, overrides) => overrides.setJoint(0, 1, { scale: [1, 2, 1] })],
  ['morph-not-found', '"Smile"', (_, overrides) => overrides.setMorph(0, 'Smile', 1)],
  ['invalid-option', 'undefined', (_, overrides) => overrides.setMorph(0, 0, undefined as any)],
];

test.each(faults)('%s says %s, and changes nothing', (code, words, call) => {
  const { playback } = setUp();
  const overrides = new Overrides(new Rig(model, false), names, 1, 1);
  overrides.setJoint(0, 0, { scale: [2, 2, 2] });
  playback.play(0, 'A');
  for (const layer of ['a', 'b']) playback.blend(0, { A: 1, B: 1, C: 1 }, { layer });
  const state = () => {
    playback.resume(0);
    return [playback.data, overrides.joints, overrides.morphs].map(({ u32 }) => u32.slice());
  };
  const before = state();
  const error = refusal(() => call(playback, overrides));
  expect([error.code, error.message]).toEqual([code, expect.stringContaining(words)]);
  expect(state()).toEqual(before);
});

test('a mask covers the descendants of its joints, and bad layers are refused', () => {
  const build = (...layers: any[]) => buildLayers(layers, model.nodes, names);
  const maskOf = (mask: unknown) => build({ name: 'upper', mask })[1].mask.join('');
  expect(['joint 7', [8, 'joint 7'], { 'joint 2': 1, 'joint 4': 0 }, undefined].map(maskOf)).toEqual([
    '000000011100',
    '000000011100',
    '001100000000',
    '111111111111',
  ]);
  expect(refusal(() => maskOf('Spine')).code).toBe('joint-not-found');
  for (const layer of [{}, { name: 'base' }, { name: 'x', additive: 1 }, { name: 'x', mask: { 'joint 1': 2 } }, null]) {
    expect(refusal(() => build(layer)).code).toBe('invalid-option');
  }
});

test('alarms always offer the soonest', () => {
  const random = seededRandom(9);
  const times = Array.from({ length: 37 }, () => Infinity);
  const alarms = new Alarms(times.length);
  for (let step = 0; step < 2000; step++) {
    const slot = random() < 0.4 ? alarms.nextSlot : Math.floor(random() * times.length);
    alarms.set(slot, (times[slot] = random() < 0.3 ? Infinity : random()));
    expect([alarms.nextTime, times[alarms.nextSlot]]).toEqual([Math.min(...times), Math.min(...times)]);
  }
});

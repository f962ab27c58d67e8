import { expect, onTestFinished, test } from 'vitest';
import { mat4 } from 'wgpu-matrix';
import { Camera, createModel, DebugLines, Instances, type DebugLinesOptions } from '../../src/index.js';
import { BLACK, GREEN, plainStage, RED, shoot, square } from '../stage/fixtures.js';
import { refusal, rejection } from '../support/refusal.js';

const WHITE = [255, 255, 255, 255];

/** A metre is 8 pixels, and the origin is the corner between the four in the middle. */
async function drawingBoard(options?: DebugLinesOptions) {
  const stage = await plainStage(new OffscreenCanvas(64, 64));
  stage.camera.setLens({ projection: 'orthographic', height: 8 });
  const lines = await DebugLines.create(stage.gpu, options);
  onTestFinished(() => lines.destroy());
  await stage.add(lines);
  return { stage, lines };
}

test('lines have their width and colour, and stay until they are cleared', async () => {
  const { stage, lines } = await drawingBoard({ width: 4 });
  lines.line([-1, 0, 0], [1, 0, 0], [1, 0, 0]);
  shoot(stage);
  lines.line([2, -1, 0], [2, 1, 0], [0, 1, 0]);
  const { at, data } = shoot(stage);
  expect([29, 30, 33, 34].map((y) => at(32, y))).toEqual([BLACK, RED, RED, BLACK]);
  expect(data.filter((value, index) => index % 4 === 1 && value > 0).length).toBe(4 * 16);
  lines.clear().line([-3, -3, 0], [-3, 3, 0]);
  const cleared = shoot(stage);
  expect([cleared.at(32, 32), cleared.at(8, 32), lines.count]).toEqual([BLACK, WHITE, 1]);
});

test('axes, boxes, spheres and frusta lie where their shapes do', async () => {
  const { stage, lines } = await drawingBoard();
  lines.axes(mat4.translation([-3, -3, 0]), 2);
  lines.box({ min: [0, 0, 0], max: [1, 1, 1] }, [0, 1, 0], mat4.translation([2, 2, 0]));
  lines.sphere({ center: [2, -2, 0], radius: 1 }, [1, 0, 0]);
  lines.frustum(new Camera({ fovY: Math.PI / 2, near: 0.5, far: 1.5 }).lookAt([-2, 2, 0], [-2, 2, -1]));
  const { at } = shoot(stage);
  expect([at(22, 56), at(8, 42), at(26, 56)]).toEqual([RED, GREEN, BLACK]);
  expect([at(48, 12), at(56, 12), at(52, 12)]).toEqual([GREEN, GREEN, BLACK]);
  expect([at(53, 53), at(51, 51)]).toEqual([RED, BLACK]);
  expect([at(16, 16), at(20, 16), at(24, 16), at(28, 16)]).toEqual([BLACK, WHITE, BLACK, WHITE]);
  expect(lines.count).toBe(3 + 12 + 144 + 12);
});

test('a line that passes behind the eye is drawn only in front of it', async () => {
  const { stage, lines } = await drawingBoard();
  stage.camera.projection = 'perspective';
  lines.line([0, -1, -1000], [0, -1, 1000]);
  const { at } = shoot(stage);
  expect([at(32, 10), at(32, 40), at(32, 63), at(36, 63)]).toEqual([BLACK, WHITE, WHITE, BLACK]);
});

test.each([
  [true, RED],
  [false, WHITE],
])('depthTest: %s', async (depthTest, color) => {
  const { stage, lines } = await drawingBoard({ depthTest });
  await stage.add(await square(stage.gpu, [1, 0, 0, 1]));
  lines.line([-3, 0, -1], [3, 0, -1]);
  expect(shoot(stage).at(32, 32)).toEqual(color);
});

test('a skeleton follows its animation', async () => {
  const { stage, lines } = await drawingBoard();
  const model = createModel({
    nodes: [{ name: 'root' }, { name: 'tip', parent: 'root', translation: [2, 0, 0] }, { mesh: 0, skin: 0 }],
    meshes: [{ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], joints: [0, 1, 1], weights: [1, 1, 1] }],
    skins: [{ joints: [0, 1] }],
    clips: [{ channels: [{ node: 1, property: 'translation', times: [0, 1], values: [2, 0, 0, 0, 2, 0] }] }],
  });
  const instances = await Instances.create(stage.gpu, model, { capacity: 2 });
  onTestFinished(() => instances.destroy());
  instances.spawn({ position: [-1, 0, 0], clip: 0, loop: false });
  const hide = lines.show(await instances.skeletonLines(), [0, 1, 0]);
  const probe = () =>
    [
      [36, 32],
      [24, 20],
    ].map(([x, y]) => shoot(stage).at(x, y));
  expect(probe()).toEqual([GREEN, BLACK]);
  instances.advance(1);
  expect(probe()).toEqual([BLACK, GREEN]);
  hide();
  expect(probe()).toEqual([BLACK, BLACK]);
});

test('a refused shape adds none of its lines', async () => {
  const { stage, lines } = await drawingBoard({ capacity: 20 });
  lines.box({ min: [0, 0, 0], max: [1, 1, 1] });
  expect(refusal(() => lines.box({ min: [0, 0, 0], max: [2, 2, 2] })).code).toBe('capacity-exceeded');
  expect(refusal(() => lines.line([0, 0, 0], [0, NaN, 0])).code).toBe('invalid-option');
  expect(refusal(() => lines.line([0, 0, 0], [0, 1, 0], [255, 0, 0])).code).toBe('invalid-option');
  expect(lines.count).toBe(12);
  expect((await rejection(DebugLines.create(stage.gpu, { capacity: 1e9 }))).code).toBe('limit-exceeded');
  lines.destroy();
  expect(refusal(() => lines.axes()).code).toBe('destroyed');
});

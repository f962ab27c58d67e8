// Controls under a page's events. They need a browser, but no device.
import { afterEach, beforeEach, expect, test } from 'vitest';
import { Camera, FirstPersonControls, OrbitControls } from '../../src/index.js';

const close = (values: number[]) => values.map((value) => expect.closeTo(value, 6));
let element: HTMLElement;
let camera: Camera;

beforeEach(() => {
  element = document.body.appendChild(document.createElement('div'));
  element.style.cssText = 'position: fixed; left: 0; top: 0; width: 200px; height: 100px';
  camera = new Camera({ fovY: Math.PI / 2 }).lookAt([0, 0, 10], [0, 0, 0]);
});
afterEach(() => element.remove());

const pointer = (type: string, clientX: number, clientY: number, more: PointerEventInit = {}) =>
  element.dispatchEvent(new PointerEvent(`pointer${type}`, { clientX, clientY, buttons: 1, ...more }));
const key = (type: string, code: string, more = {}) =>
  element.dispatchEvent(new KeyboardEvent(`key${type}`, { code, cancelable: true, ...more }));
const wheel = (deltaY: number, deltaMode = 0) =>
  element.dispatchEvent(new WheelEvent('wheel', { deltaY, deltaMode, cancelable: true }));

function drag(dx: number, dy: number, more: PointerEventInit = {}) {
  pointer('down', 100, 50, more);
  pointer('move', 100 + dx, 50 + dy, more);
  pointer('up', 100 + dx, 50 + dy, more);
  pointer('move', 0, 0, { buttons: 0 });
}

function pinch() {
  pointer('down', 90, 50, { pointerId: 1 });
  pointer('down', 110, 50, { pointerId: 2 });
  pointer('move', 80, 50, { pointerId: 1 });
  pointer('move', 120, 50, { pointerId: 2 });
}

test.each<[string, () => unknown, number[]]>([
  ['a drag to the right turns the scene to the right', () => drag(50, 0), [-10, 0, 0]],
  ['a drag down shows its top', () => drag(0, 50), [0, 10, 0]],
  ['the right button pans', () => drag(10, 20, { buttons: 2 }), [-2, 4, 10]],
  ['Shift pans', () => drag(10, 0, { shiftKey: true }), [-2, 0, 10]],
  ['a pinch zooms by the ratio of its spans', pinch, [0, 0, 5]],
  ['the wheel zooms, in pixels and in lines alike', () => [wheel(400), wheel(25, 1)], [0, 0, 10 * Math.E]],
  ['an arrow key circles', () => key('down', 'ArrowRight'), [10 * Math.sin(1.2), 0, 10 * Math.cos(1.2)]],
  ["the browser's shortcuts are left alone", () => key('down', 'Equal', { ctrlKey: true }), [0, 0, 10]],
  [
    'losing the focus lets go of keys',
    () => [key('down', 'Equal'), element.dispatchEvent(new Event('blur'))],
    [0, 0, 10],
  ],
])('orbit: %s', (_, act, position) => {
  const controls = new OrbitControls(camera, element, { smoothing: 0 });
  act();
  controls.update(1);
  expect([...camera.position]).toEqual(close(position));
});

test('first person: keys walk at the set speed, diagonals no faster, and Shift runs', () => {
  const controls = new FirstPersonControls(camera, element, { smoothing: 0, speed: Math.SQRT2 });
  key('down', 'KeyW');
  key('down', 'KeyD');
  controls.update(1);
  expect([...camera.position]).toEqual(close([1, 0, 9]));
  key('down', 'ShiftLeft');
  controls.update(1);
  for (const code of ['KeyW', 'KeyD']) key('up', code);
  controls.update(1);
  expect([...camera.position]).toEqual(close([4, 0, 6]));
});

test('disabled or destroyed controls leave events to the page, and the element as it was', () => {
  const before = element.outerHTML;
  const controls = new OrbitControls(camera, element, { smoothing: 0 });
  expect([wheel(0), key('down', 'Tab'), element.tabIndex, element.style.touchAction]).toEqual([false, true, 0, 'none']);
  controls.enabled = false;
  drag(30, 30);
  expect(wheel(100)).toBe(true);
  controls.update(1);
  expect([...camera.position]).toEqual([0, 0, 10]);
  controls.enabled = true;
  controls.destroy();
  expect([wheel(100), element.outerHTML]).toEqual([true, before]);
});

test('controls that are made before the last ones are destroyed keep the keyboard and touch', () => {
  const before = element.outerHTML;
  const orbit = new OrbitControls(camera, element);
  const walk = new FirstPersonControls(camera, element);
  orbit.destroy();
  orbit.destroy();
  element.focus();
  expect([document.activeElement === element, element.style.touchAction]).toEqual([true, 'none']);
  walk.destroy();
  expect(element.outerHTML).toBe(before);
});

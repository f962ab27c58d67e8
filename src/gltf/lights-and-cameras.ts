import { checkLightsAndCameras } from '../model/lights-and-cameras.js';
import type { ModelCamera, ModelLight } from '../model/model.js';
import type { Json } from './json.js';
import type { Scene } from './scene.js';

const LIGHTS = 'KHR_lights_punctual';
const LIGHT_TYPES = { directional: 'directional', point: 'point', spot: 'spot' } as const;
const MIN_CONE_ANGLE = 1e-3;

function readLight(light: Json, node: number): ModelLight {
  const [red, green, blue] = (light.numbers('color', 3) ?? [1, 1, 1]).map((part) => Math.max(part, 0));
  const spot = light.object('spot');
  const outerConeAngle = Math.min(Math.max(spot.number('outerConeAngle', Math.PI / 4), MIN_CONE_ANGLE), Math.PI / 2);
  return {
    name: light.name,
    node,
    type: light.choice('type', LIGHT_TYPES),
    color: [red, green, blue],
    intensity: Math.max(light.number('intensity', 1), 0),
    range: Math.max(light.number('range', 0), 0) || null,
    innerConeAngle: Math.min(Math.max(spot.number('innerConeAngle', 0), 0), outerConeAngle),
    outerConeAngle,
  };
}

/** A camera, or nothing for one that has no volume to see: the rest of the model is still of use. */
function readCamera(camera: Json, node: number): ModelCamera[] {
  const type = camera.choice('type', { perspective: 'perspective', orthographic: 'orthographic' } as const);
  const lens = camera.object(type);
  const shared = { name: camera.name, node, near: lens.number('znear', 0) };
  const far = lens.number('zfar', Infinity);
  if (type === 'perspective') {
    const fovY = lens.number('yfov', 0);
    const aspect = Math.max(lens.number('aspectRatio', 0), 0) || null;
    if (fovY > 0 && shared.near > 0 && far > shared.near)
      return [{ ...shared, type, fovY, aspect, far: lens.has('zfar') ? far : null }];
  } else {
    const [width, height] = ['xmag', 'ymag'].map((key) => Math.abs(lens.number(key, 0)) * 2);
    if (width * height > 0 && lens.has('zfar') && far > shared.near) return [{ ...shared, type, width, height, far }];
  }
  camera.intake.warn('camera', `${camera.place} has no volume to see, and was left out.`);
  return [];
}

/** The lights and cameras on the nodes that a scene shows. */
export function readLightsAndCameras(root: Json, { shown }: Scene): { lights: ModelLight[]; cameras: ModelCamera[] } {
  const definitions = root.extension(LIGHTS)?.list('lights') ?? [];
  const lights: ModelLight[] = [];
  const cameras: ModelCamera[] = [];
  for (const [index, node] of root.list('nodes').entries()) {
    if (!shown.has(index)) continue;
    const light = node.extension(LIGHTS);
    if (light) lights.push(readLight(light.pick('light', definitions, 'lights'), index));
    if (node.has('camera')) cameras.push(...readCamera(node.pick('camera', root.list('cameras'), 'cameras'), index));
  }
  checkLightsAndCameras(root.intake, { lights, cameras });
  return { lights, cameras };
}

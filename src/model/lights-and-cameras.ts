import { checkChoice, checkNumber, checkVector } from '../check.js';
import type { ModelDescription } from './description.js';
import type { Intake } from './intake.js';
import type { ModelCamera, ModelLight } from './model.js';

function checkLight(place: string, light: ModelLight): void {
  checkChoice(`${place}.type`, light.type, ['directional', 'point', 'spot']);
  checkVector(`${place}.color`, light.color, 3, { min: 0 });
  checkNumber(`${place}.intensity`, light.intensity, { min: 0 });
  if (light.range !== null) checkNumber(`${place}.range`, light.range, { above: 0 });
  checkNumber(`${place}.outerConeAngle`, light.outerConeAngle, { above: 0, max: Math.PI / 2 });
  checkNumber(`${place}.innerConeAngle`, light.innerConeAngle, { min: 0, max: light.outerConeAngle });
}

function checkCamera(place: string, camera: ModelCamera): void {
  checkChoice(`${place}.type`, camera.type, ['perspective', 'orthographic']);
  const sizes = camera.type === 'perspective' ? [camera.fovY, camera.aspect ?? 1] : [camera.width, camera.height];
  checkVector(`${place} size`, sizes, 2, { above: 0 });
  checkNumber(`${place}.near`, camera.near);
  if (camera.far !== null) checkNumber(`${place}.far`, camera.far, { above: camera.near });
}

/** Checks all of a description's lights and cameras but for their nodes. */
export function checkLightsAndCameras(
  intake: Intake,
  { lights, cameras }: Pick<ModelDescription, 'lights' | 'cameras'>,
): void {
  intake.list('lights', lights).forEach((light, i) => checkLight(`lights[${i}]`, light));
  intake.list('cameras', cameras).forEach((camera, i) => checkCamera(`cameras[${i}]`, camera));
}

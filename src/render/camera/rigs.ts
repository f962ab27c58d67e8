// Sets of cameras that are derived from one. Each function fills the cameras that it is given, or makes new ones.
import { vec3d, vec3n } from 'wgpu-matrix';
import { checkKeys, checkNumber } from '../../check.js';
import { Camera } from './camera.js';

/** The geometry of a stereo pair, in metres. */
export interface StereoOptions {
  /** Between the eyes. Default: 0.064. */
  separation?: number;
  /** The distance at which both pictures agree, and so seem to lie on the screen. Default: the `targetDistance`. */
  convergence?: number;
}

/** Left and right eyes with parallel axes and off-axis views, which unlike toed-in eyes have no vertical parallax. */
export function stereoPair(
  camera: Camera,
  options: StereoOptions = {},
  eyes: [Camera, Camera] = [new Camera(), new Camera()],
): [Camera, Camera] {
  checkKeys('stereoPair', options, ['separation', 'convergence']);
  const separation = checkNumber('stereoPair separation', options.separation ?? 0.064, { min: 0 });
  const convergence = checkNumber('stereoPair convergence', options.convergence ?? camera.targetDistance, { above: 0 });
  const right = vec3n.transformQuat([1, 0, 0], camera.rotation);
  const { projection, fovX, height, aspect, shift } = camera;
  const halfWidth = projection === 'perspective' ? convergence * Math.tan(fovX / 2) : (height * aspect) / 2;
  eyes.forEach((eye, index) => {
    const offset = (index - 0.5) * separation;
    eye.copy(camera).setLens({ fixedAspect: aspect, shift: [shift[0] - offset / halfWidth, shift[1]] });
    vec3d.addScaled(eye.position, right, offset, eye.position);
  });
  return eyes;
}

/** The line of sight and the up of each layer. */
const CUBE_FACES = [
  { sight: [1, 0, 0], up: [0, 1, 0] },
  { sight: [-1, 0, 0], up: [0, 1, 0] },
  { sight: [0, 1, 0], up: [0, 0, 1] },
  { sight: [0, -1, 0], up: [0, 0, -1] },
  { sight: [0, 0, -1], up: [0, 1, 0] },
  { sight: [0, 0, 1], up: [0, 1, 0] },
];

/**
 * Six cameras at the position of `camera` and with its depth range, one for each layer of a cube map. WebGPU's cube
 * maps are left-handed and these cameras do not mirror, so sample the result along (x, y, -z).
 */
export function cubeFaces(camera: Camera, faces: Camera[] = CUBE_FACES.map(() => new Camera())): Camera[] {
  const { position, targetDistance } = camera;
  CUBE_FACES.forEach(({ sight, up }, layer) => {
    const face = faces[layer]
      .copy(camera)
      .setLens({ projection: 'perspective', fovY: Math.PI / 2, fixedAspect: 1, shift: [0, 0] })
      .lookAt([0, 0, 0], sight, up);
    face.position = position;
    face.targetDistance = targetDistance;
  });
  return faces;
}

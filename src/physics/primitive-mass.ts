// Even solids, placed as the primitive meshes of the same names are: centred on the origin, along the Y axis.
import type { Vec3Arg } from 'wgpu-matrix';
import { checkNumber, checkVector } from '../check.js';
import { inertiaFromMoments, massOfVolume, type MassOptions, type MassProperties } from './mass-properties.js';

/** A solid whose matter lies, on average, these squared distances from its centre of mass along each axis. */
function solid(mass: number, [x, y, z]: number[], centerHeight: number = 0): MassProperties {
  const inertia = inertiaFromMoments([
    [mass * x, 0, 0],
    [0, mass * y, 0],
    [0, 0, mass * z],
  ]);
  return { mass, centerOfMass: [0, centerHeight, 0], inertia };
}

function positive<Key extends string>(name: string, options: Record<Key, number>, ...keys: Key[]): number[] {
  return keys.map((key) => checkNumber(`${name} ${key}`, options?.[key], { above: 0 }));
}

/** A box with edges `size` metres long. */
export function boxMass(options: MassOptions & { readonly size: Vec3Arg }): MassProperties {
  const size = Array.from(checkVector('boxMass size', options?.size, 3, { above: 0 }));
  const mass = massOfVolume('boxMass', options, ['size'], size[0] * size[1] * size[2]);
  return solid(
    mass,
    size.map((edge) => edge ** 2 / 12),
  );
}

/** An ellipsoid with these three radii, in metres. */
export function ellipsoidMass(options: MassOptions & { readonly radii: Vec3Arg }): MassProperties {
  const radii = Array.from(checkVector('ellipsoidMass radii', options?.radii, 3, { above: 0 }));
  const mass = massOfVolume('ellipsoidMass', options, ['radii'], (4 / 3) * Math.PI * radii[0] * radii[1] * radii[2]);
  return solid(
    mass,
    radii.map((radius) => radius ** 2 / 5),
  );
}

/** A ball, or a shell if `innerRadius` (default 0) is given. In metres. */
export function sphereMass(
  options: MassOptions & { readonly radius: number; readonly innerRadius?: number },
): MassProperties {
  const [outer] = positive('sphereMass', options, 'radius');
  const inner = checkNumber('sphereMass innerRadius', options.innerRadius ?? 0, { min: 0, below: outer });
  const mass = massOfVolume(
    'sphereMass',
    options,
    ['radius', 'innerRadius'],
    (4 / 3) * Math.PI * (outer ** 3 - inner ** 3),
  );
  const spread = (outer ** 5 - inner ** 5) / (5 * (outer ** 3 - inner ** 3));
  return solid(mass, [spread, spread, spread]);
}

/** A cylinder along Y, or a tube if `innerRadius` (default 0) is given. In metres. */
export function cylinderMass(
  options: MassOptions & { readonly radius: number; readonly height: number; readonly innerRadius?: number },
): MassProperties {
  const [outer, height] = positive('cylinderMass', options, 'radius', 'height');
  const inner = checkNumber('cylinderMass innerRadius', options.innerRadius ?? 0, { min: 0, below: outer });
  const volume = Math.PI * (outer ** 2 - inner ** 2) * height;
  const across = (outer ** 2 + inner ** 2) / 4;
  return solid(massOfVolume('cylinderMass', options, ['radius', 'height', 'innerRadius'], volume), [
    across,
    height ** 2 / 12,
    across,
  ]);
}

/** A cone with its apex at y = height / 2 and its base at y = -height / 2. In metres. */
export function coneMass(options: MassOptions & { readonly radius: number; readonly height: number }): MassProperties {
  const [radius, height] = positive('coneMass', options, 'radius', 'height');
  const mass = massOfVolume('coneMass', options, ['radius', 'height'], (Math.PI * radius ** 2 * height) / 3);
  const across = (3 * radius ** 2) / 20;
  return solid(mass, [across, (3 * height ** 2) / 80, across], -height / 4);
}

/** A capsule along Y, with `height` between the centres of its two ends. In metres. */
export function capsuleMass(
  options: MassOptions & { readonly radius: number; readonly height: number },
): MassProperties {
  const [radius, height] = positive('capsuleMass', options, 'radius', 'height');
  const [shaft, ends] = [Math.PI * radius ** 2 * height, (4 / 3) * Math.PI * radius ** 3];
  const mean = (ofShaft: number, ofEnds: number): number => (shaft * ofShaft + ends * ofEnds) / (shaft + ends);
  const across = mean(radius ** 2 / 4, radius ** 2 / 5);
  // A half ball's centre of mass is 3/8 of its radius from its flat side.
  const along = mean(height ** 2 / 12, height ** 2 / 4 + (3 / 8) * height * radius + radius ** 2 / 5);
  return solid(massOfVolume('capsuleMass', options, ['radius', 'height'], shaft + ends), [across, along, across]);
}

/** A ring with the Y axis through its hole. `radius` reaches the middle of the tube. In metres. */
export function torusMass(
  options: MassOptions & { readonly radius: number; readonly tubeRadius: number },
): MassProperties {
  const [radius] = positive('torusMass', options, 'radius');
  const tube = checkNumber('torusMass tubeRadius', options.tubeRadius, { above: 0, max: radius });
  const mass = massOfVolume('torusMass', options, ['radius', 'tubeRadius'], 2 * Math.PI ** 2 * radius * tube ** 2);
  const across = radius ** 2 / 2 + (3 / 8) * tube ** 2;
  return solid(mass, [across, tube ** 2 / 4, across]);
}

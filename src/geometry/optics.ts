// A direction is the way the light travels. A normal has unit length, and may point to either side.
import { vec3n, type Vec3, type Vec3Arg } from 'wgpu-matrix';
import { checkNumber } from '../check.js';
import { deliver } from '../math/destination.js';
import { reject } from '../math/direction.js';

function indexRatio(fromIndex: number, toIndex: number): number {
  return checkNumber('fromIndex', fromIndex, { above: 0 }) / checkNumber('toIndex', toIndex, { above: 0 });
}

/** The direction after a bounce off a surface with the unit `normal`, at the same length. */
export function reflect<T extends Vec3Arg = Vec3>(direction: Vec3Arg, normal: Vec3Arg, dst?: T): T {
  return deliver(vec3n.addScaled(direction, normal, -2 * vec3n.dot(direction, normal)), dst);
}

/**
 * The direction after passing from one index of refraction into another, by Snell's law, at the same length.
 * The unit `normal` may point to either side. Null past the critical angle, where all the light is reflected.
 */
export function refract<T extends Vec3Arg = Vec3>(
  direction: Vec3Arg,
  normal: Vec3Arg,
  fromIndex: number,
  toIndex: number,
  dst?: T,
): T | null {
  const sideways = vec3n.scale(reject(direction, normal), indexRatio(fromIndex, toIndex));
  const onwardSquared = vec3n.lengthSq(direction) - vec3n.lengthSq(sideways);
  if (onwardSquared < 0) return null;
  const side = vec3n.dot(direction, normal) > 0 ? 1 : -1;
  return deliver(vec3n.addScaled(sideways, normal, side * Math.sqrt(onwardSquared)), dst);
}

/** The angle from the normal, in radians, past which no light gets through. Null going into a denser medium, where some always does. */
export function criticalAngle(fromIndex: number, toIndex: number): number | null {
  const ratio = indexRatio(fromIndex, toIndex);
  return ratio < 1 ? null : Math.asin(1 / ratio);
}

/**
 * The share of unpolarised light, 0..1, that a clear surface reflects, by Fresnel's equations.
 *
 * @param cosine Of the angle between the light and the normal. Its sign is ignored.
 */
export function fresnelReflectance(cosine: number, fromIndex: number, toIndex: number): number {
  const ratio = indexRatio(fromIndex, toIndex);
  if (ratio === 1) return 0;
  const incoming = Math.min(Math.abs(cosine), 1);
  const outgoingSquared = 1 - ratio ** 2 * (1 - incoming ** 2);
  if (outgoingSquared <= 0) return 1;
  const outgoing = Math.sqrt(outgoingSquared);
  const across = (ratio * incoming - outgoing) / (ratio * incoming + outgoing);
  const within = (incoming - ratio * outgoing) / (incoming + ratio * outgoing);
  return (across ** 2 + within ** 2) / 2;
}

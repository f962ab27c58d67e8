import { quatn, vec3n } from 'wgpu-matrix';
import { jointIndex, JOINTS, type Joint, type Point } from './skeleton.js';

type Rotation = number[];

/** Pitch (the top tips forward), yaw (to the left) and roll (the top tips to the right), in radians. */
const fromAngles = ([x, y, z]: Point): Rotation => quatn.fromEuler(x, y, z, 'yxz');

/** One moment of a clip. */
export class Pose {
  /** Relative to the parent, for each joint. */
  readonly rotations: Rotation[] = JOINTS.map(() => quatn.identity());
  /** The hips' position in the model. */
  hips: Point = JOINTS[0].position;
  blink = 0;
  smile = 0;

  /** Turns a joint further, about its parent's axes. Given `side` -1, the angles are those of the left, mirrored. */
  turn(name: string, [x, y, z]: Point, side = 1): void {
    const index = jointIndex(name);
    this.rotations[index] = quatn.multiply(fromAngles([x, y * side, z * side]), this.rotations[index]);
  }

  /** The orientation in the model of the joint called `name`. */
  orientation(name: string | undefined): Rotation {
    const index = jointIndex(name);
    return index < 0 ? quatn.identity() : quatn.multiply(this.orientation(JOINTS[index].parent), this.rotations[index]);
  }

  /** Where a rest-pose point goes when it follows `joint`. */
  carry(joint: Joint, point: Point): Point {
    const origin = joint.parent ? this.carry(JOINTS[jointIndex(joint.parent)], joint.position) : this.hips;
    return vec3n.add(origin, vec3n.transformQuat(vec3n.subtract(point, joint.position), this.orientation(joint.name)));
  }

  /** Turns a joint by the least that points its bone at `target`. */
  aim(joint: Joint, target: Point): void {
    const origin = this.carry(joint, joint.position);
    const [from, to] = [this.carry(joint, joint.end), target].map((point) =>
      vec3n.normalize(vec3n.subtract(point, origin)),
    );
    const swing = quatn.normalize([...vec3n.cross(from, to), 1 + vec3n.dot(from, to)]);
    this.#orient(joint, quatn.multiply(swing, this.orientation(joint.name)));
  }

  /** Bends a leg, knee forward, to put its ankle at `ankle` with the foot pitched by `pitch`, toes down. */
  plant([thigh, shin, foot]: readonly Joint[], ankle: Point, pitch: number): void {
    const hip = this.carry(thigh, thigh.position);
    const [upper, lower] = [thigh, shin].map((joint) => vec3n.distance(joint.position, joint.end));
    const reach = vec3n.distance(hip, ankle);
    if (reach > upper + lower)
      throw new Error(`${foot.name} is ${reach - upper - lower} m out of reach, so it would slide.`);
    const axis = vec3n.normalize(vec3n.subtract(ankle, hip));
    const forward = vec3n.normalize(vec3n.cross(axis, [1, 0, 0]));
    const along = (upper ** 2 - lower ** 2 + reach ** 2) / (2 * reach);
    this.aim(thigh, vec3n.addScaled(vec3n.addScaled(hip, axis, along), forward, Math.sqrt(upper ** 2 - along ** 2)));
    this.aim(shin, ankle);
    this.#orient(foot, fromAngles([pitch, 0, 0]));
  }

  #orient(joint: Joint, orientation: Rotation): void {
    this.rotations[jointIndex(joint.name)] = quatn.multiply(
      quatn.conjugate(this.orientation(joint.parent)),
      orientation,
    );
  }
}

import { quatn, vec3n } from 'wgpu-matrix';
import type { Mat4, Mat4Arg, QuatArg, Quatn, Vec3Arg, Vec3n } from 'wgpu-matrix';
import { checkKeys, checkNumber, checkVector, invalidOption } from '../check.js';
import { composeTransform } from '../math/decompose.js';
import { rotateFreely } from './free-rotation.js';
import { principalInertia, type MassProperties } from './mass-properties.js';

/** How a `RigidBody` starts. All vectors are in world space. */
export interface RigidBodyOptions {
  /** Of the centre of mass, in metres. Default [0, 0, 0]. */
  readonly position?: Vec3Arg;
  /** A quaternion. Default [0, 0, 0, 1]. */
  readonly rotation?: QuatArg;
  /** In metres a second. Default [0, 0, 0]. */
  readonly velocity?: Vec3Arg;
  /** The axis times the rate, in radians a second. Default [0, 0, 0]. */
  readonly angularVelocity?: Vec3Arg;
  /** In m/s². Default [0, 0, 0]. */
  readonly gravity?: Vec3Arg;
}

function copyVector(name: string, vector: Vec3Arg = [0, 0, 0]): Vec3n {
  return vec3n.copy(checkVector(`RigidBody ${name}`, vector, 3));
}

/**
 * A solid that moves and tumbles. Its state is in world space, and may be read and written between steps.
 * It keeps angular momentum rather than angular velocity, so with no torque that is conserved exactly.
 */
export class RigidBody {
  /** In kilograms. */
  readonly mass: number;
  /** Of the centre of mass, in metres. */
  position: Vec3n;
  /** A unit quaternion, from the space in which the mass properties were given. */
  rotation: Quatn;
  /** Of the centre of mass, in metres a second. */
  velocity: Vec3n;
  /** About the centre of mass, in kg m²/s. */
  angularMomentum: Vec3n = [0, 0, 0];
  /** In m/s². */
  gravity: Vec3n;

  readonly #centerOfMass: Vec3n;
  readonly #moments: Vec3n;
  readonly #localFromPrincipal: Quatn;
  #force: Vec3n = [0, 0, 0];
  #torque: Vec3n = [0, 0, 0];

  constructor(solid: MassProperties, options: RigidBodyOptions = {}) {
    checkKeys('RigidBody', options, ['position', 'rotation', 'velocity', 'angularVelocity', 'gravity']);
    this.mass = checkNumber('RigidBody mass', solid?.mass, { above: 0 });
    this.#centerOfMass = copyVector('centerOfMass', solid.centerOfMass);
    checkVector('RigidBody inertia', solid.inertia, 12);
    ({ moments: this.#moments, rotation: this.#localFromPrincipal } = principalInertia(solid));
    checkNumber('RigidBody smallest principal moment', this.#moments[2], { above: 0 });
    const rotation = checkVector('RigidBody rotation', options.rotation ?? [0, 0, 0, 1], 4);
    if (quatn.lengthSq(rotation) === 0)
      throw invalidOption('RigidBody rotation', rotation, 'a quaternion other than zero');
    this.rotation = quatn.normalize(rotation);
    this.position = copyVector('position', options.position);
    this.velocity = copyVector('velocity', options.velocity);
    this.gravity = copyVector('gravity', options.gravity);
    this.angularVelocity = options.angularVelocity ?? [0, 0, 0];
  }

  /** The axis times the rate, in radians a second. Reading gives a copy: assign to change it. */
  get angularVelocity(): Vec3n {
    return this.spinFrom(this.angularMomentum);
  }

  set angularVelocity(value: Vec3Arg) {
    this.angularMomentum = this.#inPrincipalAxes(copyVector('angularVelocity', value), vec3n.multiply);
  }

  /** Of moving and of turning together, in joules. */
  get kineticEnergy(): number {
    return (this.mass * vec3n.lengthSq(this.velocity) + vec3n.dot(this.angularVelocity, this.angularMomentum)) / 2;
  }

  /** The matrix that places the shape from which the mass properties came. */
  worldFromLocal<T extends Mat4Arg = Mat4>(dst?: T): T {
    const translation = vec3n.subtract(this.position, vec3n.transformQuat(this.#centerOfMass, this.rotation));
    return composeTransform({ translation, rotation: this.rotation }, dst);
  }

  /** The velocity of the body's matter at a point of the world. */
  velocityAt(point: Vec3Arg): Vec3n {
    return vec3n.add(this.velocity, vec3n.cross(this.angularVelocity, this.#armTo(point)));
  }

  /** Pushes throughout the next step, in newtons, at a point of the world. Default: at the centre of mass. */
  applyForce(force: Vec3Arg, point: Vec3Arg = this.position): void {
    this.applyTorque(vec3n.cross(this.#armTo(point), copyVector('force', force)));
    vec3n.add(this.#force, force, this.#force);
  }

  /** Twists throughout the next step, in newton metres. */
  applyTorque(torque: Vec3Arg): void {
    vec3n.add(this.#torque, copyVector('torque', torque), this.#torque);
  }

  /** Strikes at once, in newton seconds, at a point of the world. Default: at the centre of mass. */
  applyImpulse(impulse: Vec3Arg, point: Vec3Arg = this.position): void {
    const twist = vec3n.cross(this.#armTo(point), copyVector('impulse', impulse));
    vec3n.add(this.angularMomentum, twist, this.angularMomentum);
    vec3n.addScaled(this.velocity, impulse, 1 / this.mass, this.velocity);
  }

  /** Moves on by `seconds`, then forgets the forces and torques. Flight under a constant force is exact at any step. */
  step(seconds: number): void {
    checkNumber('RigidBody.step seconds', seconds, { min: 0 });
    for (const key of ['position', 'velocity', 'angularMomentum', 'gravity'] as const) {
      checkVector(`RigidBody ${key}`, this[key], 3);
    }
    checkVector('RigidBody rotation', this.rotation, 4);
    const acceleration = vec3n.addScaled(this.gravity, this.#force, 1 / this.mass);
    const halfKick = (): void => {
      vec3n.addScaled(this.velocity, acceleration, seconds / 2, this.velocity);
      vec3n.addScaled(this.angularMomentum, this.#torque, seconds / 2, this.angularMomentum);
    };
    halfKick();
    vec3n.addScaled(this.position, this.velocity, seconds, this.position);
    const turned = rotateFreely(this.#worldFromPrincipal(), this.#moments, this.angularMomentum, seconds);
    quatn.multiply(turned, quatn.conjugate(this.#localFromPrincipal), this.rotation);
    halfKick();
    this.#force = [0, 0, 0];
    this.#torque = [0, 0, 0];
  }

  /** @internal The angular velocity that an angular momentum would give the body as it now lies. */
  spinFrom(momentum: Vec3Arg): Vec3n {
    return this.#inPrincipalAxes(momentum, vec3n.divide);
  }

  #armTo(point: Vec3Arg): Vec3n {
    return vec3n.subtract(checkVector('RigidBody point', point, 3), this.position);
  }

  #worldFromPrincipal(): Quatn {
    return quatn.multiply(this.rotation, this.#localFromPrincipal);
  }

  #inPrincipalAxes(vector: Vec3Arg, combine: (vector: Vec3n, moments: Vec3n) => Vec3n): Vec3n {
    const rotation = this.#worldFromPrincipal();
    return vec3n.transformQuat(
      combine(vec3n.transformQuat(vector, quatn.conjugate(rotation)), this.#moments),
      rotation,
    );
  }
}

import { vec3n } from 'wgpu-matrix';
import type { Pose } from './pose.js';
import { EARS, SCARF, TAIL, type Joint } from './skeleton.js';

/** Chains that trail behind the body: the natural frequency of each joint in hertz, and how much of the lag shows. */
const SPRINGS: readonly (readonly [readonly Joint[], number, number])[] = [
  [EARS[0], 6.5, 0.8],
  // Slightly out of tune, so that the ears never move quite as one.
  [EARS[1], 6, 0.8],
  [TAIL, 6, 0.6],
  [SCARF, 7, 0.35],
];
const DAMPING_RATIO = 0.5;
const SUBSTEPS = 16;
const SETTLING_LOOPS = 6;

/**
 * Adds secondary motion to a loop of evenly spaced poses. The end of each loose bone is a damped mass on a spring,
 * pulled to where the pose has it. The loop is run until the motion repeats, so it closes.
 */
export function addFollowThrough(poses: readonly Pose[], duration: number): void {
  const step = duration / poses.length / SUBSTEPS;
  for (const [chain, frequency, amount] of SPRINGS) {
    const rate = 2 * Math.PI * frequency;
    for (const joint of chain) {
      const targets = poses.map((pose) => pose.carry(joint, joint.end));
      const trail = [...targets];
      let [position, velocity] = [targets[0], [0, 0, 0]];
      for (let frame = 0; frame < poses.length * SETTLING_LOOPS; frame++) {
        const [from, to] = [frame % poses.length, (frame + 1) % poses.length];
        for (let i = 1; i <= SUBSTEPS; i++) {
          const pull = vec3n.scale(
            vec3n.subtract(vec3n.lerp(targets[from], targets[to], i / SUBSTEPS), position),
            rate * rate,
          );
          velocity = vec3n.addScaled(velocity, vec3n.addScaled(pull, velocity, -2 * DAMPING_RATIO * rate), step);
          position = vec3n.addScaled(position, velocity, step);
        }
        trail[to] = position;
      }
      poses.forEach((pose, frame) => pose.aim(joint, vec3n.lerp(targets[frame], trail[frame], amount)));
    }
  }
}

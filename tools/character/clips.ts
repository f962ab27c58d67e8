// Every clip stays in place. Walk and Run last equally long and put the left foot down at their start, so any blend of
// the two is a gait.
import { vec3n } from 'wgpu-matrix';
import { smoothstep } from './field.js';
import { addFollowThrough } from './follow-through.js';
import { Pose } from './pose.js';
import { JOINTS, LEGS, SIDES, TAIL, type Point } from './skeleton.js';

/** Evenly spaced poses, of which the last repeats the first. */
export interface BakedClip {
  readonly name: string;
  readonly duration: number;
  readonly poses: readonly Pose[];
}

/** Lengths are in metres and angles in radians. */
interface Gait {
  /** Metres a second at which the ground has to pass for the feet to stay planted. */
  readonly speed: number;
  /** The fraction of a stride for which a foot is down. */
  readonly stance: number;
  readonly footLift: number;
  readonly crouch: number;
  /** Up and down, twice a stride. Positive is highest over the planted foot, as in a walk. */
  readonly bounce: number;
  readonly lean: number;
  readonly waddle: number;
  readonly armSwing: number;
  readonly elbowBend: number;
  /** How far the ears, the tail and the scarf stream back. */
  readonly wind: number;
  readonly smile: number;
}

const STRIDE_SECONDS = 0.56;
const WALK: Gait = {
  speed: 0.55,
  stance: 0.56,
  footLift: 0.04,
  crouch: 0.02,
  bounce: 0.009,
  lean: 0.05,
  waddle: 0.06,
  armSwing: 0.6,
  elbowBend: 0.35,
  wind: 0.04,
  smile: 0,
};
const RUN: Gait = {
  speed: 1.4,
  stance: 0.27,
  footLift: 0.095,
  crouch: 0.019,
  bounce: -0.02,
  lean: 0.26,
  waddle: 0.035,
  armSwing: 0.9,
  elbowBend: 1.1,
  wind: 0.22,
  smile: 0.8,
};

/** How far ahead of the ankle the foot rolls off the ground. */
const TOE = 0.06;

const wave = (turns: number): number => Math.sin(2 * Math.PI * turns);
const crest = (turns: number): number => Math.cos(2 * Math.PI * turns);
/** 0, rising to 1 between the first two times and falling between the last two. */
const pulse = (time: number, a: number, b: number, c: number, d: number): number =>
  smoothstep(a, b, time) * smoothstep(d, c, time);

function shiftHips(pose: Pose, offset: Point): void {
  pose.hips = vec3n.add(JOINTS[0].position, offset);
}

/** Puts a foot `ahead` of its rest place and `lift` above it, pitched about its toe, or if toes up, about its heel. */
function placeFoot(pose: Pose, leg: number, ahead: number, lift: number, pitch: number): void {
  const [x, height, z] = LEGS[leg][2].position;
  const pivot = pitch > 0 ? TOE : -0.02;
  const [cos, sin] = [Math.cos(pitch), Math.sin(pitch)];
  pose.plant(LEGS[leg], [x, lift + height * cos + pivot * sin, z + ahead + pivot + height * sin - pivot * cos], pitch);
}

function step(pose: Pose, leg: number, phase: number, { speed, stance, footLift }: Gait): void {
  const stride = speed * STRIDE_SECONDS;
  const front = stride * stance * 0.42;
  const PUSH_OFF = 0.55;
  if (phase < stance) {
    const t = phase / stance;
    return placeFoot(
      pose,
      leg,
      front - stride * phase,
      0,
      PUSH_OFF * smoothstep(0.55, 1.1, t) - 0.2 * smoothstep(0.25, 0, t),
    );
  }
  const t = (phase - stance) / (1 - stance);
  // The foot leaves and lands moving backwards, as the ground does.
  const follow = Math.min(stride * (1 - stance), 0.22) * t * (1 - t) * (1 - 2 * t);
  const ahead = front - stride * stance * (1 - smoothstep(0, 1, t)) - follow;
  const pitch = PUSH_OFF * smoothstep(0.55, 1.1, 1 + t) * smoothstep(0.85, 0.2, t) - 0.2 * smoothstep(0.5, 0.9, t);
  placeFoot(pose, leg, ahead, footLift * Math.sin(Math.PI * t) ** 1.2, pitch);
}

function gaitPose(gait: Gait, phase: number): Pose {
  const pose = new Pose();
  const { lean, waddle, wind } = gait;
  // 0 when the body passes over the left foot.
  const over = phase - gait.stance / 2;
  shiftHips(pose, [waddle * 0.15 * crest(over), gait.bounce * crest(2 * over) - gait.crouch, lean * 0.04]);
  pose.turn('Hips', [lean * 0.6, -0.13 * crest(phase), waddle * 0.5 * crest(over)]);
  pose.turn('Spine', [lean * 0.3 + 0.025 * wave(2 * over), 0.1 * crest(phase), -waddle * 0.8 * crest(over)]);
  pose.turn('Chest', [lean * 0.1, 0.14 * crest(phase), -waddle * 0.6 * crest(over - 0.05)]);
  pose.turn('Head', [
    -lean * 0.85 + 0.03 * wave(2 * over - 0.15),
    -0.08 * crest(phase),
    waddle * 0.3 * crest(over - 0.15),
  ]);
  for (const [leg, [side, prefix]] of SIDES.entries()) {
    const own = (phase + leg / 2) % 1;
    step(pose, leg, own, gait);
    pose.turn(`${prefix}Arm`, [0, 0, -0.52 + wind * 0.5], side);
    pose.turn(`${prefix}Arm`, [gait.armSwing * crest(own - 0.02) + wind, 0, 0], side);
    pose.turn(`${prefix}Forearm`, [0, -gait.elbowBend + 0.25 * crest(own - 0.12), -0.1], side);
    pose.turn(`${prefix}Hand`, [0, 0.2 * crest(own - 0.2), -0.1], side);
    for (const joint of [1, 2, 3])
      pose.turn(`${prefix}Ear${joint}`, [-wind + (0.01 + 0.12 * wind) * wave(2 * over - 0.12 * joint), 0, -0.03], side);
  }
  TAIL.forEach(({ name }, i) => pose.turn(name, [-wind * (i ? 1.1 : 0), 0.16 * crest(phase - 0.1 * i), 0]));
  pose.turn('Scarf1', [-wind * 1.6, 0, wind]);
  pose.smile = gait.smile;
  return pose;
}

/** Standing and breathing. It leaves the legs to `stand`, so that other clips can add to it first. */
function breathe(breaths: number): Pose {
  const pose = new Pose();
  shiftHips(pose, [0, 0.003 * wave(breaths) - 0.006, 0]);
  pose.turn('Spine', [-0.02 * wave(breaths), 0, 0]);
  pose.turn('Head', [0.025 * wave(breaths - 0.1), 0, 0]);
  for (const [side, prefix] of SIDES) {
    pose.turn(`${prefix}Arm`, [0, -0.15, -0.55 + 0.04 * wave(breaths - 0.1)], side);
    pose.turn(`${prefix}Forearm`, [0, -0.35, -0.18], side);
    pose.turn(`${prefix}Ear1`, [0, 0, -0.05 + 0.03 * wave(breaths - 0.2)], side);
  }
  TAIL.forEach(({ name }, i) => pose.turn(name, [0, 0.2 * wave(breaths - 0.1 * i), 0]));
  return pose;
}

function stand(pose: Pose): Pose {
  for (const leg of LEGS.keys()) placeFoot(pose, leg, 0, 0, 0);
  return pose;
}

/** Looks to one side, tilts its head at the other, blinks, and flicks an ear. */
function idlePose(phase: number): Pose {
  const pose = breathe(2 * phase);
  const [left, right] = [pulse(phase, 0.1, 0.2, 0.36, 0.5), pulse(phase, 0.46, 0.6, 0.8, 0.95)];
  pose.hips = vec3n.add(pose.hips, [0.01 * wave(phase), 0, 0]);
  pose.turn('Hips', [0, 0, 0.025 * wave(phase)]);
  pose.turn('Chest', [0, 0.1 * left - 0.06 * right, -0.04 * wave(phase)]);
  pose.turn('Head', [-0.05 * left, 0.3 * left - 0.14 * right, 0.17 * right]);
  pose.turn('RightEar2', [0.3 * right, 0, 0.25 * right]);
  pose.turn('LeftEar1', [0, 0, -0.35 * pulse(phase, 0.27, 0.29, 0.29, 0.32)]);
  pose.blink = pulse(phase, 0.42, 0.44, 0.45, 0.48) + pulse(phase, 0.88, 0.9, 0.91, 0.94);
  return stand(pose);
}

/** Dips, then waves with the right hand. It starts and ends on Idle's first pose. */
function wavePose(phase: number): Pose {
  const pose = breathe(phase);
  const raised = pulse(phase, 0.04, 0.22, 0.76, 0.96);
  const swing = raised * wave(4 * phase);
  pose.hips = vec3n.add(pose.hips, [0.012 * raised, -0.016 * pulse(phase, 0, 0.08, 0.08, 0.2) - 0.003 * swing, 0]);
  pose.turn('Spine', [0, 0.08 * raised, -0.1 * raised]);
  pose.turn('Chest', [-0.04 * raised, 0.1 * raised, -0.12 * raised + 0.02 * swing]);
  pose.turn('Head', [-0.04 * raised, -0.14 * raised, -0.1 * raised - 0.025 * swing]);
  pose.turn('RightArm', [0, -0.05 * raised, 0.84 * raised + 0.12 * swing], -1);
  pose.turn('RightForearm', [0, 0.2 * raised, 0.66 * raised + 0.3 * raised * wave(4 * phase - 0.08)], -1);
  pose.turn('RightHand', [-0.9 * raised, 0, 0.35 * raised * wave(4 * phase - 0.2)], -1);
  TAIL.forEach(({ name }, i) => pose.turn(name, [0, 0.18 * raised * wave(4 * phase - 0.1 * i), 0]));
  pose.smile = pulse(phase, 0.05, 0.2, 0.8, 0.97);
  pose.blink = pulse(phase, 0.44, 0.49, 0.68, 0.74);
  return stand(pose);
}

function bake(name: string, duration: number, frames: number, poseAt: (phase: number) => Pose): BakedClip {
  const poses = Array.from({ length: frames }, (_, frame) => poseAt(frame / frames));
  addFollowThrough(poses, duration);
  return { name, duration, poses: [...poses, poses[0]] };
}

export function bakeClips(): BakedClip[] {
  return [
    bake('Idle', 8 * STRIDE_SECONDS, 100, idlePose),
    bake('Walk', STRIDE_SECONDS, 32, (phase) => gaitPose(WALK, phase)),
    bake('Run', STRIDE_SECONDS, 32, (phase) => gaitPose(RUN, phase)),
    bake('Wave', 2, 60, wavePose),
  ];
}

import { constants, structs } from '../../wgsl/animation/playback.wgsl';
import { StructData } from '../gpu/struct-data.js';
import type { Mixer } from './mixer.js';
import { setMembers } from './pack-structs.js';
import type { SlotData } from './slot-data.js';

let scratch: StructData | undefined;

/** Writes a mixer to its slot, as the `Playback` of playback.wgsl. Tracks with no weight are left out. */
export function writePlayback(data: SlotData, slot: number, { tracks, anchor, paused }: Mixer): void {
  scratch ??= new StructData(structs.Track);
  const first = data.word('tracks.0.clip', data.edit(slot));
  let count = 0;
  for (const { clip, layer, loop, time, speed, pace, weight, rampWeight, rampSeconds } of tracks) {
    if (weight === 0 && rampWeight === 0) continue;
    const rate = paused ? 0 : speed * pace;
    setMembers(scratch, {
      clip,
      layer,
      flags: loop ? constants.TRACK_LOOP : 0,
      'anchor.whole': Math.floor(anchor),
      'anchor.fraction': anchor % 1,
      time,
      speed: rate,
      speed_residue: rate - Math.fround(rate),
      start_weight: weight,
      weight: paused && rampSeconds > 0 ? weight : rampWeight,
      fade: rampSeconds,
    });
    data.u32.set(scratch.u32, first + count++ * scratch.stride);
  }
  data.set('count', count, slot);
}

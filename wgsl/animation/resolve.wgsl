// Turns each instance's tracks into samples: what to look up in this frame. One invocation an instance.
import package::animation::keyframes::{Clip};
import package::animation::playback::{MAX_TRACKS, Playback, track_time, track_weight};
import package::animation::pose_layout::{POSE_SAMPLES};
import package::animation::work::{NO_SLOT, WORKGROUP_SIZE, invocation, job, job_slot, poses};

@group(0) @binding(3) var<storage> playback: array<Playback>;
@group(0) @binding(4) var<storage> clip_table: array<Clip>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn resolve(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let slot = job_slot(invocation(id, groups));
  if slot == NO_SLOT {
    return;
  }
  let header = slot * job.stride + POSE_SAMPLES;
  let track_count = min(playback[slot].count, MAX_TRACKS);
  var end = header + 1u;
  for (var layer = 0u; layer < job.layers; layer++) {
    let first = end;
    var total = 0.0;
    for (var i = 0u; i < track_count; i++) {
      let track = playback[slot].tracks[i];
      let weight = track_weight(track, job.clock);
      if track.layer == layer && track.clip < job.clips && weight > 0.0 {
        let time = track_time(track, job.clock, clip_table[track.clip].duration);
        poses[end] = vec4f(time, weight, f32(track.clip), f32(layer));
        total += weight;
        end++;
      }
    }
    for (var at = first; at < end && total > 1.0; at++) {
      poses[at].y /= total;
    }
  }
  poses[header] = vec4f(f32(end - header - 1u));
}

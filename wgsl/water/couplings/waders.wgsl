// A furrow behind each instance that moves with its origin under the surface.
import package::math::constants::{TAU};
import package::water::couplings::coupling::{GROUP_SIZE, disturb, heights, solver};
import package::water::couplings::inputs::{Placement, stands_in_world};
import package::water::disturbance::{DENT_SECTION};
import package::water::grid::{water_covers};
import package::water::sample::{water_height};

// A move of more than this many radii in one frame is a jump to another place, and leaves no wake.
const LONGEST_MOVE = 4.0;
// The full furrow needs the origin this many radii under water.
const FULL_IMMERSION = 0.25;

struct WaderSettings {
  radius: f32,
  depth: f32,
  height: f32,
  stride: f32,
  slot_count: u32,
}

// An instance as the last frame saw it.
struct Track {
  position: vec3f,
  // 0..1 through a stride.
  phase: f32,
  id: u32,
  is_known: u32,
}

@group(0) @binding(3) var<uniform> settings: WaderSettings;
@group(0) @binding(4) var<storage> placements: array<Placement>;
@group(0) @binding(5) var<storage, read_write> tracks: array<Track>;

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= settings.slot_count {
    return;
  }
  let placement = placements[id.x];
  let track = tracks[id.x];
  let scale = abs(placement.scale);
  let radius = settings.radius * max(scale.x, scale.z);
  let moved = distance(placement.position, track.position);
  let is_known = stands_in_world(placement);
  let is_wading = is_known && track.is_known != 0u && track.id == placement.id && moved < LONGEST_MOVE * radius;
  let has_strides = is_wading && settings.stride > 0.0;
  let phase = fract(track.phase + select(0.0, moved / (settings.stride * max(scale.x, scale.z)), has_strides));
  tracks[id.x] = Track(placement.position, phase, placement.id, u32(is_known));

  let midway = 0.5 * (placement.position + track.position);
  if !is_wading || moved == 0.0 || !water_covers(solver.grid, midway.xz) {
    return;
  }
  let immersion = water_height(solver.grid, heights, midway.xz) - midway.y;
  if immersion > 0.0 && immersion < settings.height * scale.y {
    // A steady furrow slower than the waves sends none out. Footfalls do.
    let footfall = 1.0 + select(0.0, sin(TAU * phase), has_strides);
    let share = min(moved / (radius * DENT_SECTION), 1.0) * saturate(immersion / (FULL_IMMERSION * radius));
    disturb(midway.xz, radius, settings.depth * scale.y * share * footfall);
  }
}

// A dent for each particle that hits the surface.
import package::water::couplings::coupling::{GROUP_SIZE, disturb, heights, solver};
import package::water::couplings::inputs::{COLLISION, Impacts};
import package::water::grid::{water_covers};
import package::water::sample::{water_height};

struct ImpactSettings {
  radius: f32,
  strength: f32,
}

@group(0) @binding(3) var<uniform> settings: ImpactSettings;
@group(0) @binding(4) var<storage> impacts: Impacts;

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= min(impacts.count, arrayLength(&impacts.items)) {
    return;
  }
  let impact = impacts.items[id.x];
  let xz = impact.position.xz;
  // The same particles also hit roofs and floors.
  let gap = abs(impact.position.y - water_height(solver.grid, heights, xz));
  if impact.kind == COLLISION && water_covers(solver.grid, xz) && gap < settings.radius + impact.size {
    disturb(xz, settings.radius, -settings.strength * impact.velocity.y);
  }
}

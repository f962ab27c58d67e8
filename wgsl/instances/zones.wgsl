import package::instances::instance::{INSTANCE_NO_ZONE};

@group(1) @binding(2) var<storage> hidden_zones: array<u32>;

fn is_zone_hidden(zone: u32) -> bool {
  return zone != INSTANCE_NO_ZONE && (hidden_zones[zone / 32u] & (1u << (zone % 32u))) != 0u;
}

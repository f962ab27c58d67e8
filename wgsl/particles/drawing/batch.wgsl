// How a source adds its sprites to a batch. Their places follow from counts, so no atomics are needed.
import package::particles::drawing::sort_entry::{SortEntry, far_to_near_key, TILE_SIZE};
import package::particles::drawing::sprite::{Sprite, SpriteCount, QUADS_PER_INSTANCE, SPRITE_INDEX_BITS};
import package::render::view::{view_depth};

override SORTED = false;

@group(1) @binding(0) var<storage> counted_before: SpriteCount;
@group(1) @binding(1) var<storage, read_write> counted_after: SpriteCount;
@group(1) @binding(2) var<storage, read_write> sprites: array<Sprite>;
@group(1) @binding(3) var<storage, read_write> entries: array<SortEntry>;

// Stores this source's sprite number `nth`. It is sorted by the depth of `middle`, and then by `tie`.
fn put_sprite(nth: u32, sprite: Sprite, middle: vec3f, tie: u32) {
  let index = counted_before.sprites + nth;
  sprites[index] = sprite;
  if SORTED {
    let value = index | (counted_before.sources << SPRITE_INDEX_BITS);
    entries[index] = SortEntry(far_to_near_key(view_depth(middle), tie), value);
  }
}

// Exactly one invocation calls this, even when the source has nothing.
fn report_sprites(added: u32) {
  let count = counted_before.sprites + added;
  let instances = (count + QUADS_PER_INSTANCE - 1u) / QUADS_PER_INSTANCE;
  // Instances of equal length overshoot by less than a quad each.
  let quads = (count + instances - 1u) / max(instances, 1u);
  let draw = array(6u * min(quads, count), instances, 0u, 0u, 0u);
  let tiles = array((count + TILE_SIZE - 1u) / TILE_SIZE, 1u, 1u);
  counted_after = SpriteCount(draw, tiles, count, counted_before.sources + 1u);
}

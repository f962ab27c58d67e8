// What the sort moves, and how it is cut up.

struct SortEntry {
  key: u32,
  value: u32,
}

const KEY_BITS = 30u;
const DIGIT_BITS = 5u;
const DIGITS = 32u;
// A workgroup takes a tile, and each of its invocations a run of the tile.
const TILE_SIZE = 1024u;
const RUN_SIZE = 16u;

// The low bits of a key, which order sprites of equal depth so that they do not flicker.
const TIE_BITS = 31u;

// A key that rises as depth falls. It keeps 16 bits of the mantissa, which is 1.5 mm at 100 m.
fn far_to_near_key(depth: f32, tie: u32) -> u32 {
  let bits = bitcast<u32>(depth);
  let falling = select(bits ^ 0x7fffffffu, bits, bits >= 0x80000000u);
  return ((falling >> (32u - KEY_BITS)) & ~TIE_BITS) | (tie & TIE_BITS);
}

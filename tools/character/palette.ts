const linear = (hex: number): number[] =>
  [16, 8, 0]
    .map((shift) => ((hex >> shift) & 255) / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));

/** Linear rgb. The fur is pale, so that a tint, which multiplies it, can make it any colour. */
export const PALETTE = {
  fur: linear(0xf7cfa0),
  cream: linear(0xfff8ee),
  tips: linear(0xc98a5e),
  pink: linear(0xfb9f9c),
  scarf: linear(0x3aaeb4),
  ink: linear(0x24151a),
  iris: linear(0xb5682e),
  nose: linear(0x4a2a2c),
  mouth: linear(0x7c2734),
  white: linear(0xffffff),
};

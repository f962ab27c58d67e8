/** Bytes in one texel of an uncompressed format. Packed depth formats count what drivers usually give them. */
export function texelBytes(format: GPUTextureFormat): number {
  if (format === 'depth32float-stencil8') return 8;
  if (format === 'depth16unorm') return 2;
  if (format === 'stencil8') return 1;
  const channels = /^(r|rg|rgba|bgra)(8|16|32)\D/.exec(format);
  return channels ? (channels[1].length * Number(channels[2])) / 8 : 4;
}

/** The smallest multiple of `alignment` that is at least `value`. */
export function alignUp(value: number, alignment: number): number {
  return Math.ceil(value / alignment) * alignment;
}

/** The length of a texture's side at a mip level. */
export function mipSize(side: number, mip: number): number {
  return Math.max(1, side >> mip);
}

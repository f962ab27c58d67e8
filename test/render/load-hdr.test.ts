import { expect, test } from 'vitest';
import { loadHdr } from '../../src/render/environment/load-hdr.js';

test.each(['\n', '\r\n'])('header lines may end in %j, and a 13 among the pixels is kept', async (end) => {
  const header = ['#?RADIANCE', 'FORMAT=32-bit_rle_rgbe', '', '-Y 1 +X 8', ''].join(end);
  const file = Uint8Array.of(...Buffer.from(header), 2, 2, 0, 8, 136, 13, 136, 64, 136, 192, 136, 128);
  const given = file.slice();
  const { width, height, data } = await loadHdr(file);
  expect([width, height, file]).toEqual([8, 1, given]);
  expect([...data.subarray(-4, -1)]).toEqual([13, 64, 192].map((byte) => expect.closeTo((byte + 0.5) / 256, 2)));
});

import { expect, test } from 'vitest';
import { constants } from '../../wgsl/particles/drawing/sort_entry.wgsl';
import { structs } from '../../wgsl/particles/drawing/sprite.wgsl';
import { readBuffer } from '../../src/gpu/readback.js';
import { StructData } from '../../src/gpu/struct-data.js';
import { addSort, createSortPipelines } from '../../src/particles/drawing/sort.js';
import { runFrame, testGpu } from '../support/gpu.js';
import { seededRandom } from '../support/random.js';

const gpu = await testGpu();
const pipelines = await createSortPipelines(gpu);
const SPARE = 5;

async function expectSorted(keys: number[]) {
  const words = Uint32Array.from([...keys.flatMap((key, index) => [key, index]), ...Array(2 * SPARE).fill(7)]);
  const { STORAGE, COPY_SRC, COPY_DST } = GPUBufferUsage;
  const buffer = gpu.device.createBuffer({ size: words.byteLength, usage: STORAGE | COPY_SRC | COPY_DST });
  gpu.device.queue.writeBuffer(buffer, 0, words);
  const total = new StructData(structs.SpriteCount)
    .set('sprites', keys.length)
    .set('tiles', [Math.ceil(keys.length / constants.TILE_SIZE), 1, 1]);
  runFrame(gpu, (graph) => addSort(graph, pipelines, graph.importBuffer('entries', buffer), graph.upload(total.u32)));
  const values = new Uint32Array(await readBuffer(gpu, buffer)).filter((_, word) => word % 2 === 1);
  buffer.destroy();
  const expected = [...[...keys.keys()].sort((a, b) => keys[a] - keys[b]), ...Array(SPARE).fill(7)];
  expect(expected.findIndex((value, index) => value !== values[index])).toBe(-1);
}

test.each([0, 1, 2, 15, 17, 1023, 1024, 1025, 7 * 1024 + 1, 40_009])(
  '%i random keys sort as on the CPU',
  async (count) => {
    const random = seededRandom(count);
    await expectSorted(Array.from({ length: count }, () => Math.floor(random() * 2 ** constants.KEY_BITS)));
  },
);

test('equal keys keep their order', async () => {
  const few = [0, 31, 2 ** 29, 2 ** 30 - 1];
  const random = seededRandom(1);
  await expectSorted(Array.from({ length: 3001 }, () => few[Math.floor(random() * few.length)]));
  await expectSorted(Array(2049).fill(12345));
});

import type { Gpu } from '../../gpu/gpu.js';
import type { Owned } from '../../gpu/owned.js';
import { TextureUsage } from '../../gpu/usage.js';
import type { ModelImage } from '../../model/material.js';
import { compileStretch } from '../material/stretch.js';
import { uploadImage } from '../material/upload-image.js';
import { runOnce } from '../run-once.js';

const SIZE = 512;
const FORMAT = 'rgba8unorm-srgb';

/** The pictures that spot lights project, each stretched over one layer of an array. */
export function uploadPictures(gpu: Gpu, images: readonly ModelImage[]): Promise<Owned<GPUTextureView>> {
  const label = 'spot light pictures';
  return gpu.own(label, async (allocator) => {
    const stretch = await compileStretch(gpu, FORMAT);
    const usage = TextureUsage.RENDER_ATTACHMENT | TextureUsage.TEXTURE_BINDING;
    const array = allocator.texture({ label, size: [SIZE, SIZE, images.length], format: FORMAT, usage });
    for (const [layer, image] of images.entries()) {
      const source = await uploadImage(gpu, allocator, image, true);
      runOnce(allocator.device, (graph) =>
        stretch(graph, graph.importTexture(image.name, source), graph.importTexture(label, array).view({ layer })),
      );
      allocator.free(source);
    }
    return array.createView({ dimension: '2d-array' });
  });
}

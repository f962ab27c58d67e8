// Draws models one after another into the cells of one picture.
import { Instances, Stage } from 'kinegraph';
import { loadGltf } from 'kinegraph/gltf';

/** What to draw. */
export interface SheetOptions {
  /** Among the public models. */
  readonly paths: readonly string[];
  /** Pixels across a cell. */
  readonly size: number;
  /** The direction from each model to the camera. */
  readonly from: readonly number[];
}

/** A PNG in base 64, and what went wrong. */
export interface Sheet {
  readonly png: string;
  readonly problems: readonly string[];
}

declare global {
  function drawSheet(options: SheetOptions): Promise<Sheet>;
}

const CAPTION_HEIGHT = 14;

globalThis.drawSheet = async ({ paths, size, from }) => {
  const columns = Math.ceil(Math.sqrt(paths.length));
  const rowHeight = size + CAPTION_HEIGHT;
  const sheet = Object.assign(document.createElement('canvas'), {
    width: columns * size,
    height: Math.ceil(paths.length / columns) * rowHeight,
  });
  const context = sheet.getContext('2d')!;
  context.fillRect(0, 0, sheet.width, sheet.height);
  context.fillStyle = 'white';

  const stage = await Stage.create(new OffscreenCanvas(size, size));
  stage.renderer.background = [0.08, 0.09, 0.11];
  const { device } = stage.gpu;
  const problems: string[] = [];

  async function draw(path: string, x: number, y: number): Promise<void> {
    const model = await loadGltf(`/models/${encodeURI(path)}`);
    const instances = await Instances.create(stage.gpu, model, { capacity: 1 });
    try {
      instances.spawn();
      await stage.add(instances);
      stage.camera.lookAt([...from], [0, 0, 0]).frame(model.bounds);
      stage.step(0);
      context.drawImage(stage.canvas, x, y);
    } finally {
      stage.remove(instances);
      instances.destroy();
    }
  }

  for (const [index, path] of paths.entries()) {
    const [x, y] = [(index % columns) * size, Math.floor(index / columns) * rowHeight];
    device.pushErrorScope('validation');
    await draw(path, x, y).catch((error: Error) => problems.push(`${path}: ${error.message}`));
    const error = await device.popErrorScope();
    if (error) problems.push(`${path}: ${error.message}`);
    context.fillText(path.replace(/^.*\/|\.\w+$/g, ''), x + 2, y + size + 10, size - 4);
  }
  stage.destroy();
  return { png: sheet.toDataURL().split(',')[1], problems };
};

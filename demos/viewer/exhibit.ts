import { DebugLines, Instances, modelLights, type Light, type Model, type Stage } from 'kinegraph';

/** One copy of a model on a stage, with its own lights. */
export class Exhibit {
  readonly instances: Instances;
  readonly id: number;
  readonly #stage: Stage;
  readonly #lights: Light[] = [];
  #skeleton: Promise<DebugLines> | undefined;

  private constructor(stage: Stage, instances: Instances) {
    this.#stage = stage;
    this.instances = instances;
    this.id = instances.spawn(instances.model.clips.length > 0 ? { clip: 0 } : {});
  }

  static async create(stage: Stage, model: Model): Promise<Exhibit> {
    const exhibit = new Exhibit(stage, await Instances.create(stage.gpu, model, { capacity: 1 }));
    try {
      for (const light of modelLights(model)) exhibit.#lights.push(await stage.renderer.addLight(light));
      await stage.add(exhibit.instances);
      return exhibit;
    } catch (error) {
      await exhibit.destroy();
      throw error;
    }
  }

  /** Draws the bones over the model, or stops. */
  async showSkeleton(shown: boolean): Promise<void> {
    const lines = await (this.#skeleton ??= this.#createSkeleton());
    if (shown) await this.#stage.add(lines);
    else this.#stage.remove(lines);
  }

  async destroy(): Promise<void> {
    for (const light of this.#lights) this.#stage.renderer.removeLight(light);
    this.#stage.remove(this.instances);
    const lines = await this.#skeleton;
    if (lines) this.#stage.remove(lines);
    lines?.destroy();
    this.instances.destroy();
  }

  async #createSkeleton(): Promise<DebugLines> {
    const lines = await DebugLines.create(this.#stage.gpu, { capacity: 1, depthTest: false });
    lines.show(await this.instances.skeletonLines(), [1, 0.1, 0.3]);
    return lines;
  }
}

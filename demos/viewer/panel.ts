import type { Model } from 'kinegraph';
import type { GUI } from 'lil-gui';
import type { Demo } from '../shared/demo.js';
import type { Exhibit } from './exhibit.js';

const REST_POSE = -1;
const FADE_SECONDS = 0.25;
const MAX_WARNINGS = 4;

/** The model's name and size, and what was repaired or ignored in it. */
export function describe({ name, placements, meshes, skins, warnings }: Model): string {
  const primitives = placements.flatMap(({ mesh }) => meshes[mesh].primitives);
  const vertices = primitives.reduce((sum, { vertexCount }) => sum + vertexCount, 0);
  const joints = new Set(skins.flatMap((skin) => [...skin.joints])).size;
  const more = warnings.length > MAX_WARNINGS ? [`And ${warnings.length - MAX_WARNINGS} more warnings.`] : [];
  return [
    `${name}: ${vertices.toLocaleString()} vertices, ${joints} joints`,
    ...warnings.slice(0, MAX_WARNINGS),
    ...more,
  ].join('\n');
}

function addPlayback(demo: Demo, { instances, id }: Exhibit): void {
  // Names may repeat, so each is numbered.
  const clips = Object.fromEntries(instances.model.clips.map(({ name }, index) => [`${index + 1}. ${name}`, index]));
  const state = {
    clip: 0,
    speed: 1,
    get paused(): boolean {
      return instances.getPlayback(id).paused;
    },
    set paused(paused) {
      if (paused) instances.pause(id);
      else instances.resume(id);
    },
    get progress(): number {
      const { time, duration } = instances.getPlayback(id);
      return duration > 0 ? time / duration : 0;
    },
    set progress(fraction) {
      instances.pause(id);
      instances.seek(id, Math.min(fraction, 0.9999) * instances.getPlayback(id).duration);
    },
  };
  const list = demo.gui.add(state, 'clip', { ...clips, 'Rest pose': REST_POSE }).name('Clip');
  const timeline = [
    demo.gui.add(state, 'progress', 0, 1).name('Progress').decimals(2).listen(),
    demo.gui
      .add(state, 'speed', -2, 2, 0.05)
      .name('Speed')
      .onChange((speed: number) => instances.setSpeed(id, speed)),
    demo.gui.add(state, 'paused').name('Paused').listen(),
  ];
  list.onChange((clip: number) => {
    instances.resume(id);
    if (clip === REST_POSE) instances.stop(id, { fade: FADE_SECONDS });
    else instances.play(id, clip, { fade: FADE_SECONDS, speed: state.speed });
    for (const control of timeline) control.enable(clip !== REST_POSE);
  });
  demo.mainControl(list, Object.keys(clips).at(-1));
}

/** A slider takes its target from the clips, until the button gives them all back. */
function addMorphs(folder: GUI, { instances, id }: Exhibit, names: string[]): void {
  const sliders = names.map((name) =>
    folder
      .add({ weight: 0 }, 'weight', 0, 1, 0.01)
      .name(name)
      .onChange((weight: number) => instances.setMorph(id, name, weight)),
  );
  const release = (): void => {
    for (const slider of sliders) slider.reset();
    for (const name of names) instances.setMorph(id, name, null);
  };
  folder.add({ release }, 'release').name('Reset');
  folder.open(names.length <= 8);
}

/** Replaces the demo's controls with those for one exhibit. */
export function addControls(demo: Demo, exhibit: Exhibit): void {
  while (demo.gui.children.length > 0) {
    const [child] = demo.gui.children;
    // A controller that listens would go on reading from the old exhibit.
    if ('listen' in child) child.listen(false);
    child.destroy();
  }
  const { clips, placements, meshes } = exhibit.instances.model;
  if (clips.length > 0) addPlayback(demo, exhibit);
  demo.gui
    .add({ shown: false }, 'shown')
    .name('Skeleton')
    .onChange((shown: boolean) => demo.load('Preparing', () => exhibit.showSkeleton(shown)));
  const morphs = new Set(placements.flatMap(({ mesh }) => meshes[mesh].morphNames));
  if (morphs.size > 0) addMorphs(demo.gui.addFolder('Morph targets'), exhibit, [...morphs]);
}

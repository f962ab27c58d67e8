import { createModel, Instances, Stage } from 'kinegraph';
import { boxMesh, type Box } from 'kinegraph/geometry';
import { loadGltf } from 'kinegraph/gltf';
import { quatFromAxisAngle } from 'kinegraph/math';
import { ZoneMap } from 'kinegraph/spatial';
import { vec3n } from 'wgpu-matrix';
import { runDemo } from '../shared/demo.js';
import { Overhead } from './overhead.js';
import { doors, eyeOnTour, frames, portals, walls, zones } from './rooms.js';

const FLOORS = [
  [0.62, 0.2, 0.12],
  [0.08, 0.36, 0.42],
  [0.75, 0.48, 0.14],
  [0.2, 0.24, 0.5],
  [0.25, 0.42, 0.22],
  [0.5, 0.2, 0.32],
];
const CORNERS = [1, 3, 5, 7].map((eighth) => (eighth * Math.PI) / 4);

runDemo(async (demo) => {
  const stage = await Stage.create(demo.canvas);
  const { camera, renderer } = stage;
  camera.fovX = innerWidth < innerHeight ? 1 : 1.6;
  renderer.background = [0.02, 0.035, 0.09];
  renderer.ambient = { sky: [0.16, 0.2, 0.34], ground: [0.16, 0.11, 0.09] };
  renderer.sun.intensity = 0.25;
  const map = new ZoneMap({ zones, portals });
  const overhead = new Overhead(demo.canvas);

  // The building has no zone, so it is always drawn.
  const blocks = await Instances.create(stage.gpu, createModel(boxMesh()), { capacity: 512 });
  const build = ({ min, max }: Box, color: number[]): number =>
    blocks.spawn({ position: vec3n.midpoint(min, max), scale: vec3n.subtract(max, min), tint: [...color, 1] });
  for (const wall of walls) build(wall, [0.82, 0.74, 0.64]);
  for (const frame of frames) build(frame, [0.2, 0.08, 0.035]);
  const doorIds = doors.map((door) => build(door, [0.05, 0.3, 0.4]));

  // Each fox and its plinth belong to a room, and are skipped on the GPU while that room is hidden.
  const pip = await demo.load('Loading Pip', (onProgress) =>
    loadGltf(new URL('../assets/pip.glb', import.meta.url), { onProgress }),
  );
  const foxes = await Instances.create(stage.gpu, pip, { capacity: CORNERS.length * zones.length, lod: true });
  for (const [zone, { min, max }] of zones.entries()) {
    const [x, , z] = vec3n.midpoint(min, max);
    build({ min: [min[0], -0.2, min[2]], max: [max[0], 0, max[2]] }, FLOORS[(zone * 5) % FLOORS.length]);
    await renderer.addLight({ type: 'point', position: [x, 2.4, z], color: [1, 0.75, 0.5], intensity: 26, range: 5.6 });
    for (const [i, angle] of CORNERS.entries()) {
      const position = [x - 2.6 * Math.sin(angle), 0.2, z - 2.6 * Math.cos(angle)];
      const rotation = quatFromAxisAngle([0, 1, 0], angle);
      blocks.spawn({
        position: vec3n.add(position, [0, -0.1, 0]),
        scale: [0.9, 0.2, 0.9],
        tint: [0.3, 0.26, 0.24, 1],
        zone,
      });
      foxes.spawn({
        position,
        rotation,
        scale: [1.25, 1.25, 1.25],
        zone,
        clip: i % 2 ? 'Wave' : 'Idle',
        time: Math.random() * 2,
      });
    }
  }
  await Promise.all([stage.add(blocks), stage.add(foxes)]);

  const settings = { cull: true, doors: true, speed: 1.5, turn: 0 };
  demo.gui.add(settings, 'cull').name('Use portals');
  demo.gui.add(settings, 'doors').name('Shut far doors');
  demo.gui.add(settings, 'speed', 0, 4).name('Walking speed');
  demo.mainControl(demo.gui.add(settings, 'turn', -180, 180, 1).name('Look around'), 90);

  let walked = 15.4;
  stage.onFrame((seconds) => {
    walked += (settings.speed * seconds) / 6;
    const eye = eyeOnTour(walked);
    camera.lookAt(eye, vec3n.rotateY(eyeOnTour(walked + 0.7), eye, (-settings.turn * Math.PI) / 180));
    camera.fitViewport(demo.canvas.width, demo.canvas.height);
    for (const [portal, { min, max }] of doors.entries()) {
      // A door sinks into the floor as the walker comes near.
      const center = vec3n.midpoint(min, max);
      const sunk = settings.doors ? Math.min(Math.max((11 - vec3n.distance(center, eye)) / 2, 0), 1.05) : 1.05;
      blocks.set(doorIds[portal], { position: vec3n.addScaled(center, [0, -max[1], 0], sunk) });
      map.setOpen(portal, sunk > 0);
    }

    const visible = map.findVisible(eye, camera.clipFromWorld);
    const shown = settings.cull ? visible : { zones: zones.map((_, zone) => zone), views: [] };
    for (const instances of [foxes, blocks]) instances.setVisibleZones(shown.zones);

    stage.views = [{ camera }, overhead.view];
    overhead.draw(eye, shown);
    demo.status(`${shown.zones.length} of ${zones.length} rooms are drawn`);
  });
  return stage;
});

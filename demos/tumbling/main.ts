import { createModel, Instances, OrbitControls, Stage, type PrimitiveDescription } from 'kinegraph';
import { boxMesh, cylinderMesh, raycastBox, raycastSphere, sphereMesh } from 'kinegraph/geometry';
import { quatFromAxisAngle } from 'kinegraph/math';
import { boxMass, combineMasses, cylinderMass, placeMass, RigidBody, sphereMass } from 'kinegraph/physics';
import { vec3n } from 'wgpu-matrix';
import { runDemo } from '../shared/demo.js';
import { REACH, shapeOf, stepArena, type Toy } from './arena.js';

const LONGEST_STEP = 1 / 240;
const COLORS = [
  [0.9, 0.16, 0.08, 1],
  [1, 0.55, 0.08, 1],
  [0.04, 0.5, 0.6, 1],
  [0.85, 0.82, 0.75, 1],
  [0.12, 0.22, 0.75, 1],
];

const between = (low: number, high: number): number => low + (high - low) * Math.random();
const anyVector = (size: number): number[] => [0, 1, 2].map(() => between(-size, size));

function createToy(kind: Toy['kind'], slot: number): Toy {
  const radius = between(0.25, 0.4);
  const halfSize = kind === 'ball' ? [radius, radius, radius] : [between(0.35, 0.55), between(0.12, 0.25), radius];
  const solid = kind === 'ball' ? sphereMass({ radius }) : boxMass({ size: vec3n.scale(halfSize, 2) });
  const position = [1.4 * (slot % 4) - 2.1, between(1, 2.8), 1.4 * Math.floor(slot / 4) - 2.1];
  const body = new RigidBody(solid, {
    position,
    velocity: anyVector(1.5),
    angularVelocity: anyVector(5),
    gravity: [0, -9.81, 0],
  });
  return { kind, halfSize, body };
}

function toss({ body }: Toy): void {
  body.velocity = [between(-1.5, 1.5), between(4.5, 7), between(-1.5, 1.5)];
  body.angularVelocity = anyVector(7);
}

runDemo(async (demo) => {
  const shadows = { size: demo.scaled(2048, 1024), cascades: demo.scaled(2, 1), distance: 18 };
  const stage = await Stage.create(demo.canvas, { shadows });
  stage.renderer.background = [0.025, 0.034, 0.055];
  stage.renderer.sun.direction = [0.35, -0.85, -0.5];
  stage.camera[innerWidth < innerHeight ? 'fovX' : 'fovY'] = 0.7;
  stage.camera.lookAt([5.4, 5.4, 9.6], [0, 1.05, 0]);
  stage.controls = new OrbitControls(stage.camera, demo.canvas, { minElevation: 0 });
  const addInstances = async (mesh: PrimitiveDescription): Promise<Instances> => {
    const model = createModel({ ...mesh, material: { roughness: 0.35 } });
    const instances = await Instances.create(stage.gpu, model, { capacity: 32 });
    await stage.add(instances);
    return instances;
  };
  // Two colours on a ball show its spin.
  const ball = sphereMesh({ radius: 1 });
  const stripe = ball.positions.map((_, i) => (Math.abs(ball.positions[i - (i % 3) + 1]) < 0.25 ? 0.12 : 1));
  const meshes = {
    box: await addInstances(boxMesh({ size: [2, 2, 2] })),
    ball: await addInstances({ ...ball, colors: stripe }),
  };

  const wood = [0.5, 0.25, 0.1, 1];
  meshes.box.spawn({ position: [0, -0.15, 0], scale: [REACH, 0.15, REACH], tint: [0.16, 0.2, 0.27, 1] });
  for (const side of [-REACH - 0.1, REACH + 0.1]) {
    meshes.box.spawn({ position: [side, 0, 0], scale: [0.1, 0.33, REACH + 0.26], tint: wood });
    meshes.box.spawn({ position: [0, 0, side], scale: [REACH, 0.3, 0.1], tint: wood });
  }
  const toys = Array.from({ length: 14 }, (_, i) => createToy(i < 6 ? 'ball' : 'box', (5 * i) % 16));
  const ids = toys.map(({ kind, halfSize }, i) =>
    meshes[kind].spawn({ scale: halfSize, tint: COLORS[i % COLORS.length] }),
  );

  // A weightless T spins about its stem. That is its middle principal axis, so it keeps turning itself over.
  const [bar, stem] = [
    { radius: 0.09, height: 1.3 },
    { radius: 0.09, height: 0.65 },
  ];
  const stemPlace = { translation: [0.325, 0, 0], rotation: quatFromAxisAngle([0, 0, 1], Math.PI / 2) };
  const handleMass = combineMasses([
    cylinderMass(bar),
    placeMass(cylinderMass(stem), stemPlace.translation, stemPlace.rotation),
  ]);
  const handle = new RigidBody(handleMass, { position: [0, 3.7, 0], angularVelocity: [7, 0.05, 0] });
  const material = { baseColor: [1, 0.55, 0.08], roughness: 0.3 };
  const handleModel = createModel({
    meshes: [bar, stem].map((part) => ({ ...cylinderMesh(part), material })),
    nodes: [
      { translation: vec3n.negate(handleMass.centerOfMass), mesh: 0 },
      { ...stemPlace, parent: 0, mesh: 1 },
    ],
  });
  const handles = await Instances.create(stage.gpu, handleModel, { capacity: 1 });
  await stage.add(handles);
  const handleId = handles.spawn({});

  const surface = { restitution: 0.6, friction: 0.5 };
  const actions = { keepTossing: true, tossAll: () => toys.forEach(toss) };
  demo.mainControl(demo.gui.add(actions, 'tossAll').name('Toss them all'));
  demo.gui.add(actions, 'keepTossing').name('Keep tossing');
  demo.gui.add(surface, 'restitution', 0, 0.95).name('Restitution');
  demo.gui.add(surface, 'friction', 0, 1).name('Friction');
  demo.gui.add(stage, 'timeScale', 0, 1).name('Speed');
  demo.onTap(({ x, y, size }) => {
    const ray = stage.camera.rayThrough(x, y, size);
    const hits = toys.flatMap((toy) => {
      const hit = (toy.kind === 'box' ? raycastBox : raycastSphere)(ray, shapeOf(toy));
      return hit ? [{ ...hit, body: toy.body }] : [];
    });
    const hit = hits.sort((a, b) => a.distance - b.distance).at(0);
    hit?.body.applyImpulse(vec3n.scale(vec3n.add(ray.direction, [0, 2, 0]), 3 * hit.body.mass), hit.point);
  });

  stage.onFrame((seconds) => {
    const steps = Math.ceil(seconds / LONGEST_STEP);
    for (let step = 0; step < steps; step++) stepArena(toys, seconds / steps, surface);
    for (const [i, toy] of toys.entries()) {
      const { position, rotation } = toy.body;
      if (actions.keepTossing && position[1] < 0.6 && Math.random() < 0.6 * seconds) toss(toy);
      meshes[toy.kind].set(ids[i], { position, rotation });
    }
    handle.step(seconds);
    handles.set(handleId, { position: handle.position, rotation: handle.rotation });
    demo.status(
      `The handle keeps ${vec3n.length(handle.angularMomentum).toFixed(3)} kg m²/s and ${handle.kineticEnergy.toFixed(2)} J`,
    );
  });
  return stage;
});

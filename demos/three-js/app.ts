import { Camera, FrameGraph, Gpu, Renderer } from 'kinegraph';
import { texture } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { createRings } from '../shared/rings.js';

type App = { graph: FrameGraph; renderer: Renderer; frame(seconds: number, angle: number): void };

/** The part of three.js's backend that holds the WebGPU objects behind a texture. Its types leave it out. */
type Backend = { get(texture: THREE.Texture): { texture: GPUTexture; msaaTexture: GPUTexture } };

function createScene(): THREE.Scene {
  const scene = new THREE.Scene();
  scene.background = new THREE.Color('#bcd6ec');
  scene.fog = new THREE.Fog(scene.background, 14, 40);
  const sun = new THREE.DirectionalLight('#fff5e6', 2.6);
  sun.position.set(0.5, 0.8, 0.45);
  scene.add(sun, new THREE.HemisphereLight('#adb5bf', '#7c766f', Math.PI));
  const add = (geometry: THREE.BufferGeometry, color: string, ...position: [number, number, number]): void => {
    const mesh = new THREE.Mesh(geometry, new THREE.MeshStandardMaterial({ color, roughness: 0.45 }));
    scene.add(mesh.translateOnAxis(new THREE.Vector3(...position), 1));
  };
  add(new THREE.CylinderGeometry(60, 60, 1), '#8fa876', 0, -0.5, 0);
  add(new THREE.CylinderGeometry(4.7, 4.7, 0.02, 96), '#d9cdb4', 0, 0, 0);
  add(new THREE.CylinderGeometry(1.1, 1.2, 0.3, 48), '#b5a68a', 0, 0, 0);
  add(new THREE.TorusKnotGeometry(0.65, 0.2, 128, 16), '#3f8fd6', 0, 1.3, 0);
  for (let angle = 0; angle < 6; angle += Math.PI / 4) {
    add(new THREE.CapsuleGeometry(0.25, 3, 8, 24), '#e8805f', 4 * Math.sin(angle), 1, 4 * Math.cos(angle));
  }
  return scene;
}

export async function createApp(canvas: HTMLCanvasElement): Promise<App> {
  const device = await (await navigator.gpu.requestAdapter())!.requestDevice();
  const three = await new THREE.WebGPURenderer({ canvas, device }).init();
  three.toneMapping = THREE.NeutralToneMapping;
  const [scene, view] = [createScene(), new THREE.PerspectiveCamera(45, 1, 0.1, 200)];

  // Both libraries draw linear light into this target, and three.js tone-maps it to the canvas.
  const depthTexture = new THREE.DepthTexture(1, 1, THREE.FloatType);
  const shared = new THREE.RenderTarget(1, 1, { type: THREE.HalfFloatType, samples: 4, depthTexture });
  const output = new THREE.RenderPipeline(three, texture(shared.texture));

  const gpu = Gpu.from(device);
  const [graph, camera] = [new FrameGraph(gpu), new Camera()];
  const host = { depthFormat: 'depth32float', reversedDepth: false } as const;
  const renderer = await Renderer.create(gpu, { format: 'rgba16float', samples: 4, host });
  renderer.post.toneMapping = 'none';
  const crowd = await createRings(gpu, [1.9, 2.9]);
  await renderer.add(crowd);

  function frame(seconds: number, angle: number): void {
    if (shared.width !== canvas.width || shared.height !== canvas.height) {
      three.setSize(canvas.width, canvas.height, false);
      shared.setSize(canvas.width, canvas.height);
      view.aspect = canvas.width / canvas.height;
      view.updateProjectionMatrix();
    }
    view.position.set(8.5 * Math.sin(angle), 3.4, 8.5 * Math.cos(angle));
    view.lookAt(0, 0.3, 0);
    three.setRenderTarget(shared);
    three.render(scene, view);

    const [color, depth] = [shared.texture, depthTexture].map((each) =>
      (three.backend as unknown as Backend).get(each),
    );
    crowd.advance(seconds);
    renderer.addPasses(graph, {
      camera: camera.setMatrices(view.matrixWorldInverse.elements, view.projectionMatrix.elements),
      target: graph.importTexture('samples', color.msaaTexture),
      resolve: graph.importTexture('color', color.texture),
      depth: graph.importTexture('depth', depth.texture),
    });
    const encoder = device.createCommandEncoder();
    graph.execute(encoder);
    device.queue.submit([encoder.finish()]);

    three.setRenderTarget(null);
    output.render();
  }
  return { graph, renderer, frame };
}

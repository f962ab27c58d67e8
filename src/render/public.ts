export type { DecalSurface } from './decal/cut-decal.js';
export { Decals, type DecalsOptions } from './decal/decals.js';
export type { DecalPlacement } from './decal/placement.js';
export type {
  Drawable,
  DrawResources,
  ExtraViewOptions,
  Gathering,
  Painter,
  Phase,
  RenderFrame,
  RenderSetup,
  RenderView,
  ScenePipelineOptions,
  ViewTargets,
  VolumeCaster,
} from './drawable.js';
export { Environment, type EnvironmentOptions, type SkyOptions } from './environment/environment.js';
export type { HdrSource, Panorama } from './environment/load-hdr.js';
export type { Light, LightOptions, LightProperties } from './light/light.js';
export { modelLights } from './light/model-lights.js';
export type {
  FogOptions,
  HostOptions,
  RendererOptions,
  RenderFeatures,
  RenderOutput,
  ShadowOptions,
} from './options.js';
export { Renderer, type AmbientLight } from './renderer.js';
export { shadingWgsl, viewWgsl } from './shading-wgsl.js';

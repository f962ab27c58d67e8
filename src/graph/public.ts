export type {
  ColorAttachment,
  ComputePassResources,
  DepthAttachment,
  GraphBufferOptions,
  GraphTextureOptions,
  GraphHistory,
  PassResources,
  RenderPassResources,
} from './declarations.js';
export { FrameGraph } from './frame-graph.js';
export type { BufferHandle, Handle, TextureHandle, TextureViewOptions } from './handles.js';
export type { Binding, ComputePass, CopyPass, Pass, Pipeline, RenderPass, ShaderPass } from './passes.js';
export { reportGraph, toMermaid, type GraphReport, type PassReport, type ResourceReport } from './report.js';
export { PassTimer, type PassTiming } from './timer.js';

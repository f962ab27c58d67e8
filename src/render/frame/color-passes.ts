// Turns what a colour view has collected into passes:
//
//   opaque -> (decal -> shadow volumes -> opaque, sunlit) -> decal -> background -> copies -> refractive -> transparent
import type { ColorAttachment, DepthAttachment } from '../../graph/declarations.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { BufferHandle, Handle } from '../../graph/handles.js';
import type { Binding, RenderPass } from '../../graph/passes.js';
import type { Phase } from '../drawable.js';
import type { Setup } from '../setup.js';
import { DrawList } from './draw-list.js';
import { addDepthCopy, addRadianceCopy } from './scene-copies.js';
import type { View } from './view.js';

/** How a view is lit. */
export interface ViewLighting {
  /** The `Scene` struct. */
  readonly scene: BufferHandle;
  /** Group 0. */
  readonly bindings: readonly Binding[];
  /** The handles among the bindings. */
  readonly reads: readonly Handle[];
  /** With shadow volumes: group 0 with the sun dark, and what counts the volumes into the stencil. */
  readonly volumes: { readonly shaded: readonly Binding[]; readonly addPasses: () => void } | null;
  /** The colour to start from, or null to keep a host's colour and depth. */
  readonly clear: NonNullable<ColorAttachment['clear']> | null;
  readonly drawsBackground: boolean;
}

export function addColorPasses(graph: FrameGraph, setup: Setup, view: View, lighting: ViewLighting): void {
  const { bindings, reads, volumes, clear } = lighting;
  const output = view.output!;
  const { targets } = output;
  const { x, y, width, height } = view.viewport;
  const whole = width === targets.color.width && height === targets.color.height;
  const keptColor: ColorAttachment[] = [{ texture: targets.color }];
  const keptDepth: DepthAttachment = { texture: targets.depth };

  const addPass = (name: string, list?: DrawList, group = bindings, color = keptColor, depth = keptDepth): void =>
    list?.addPass(graph, name, color, depth, reads, (pass: RenderPass) => {
      view.bindings = group;
      if (!whole) pass.setViewport(x, y, width, height);
    });
  const callHooks = (phase: Phase): void => {
    for (const hook of output.hooks) if (hook[0] === phase) hook[1](targets);
  };
  const addPhase = (phase: Phase): void => {
    addPass(phase, view.lists[phase]);
    callHooks(phase);
  };

  const opaque = view.lists.opaque ?? new DrawList();
  addPass('opaque', opaque, volumes?.shaded, [{ texture: targets.color, clear: clear ?? undefined }], {
    texture: targets.depth,
    clear: clear ? Number(!setup.reversedDepth) : undefined,
    clearStencil: setup.shadowVolumes ? 0 : undefined,
  });
  if (volumes) {
    addPass('decal', view.lists.decal, volumes.shaded);
    volumes.addPasses();
    addPass('sunlit', opaque);
  }
  callHooks('opaque');
  addPhase('decal');

  if (lighting.drawsBackground) {
    const { background } = setup;
    graph.addRenderPass('background', { color: keptColor, depth: keptDepth, reads }, (pass) => {
      pass.setPipeline(background!);
      pass.bind(0, bindings);
      pass.draw(3);
    });
  }
  if (output.sceneColor) addRadianceCopy(graph, setup.copies!.recover, targets, lighting.scene, output.sceneColor);
  if (output.sceneDepth) addDepthCopy(graph, setup.copies!.depth, targets.depth, output.sceneDepth);
  addPhase('refractive');
  addPhase('transparent');
}

// Four cards, each with the shape drawn in one space and the matrix that leads on from it.
import { clipPolygon, frustumFromMatrix } from 'kinegraph/geometry';
import { viewportMatrix } from 'kinegraph/math';
import { BspTree } from 'kinegraph/spatial';
import { mat4n, vec3n, type Mat4Arg } from 'wgpu-matrix';
import { element } from '../shared/dom.js';
import { dart } from './dart.js';
import './spaces.css';

const SIZE = { width: 400, height: 230 };
const SCREEN = { width: 320, height: 200 };
const tree = new BspTree(dart);

/** The twelve edges of the clip volume, as pairs of corners. */
const corner = (bits: number): number[] => [bits & 1 ? 1 : -1, bits & 2 ? 1 : -1, bits & 4 ? 1 : 0];
const CLIP_EDGES = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((bits) =>
  [1, 2, 4].flatMap((bit) => (bits & bit ? [] : [corner(bits), corner(bits | bit)])),
);

/** How a card looks at its space: from a direction, at a point, with this much in view from top to bottom. */
function outlook(from: number[], target: number[], height: number): number[] {
  const [right, top] = [(height / 2) * (SIZE.width / SIZE.height), height / 2];
  const view = mat4n.lookAt(vec3n.add(target, from), target, [0, 1, 0]);
  return mat4n.multiply(viewportMatrix(SIZE), mat4n.multiply(mat4n.ortho(-right, right, -top, top, -20, 20), view));
}

class Card {
  readonly #canvas = element('canvas', SIZE);
  readonly #numbers = element('pre');
  readonly #cardFromSpace: Mat4Arg;

  constructor(parent: HTMLElement, title: string, matrixName: string, cardFromSpace: Mat4Arg) {
    parent.append(
      element(
        'figure',
        {},
        element('h2', {}, title),
        this.#canvas,
        element('figcaption', {}, matrixName),
        this.#numbers,
      ),
    );
    this.#cardFromSpace = cardFromSpace;
  }

  /** `lines` are pairs of points in this space. `planes` cut the shape, in model space. */
  draw(matrix: Mat4Arg, spaceFromModel: Mat4Arg, lines: number[][], planes: ArrayLike<number> = []): void {
    const row = (i: number): string =>
      [0, 4, 8, 12]
        .map((j) => matrix[i + j])
        .map((value) => (value + 1e-9).toFixed(Math.abs(value) < 9.99 ? 2 : 0).padStart(6))
        .join('');
    this.#numbers.textContent = [0, 1, 2, 3].map(row).join('\n');
    const pen = this.#canvas.getContext('2d')!;
    pen.reset();
    Object.assign(pen, { strokeStyle: '#7d89a3', lineWidth: 2, lineJoin: 'round' });
    for (const [i, point] of lines.entries()) {
      const [x, y] = vec3n.transformMat4(point, this.#cardFromSpace);
      pen[i % 2 ? 'lineTo' : 'moveTo'](x, y);
    }
    pen.stroke();

    // A BSP tree orders the faces for any viewer, so painting them from the back needs no depth buffer.
    const cardFromModel = mat4n.multiply(this.#cardFromSpace, spaceFromModel);
    const modelFromCard = mat4n.inverse(cardFromModel);
    const [x, y, z, w] = modelFromCard.slice(8, 12);
    const eye = vec3n.divScalar([x, y, z], Math.abs(w) > 1e-6 ? w : -1e-6);
    const ordered = tree.frontToBack(eye);
    // After a projection, a card may look from the far side of infinity, where the order turns round.
    for (const { triangle, polygon } of w > 1e-6 ? ordered : ordered.reverse()) {
      const clipped = clipPolygon(polygon, planes);
      pen.beginPath();
      for (let i = 0; i < clipped.length; i += 3) {
        const [left, top] = vec3n.transformMat4(clipped.slice(i, i + 3), cardFromModel);
        pen.lineTo(left, top);
      }
      pen.fillStyle = `color(srgb-linear ${dart.colors.slice(9 * triangle, 9 * triangle + 3).join(' ')})`;
      pen.fill();
    }
  }
}

/** Adds the cards to the page, and gives the function that redraws them. */
export function createSpaces(stageCanvas: HTMLCanvasElement): (viewFromModel: Mat4Arg, clipFromView: Mat4Arg) => void {
  const strip = element('div', { className: 'spaces' });
  stageCanvas.after(strip);
  const model = new Card(strip, 'Model space', 'to view space →', outlook([1, 0.8, 0.9], [0, 0.15, 0], 1.9));
  const view = new Card(strip, 'View space', 'to clip space →', outlook([1, 0.35, 0.3], [0, 0.1, -3.2], 5.2));
  // Clip space is left-handed, so the card mirrors z to show it the right way round.
  const clip = new Card(
    strip,
    'Clip space ÷ w',
    'to screen space →',
    mat4n.scale(outlook([1, 0.45, 0.9], [0, 0, -1], 3.2), [1, 1, -2]),
  );
  const screen = new Card(strip, 'Screen space', 'all three at once', mat4n.translation([40, 15, 0]));
  const screenFromClip = viewportMatrix(SCREEN);
  const axes = [
    [1.3, 0, 0],
    [0, 0.9, 0],
    [0, 0, 1.5],
  ].flatMap((end) => [[0, 0, 0], end]);
  const edgesIn = (spaceFromClip: Mat4Arg): number[][] =>
    CLIP_EDGES.map((point) => vec3n.transformMat4(point, spaceFromClip));

  return (viewFromModel, clipFromView) => {
    const clipFromModel = mat4n.multiply(clipFromView, viewFromModel);
    const screenFromModel = mat4n.multiply(screenFromClip, clipFromModel);
    const planes = frustumFromMatrix(clipFromModel);
    model.draw(viewFromModel, mat4n.identity(), axes);
    view.draw(clipFromView, viewFromModel, edgesIn(mat4n.inverse(clipFromView)));
    clip.draw(screenFromClip, clipFromModel, CLIP_EDGES, planes);
    screen.draw(screenFromModel, screenFromModel, edgesIn(screenFromClip), planes);
  };
}

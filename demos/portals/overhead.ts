// A second view from above, with the narrowed frusta drawn over it.
import { Camera, type StageView } from 'kinegraph';
import { clipPolygon } from 'kinegraph/geometry';
import type { VisibleZones } from 'kinegraph/spatial';
import { element } from '../shared/dom.js';
import { WIDTH, zones } from './rooms.js';
import './overhead.css';

const PIXELS = 600;

export class Overhead {
  readonly #camera = new Camera({ projection: 'orthographic', height: WIDTH, far: 20 });
  readonly #canvas = element('canvas', { width: PIXELS, height: PIXELS });
  readonly #frame = element('div', { className: 'overhead' }, this.#canvas);

  constructor(stageCanvas: HTMLCanvasElement) {
    stageCanvas.after(this.#frame);
    this.#camera.lookAt([WIDTH / 2, 10, WIDTH / 2], [WIDTH / 2, 0, WIDTH / 2], [0, 0, -1]);
  }

  /** The stage's view that lies under the drawing. */
  get view(): StageView {
    const { x, y, width, height } = this.#frame.getBoundingClientRect();
    return {
      camera: this.#camera,
      region: [x / innerWidth, y / innerHeight, width / innerWidth, height / innerHeight],
    };
  }

  draw(eye: ArrayLike<number>, visible: VisibleZones): void {
    const pen = this.#canvas.getContext('2d')!;
    const outline = (zone: number): number[] => {
      const { min, max } = zones[zone];
      return [min[0], eye[1], min[2], max[0], eye[1], min[2], max[0], eye[1], max[2], min[0], eye[1], max[2]];
    };
    const fill = (polygons: number[][], color: string): void => {
      pen.beginPath();
      for (const polygon of polygons) {
        for (let i = 0; i < polygon.length; i += 3) pen[i === 0 ? 'moveTo' : 'lineTo'](polygon[i], polygon[i + 2]);
      }
      pen.fillStyle = color;
      pen.fill();
    };
    pen.reset();
    pen.scale(PIXELS / WIDTH, PIXELS / WIDTH);
    fill(
      zones.flatMap((_, zone) => (visible.zones.includes(zone) ? [] : [outline(zone)])),
      'rgb(13 16 23 / 0.7)',
    );
    fill(
      visible.views.map(({ zone, frustum }) => clipPolygon(outline(zone), frustum)),
      'rgb(255 235 170 / 0.6)',
    );
    pen.beginPath();
    pen.arc(eye[0], eye[2], 0.45, 0, 2 * Math.PI);
    pen.fillStyle = 'white';
    pen.fill();
  }
}

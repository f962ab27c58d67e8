/** Receives gestures. Positions and movements are in heights of the element, from its centre, with y up. */
export interface GestureListener {
  /** Whether events are taken. While it is false they are left to the page. */
  readonly enabled: boolean;
  /** One finger or the main button moved by (dx, dy) to (x, y). */
  turn(dx: number, dy: number, x: number, y: number): void;
  /** Two fingers, another button, or the main one with Shift moved. */
  pan(dx: number, dy: number): void;
  /** The wheel or a pinch asks for the scene to look `factor` times as large. */
  zoom(factor: number): void;
}

/** Pixels in each of a wheel event's `deltaMode` units: pixels, lines and pages. */
const WHEEL_UNITS = [1, 16, 400];
/** Pixels of scrolling that zoom by a factor of e. */
const WHEEL_PIXELS = 800;
/** A trackpad's pinch arrives as a wheel event with Ctrl, in much smaller steps. */
const PINCH_GAIN = 8;

/** The physical keys that controls use, so that WASD is in the same place on any layout. */
const KEYS = /^(Arrow|Key[WASDQE]$|Shift|Equal|Minus|Numpad(Add|Subtract))/;

/** How each claimed element was found. Claims overlap, as new controls are made before a stage destroys the old. */
const claims = /* @__PURE__ */ new WeakMap<HTMLElement, { count: number; touchAction: string; hadTabIndex: boolean }>();

/** Makes an element focusable and stops touches from scrolling it. Returns a function that ends the claim. */
function claim(element: HTMLElement): () => void {
  const { touchAction } = element.style;
  const found = claims.get(element) ?? { count: 0, touchAction, hadTabIndex: element.hasAttribute('tabindex') };
  claims.set(element, found);
  found.count++;
  element.style.touchAction = 'none';
  if (!found.hadTabIndex) element.tabIndex = 0;
  return () => {
    if (--found.count > 0) return;
    claims.delete(element);
    element.style.touchAction = found.touchAction;
    if (!found.hadTabIndex) element.removeAttribute('tabindex');
  };
}

/** Turns an element's mouse, touch, pen and keyboard events into gestures. Keys count while it has the focus. */
export class Gestures {
  readonly #element: HTMLElement;
  readonly #listener: GestureListener;
  readonly #pointers = new Map<number, PointerEvent>();
  readonly #keys = new Set<string>();
  readonly #lifetime = new AbortController();

  constructor(element: HTMLElement, listener: GestureListener) {
    this.#element = element;
    this.#listener = listener;
    const { signal } = this.#lifetime;
    const on = <K extends keyof HTMLElementEventMap>(type: K, handle: (event: HTMLElementEventMap[K]) => void): void =>
      element.addEventListener(type, handle, { signal, passive: false });
    on('pointerdown', (event) => this.#press(event));
    on('pointermove', (event) => this.#move(event));
    on('pointerup', ({ pointerId }) => this.#pointers.delete(pointerId));
    on('pointercancel', ({ pointerId }) => this.#pointers.delete(pointerId));
    on('wheel', (event) => this.#scroll(event));
    on('contextmenu', (event) => listener.enabled && event.preventDefault());
    on('keydown', (event) => this.#hold(event));
    on('keyup', ({ code }) => this.#keys.delete(code));
    on('blur', () => this.#keys.clear());

    signal.addEventListener('abort', claim(element));
  }

  /** Whether Shift is held. */
  get shift(): boolean {
    return this.#keys.has('ShiftLeft') || this.#keys.has('ShiftRight');
  }

  /** -1, 0 or 1, as two opposed keys are held. Keys are named by `KeyboardEvent.code`. */
  axis(negative: string, positive: string): number {
    return Number(this.#keys.has(positive)) - Number(this.#keys.has(negative));
  }

  destroy(): void {
    this.#lifetime.abort();
    this.#keys.clear();
  }

  #press(event: PointerEvent): void {
    if (!this.#listener.enabled) return;
    this.#pointers.set(event.pointerId, event);
    // An event that a script dispatched has no pointer to capture.
    if (event.isTrusted) this.#element.setPointerCapture(event.pointerId);
  }

  #move(event: PointerEvent): void {
    const last = this.#pointers.get(event.pointerId);
    if (!last) return;
    this.#pointers.set(event.pointerId, event);
    const { x, y, width, height } = this.#element.getBoundingClientRect();
    if (!this.#listener.enabled || height === 0) return;
    const dx = (event.clientX - last.clientX) / height;
    const dy = (last.clientY - event.clientY) / height;
    const other = [...this.#pointers.values()].find((pointer) => pointer !== event);
    if (other) {
      const [before, after] = [last, event].map((to) =>
        Math.hypot(to.clientX - other.clientX, to.clientY - other.clientY),
      );
      if (before > 0 && after > 0) this.#listener.zoom(after / before);
      this.#listener.pan(dx / 2, dy / 2);
    } else if (event.buttons > 1 || event.shiftKey) {
      this.#listener.pan(dx, dy);
    } else {
      this.#listener.turn(dx, dy, (event.clientX - x - width / 2) / height, (y + height / 2 - event.clientY) / height);
    }
  }

  #scroll(event: WheelEvent): void {
    if (!this.#listener.enabled) return;
    event.preventDefault();
    const amount = (event.deltaY * WHEEL_UNITS[event.deltaMode] * (event.ctrlKey ? PINCH_GAIN : 1)) / WHEEL_PIXELS;
    this.#listener.zoom(Math.exp(-Math.min(Math.max(amount, -1), 1)));
  }

  #hold(event: KeyboardEvent): void {
    const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
    // The element may be a container, whose text fields keep their keys.
    if (!this.#listener.enabled || isShortcut || event.target !== this.#element || !KEYS.test(event.code)) return;
    event.preventDefault();
    this.#keys.add(event.code);
  }
}

import { element } from './dom.js';

/** Reports bytes so far. It suits the `onProgress` option of `loadGltf`. */
export type Progress = (progress: { loaded: number; total: number }) => void;

/** The cards in the middle of a demo: progress, errors, and what to do without WebGPU. */
export class Notices {
  readonly #root: HTMLElement;
  readonly #loading = new Map<Promise<unknown>, HTMLElement>();
  #error: HTMLElement | undefined;

  constructor(root: HTMLElement) {
    this.#root = root;
  }

  /** Shows a progress bar while `task` runs. Of several, only the latest is shown. */
  async track<T>(label: string, task: (progress: Progress) => Promise<T>): Promise<T> {
    const bar = element('progress');
    const promise = task(({ loaded, total }) => (bar.value = loaded / Math.max(total, 1)));
    this.#loading.set(promise, this.#card('status', label, bar));
    this.#error?.remove();
    this.#showLatest();
    try {
      return await promise;
    } finally {
      this.#loading.get(promise)?.remove();
      this.#loading.delete(promise);
      this.#showLatest();
    }
  }

  /** Resolves once nothing is loading. */
  async idle(): Promise<void> {
    while (this.#loading.size > 0) await Promise.allSettled(this.#loading.keys());
  }

  /** Shows an error until it is dismissed. One fault often causes others, so the first stays. */
  showError(error: unknown): void {
    if (this.#error?.isConnected) return;
    this.#error = this.#card(
      'alert',
      element('h2', {}, 'Something went wrong'),
      element('pre', {}, error instanceof Error ? error.message : String(error)),
      element('button', { className: 'pill', onclick: () => this.#error?.remove() }, 'Dismiss'),
    );
  }

  /** Says why there is no WebGPU here, and how to get it. */
  showMissingWebGpu(): void {
    const [cause, fix] = !isSecureContext
      ? ['Browsers offer WebGPU only to secure pages.', 'Open this page over HTTPS, or from localhost.']
      : 'gpu' in navigator
        ? [
            'This browser has WebGPU, but offers no graphics adapter.',
            'Turn on graphics acceleration in its settings, and update the graphics driver. In Chrome, chrome://gpu says what is blocked. On Linux it may need chrome://flags/#enable-unsafe-webgpu and #enable-vulkan.',
          ]
        : ['This browser has no WebGPU, or has it turned off.', 'Try a current Chrome, Edge, Safari or Firefox.'];
    this.#card(
      'alert',
      element('h2', {}, 'This demo needs WebGPU'),
      element('p', {}, cause),
      element('p', {}, fix),
      element('a', { href: '../' }, 'See pictures of the demos in the gallery'),
    );
  }

  #card(role: string, ...children: (Node | string)[]): HTMLElement {
    return this.#root.appendChild(element('section', { className: 'demo-card', role }, ...children));
  }

  #showLatest(): void {
    [...this.#loading.values()].forEach((card, index, cards) => (card.hidden = index < cards.length - 1));
  }
}

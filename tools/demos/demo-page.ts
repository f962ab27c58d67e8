import type { BrowserContext, Locator, Page } from 'playwright';

const PATIENCE_MILLISECONDS = 150_000;

/** A demo in a browser tab, which moves only when it is told to. */
export class DemoPage {
  readonly page: Page;
  /** Uncaught errors, and what the console showed as an error or a warning. WebGPU's validation errors are among them. */
  readonly problems: string[] = [];

  private constructor(page: Page) {
    this.page = page;
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    page.on('pageerror', (error) => this.problems.push(error.stack ?? error.message));
    page.on('console', (message) => {
      if (['error', 'warning'].includes(message.type()))
        this.problems.push(`${message.text()} ${message.location().url}`);
    });
  }

  /** Opens the demo at `url` and waits until it has started or failed. `query` may hold `quality=high` and `bare`. */
  static async open(context: BrowserContext, url: string, query = ''): Promise<DemoPage> {
    const demo = new DemoPage(await context.newPage());
    // A module that does not load leaves no page to wait for.
    const broken = demo.page.waitForEvent('response', {
      predicate: (response) =>
        !response.ok() &&
        response.status() !== 304 &&
        ['script', 'document'].includes(response.request().resourceType()),
    });
    await demo.page.goto(`${url}?manual&${query}`, { waitUntil: 'commit' });
    await Promise.race([
      demo.page.waitForSelector('.demo[data-state]', { state: 'attached' }),
      demo.page.waitForEvent('pageerror'),
      broken,
    ]);
    return demo;
  }

  /** Simulates `seconds` and draws the result. It does nothing on a page that failed. */
  async advance(seconds: number): Promise<void> {
    await this.page
      .evaluate((time) => globalThis.remote?.advance(time), seconds)
      .catch((error: Error) => this.problems.push(error.message));
  }

  /** Uses the control that the demo calls its main one, as a person would. */
  async useMainControl(): Promise<void> {
    const control = this.page.locator('[data-main-control]');
    if ((await control.count()) !== 1) throw new Error('The demo must call demo.mainControl once.');
    const value = (await control.getAttribute('data-main-control'))!;
    if (!(await control.evaluate((node) => node instanceof HTMLCanvasElement))) return this.#operate(control, value);
    const { width, height } = this.page.viewportSize()!;
    await this.page.mouse.move(width / 2, height / 2);
    await this.page.mouse.down();
    if (value === 'drag') await this.page.mouse.move(0.7 * width, 0.55 * height, { steps: 3 });
    await this.page.mouse.up();
  }

  /** Sets the control with this label to a number or an option, or presses it if it is a button or a checkbox. */
  async setControl(label: string, value: string): Promise<void> {
    const control = this.page.locator('.lil-controller', { has: this.page.getByText(label, { exact: true }) });
    if ((await control.count()) === 0) throw new Error(`The demo has no control labelled "${label}".`);
    await this.#operate(control.first(), value);
  }

  /** Opens the inspector. */
  async openInspector(): Promise<void> {
    await this.page.locator('button', { hasText: 'Inspector' }).dispatchEvent('click');
    await this.page.waitForSelector('.demo-inspector > *', { state: 'attached' });
  }

  /** The events go straight to the widget, which may be folded away or hidden. */
  #operate(control: Locator, value: string): Promise<void> {
    return control.evaluate((node, text) => {
      const widget = node.querySelector<HTMLInputElement>('input, select, button')!;
      if (widget.matches('button, [type=checkbox]')) return widget.click();
      widget.value = text;
      if (text === '' || widget.value === '') throw new Error(`The control does not take the value "${text}".`);
      for (const type of ['input', 'change', 'blur']) widget.dispatchEvent(new Event(type));
    }, value);
  }
}

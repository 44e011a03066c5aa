// Long work runs in workers. Neither Go nor Graphviz can be interrupted there, so
// to cancel is to end the worker; the next request starts another.

export class Cancelled extends Error {}

interface Pending {
  resolve(reply: string): void;
  reject(reason: Error): void;
}

/** A run this old is ended when a newer one supersedes it. A younger one is cheaper to wait for. */
const staleAfter = 250;

/** The same for a new worker, which must not be ended each time before it has started. */
const startUp = 1500;

class Background {
  private worker?: Worker;
  private pending: Pending[] = [];
  private since = 0;
  private warm = false; // the worker has answered before
  onchange = (): void => {};

  constructor(private readonly script: string) {}

  get busy(): boolean {
    return this.pending.length > 0;
  }

  ask(message: unknown): Promise<string> {
    const worker = this.worker ?? this.start();
    if (!this.busy) this.since = performance.now();
    const reply = new Promise<string>((resolve, reject) => this.pending.push({ resolve, reject }));
    worker.postMessage(message);
    this.onchange();
    return reply;
  }

  private start(): Worker {
    const worker = new Worker(this.script);
    worker.onmessage = ({ data }: MessageEvent<{ reply: string; fault?: string }>) => {
      if (data.fault !== undefined) return this.cancel(new Error(data.fault));
      this.since = performance.now();
      this.warm = true;
      this.pending.shift()?.resolve(data.reply);
      this.onchange();
    };
    worker.onerror = (event) => this.cancel(new Error(event.message ?? "a part of the page could not be loaded"));
    this.worker = worker;
    return worker;
  }

  cancel(reason: Error = new Cancelled()): void {
    if (!this.busy) return;
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.worker = undefined;
    this.warm = false;
    for (const waiting of this.pending.splice(0)) waiting.reject(reason);
    this.onchange();
  }

  /** Makes way for newer work: waits a moment for what is running, or so many milliseconds, and then ends it. */
  async makeWay(patience = 0): Promise<void> {
    const running = this.pending.at(-1);
    while (running && this.pending.includes(running)) {
      if (performance.now() - this.since > Math.max(patience, this.warm ? staleAfter : startUp)) this.cancel();
      else await new Promise((resolve) => setTimeout(resolve, 5));
    }
  }
}

export const engine = new Background("engine.worker.js");
export const layout = new Background("layout.worker.js");

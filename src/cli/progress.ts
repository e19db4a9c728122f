import { Presets, SingleBar } from "cli-progress";

export interface Progress {
  update(done: number, total: number, label?: string): void;
  stop(): void;
}

/** A bar on standard error. It draws only on a terminal, so logs and pipes stay clean. */
export function progressBar(title: string): Progress {
  const bar = new SingleBar(
    { format: "{label} {bar} {value}/{total}", stream: process.stderr, clearOnComplete: true, gracefulExit: false },
    Presets.shades_classic,
  );
  let started = false;
  return {
    update(done, total, label = title): void {
      if (!started) bar.start(total, done, { label });
      started = true;
      bar.setTotal(total);
      bar.update(done, { label });
    },
    stop: () => bar.stop(),
  };
}

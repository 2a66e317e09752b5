import type { DemoControls } from '../api/context.ts';
import { startWebServer } from '../api/start-web-server.ts';
import { startWorkers } from '../jobs/start-workers.ts';
import type { App } from '../platform/app.ts';
import { type Lifetime, untilStopped } from './lifetime.ts';

export async function startServer(lifetime: Lifetime, app: App, demo: DemoControls | null): Promise<void> {
  const web = await startWebServer(app, demo);
  // At the signal, so that no new checkout is taken on while the workers are finishing.
  const closed = untilStopped(lifetime).then(() => web.close());
  lifetime.atEnd(() => closed);
  if (!app.config.workerEnabled) return;
  const workers = await startWorkers(app);
  lifetime.atEnd(() => workers.stop());
}

// A real `lathe serve`, on free ports and with a cache folder of its own.

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

export const LATHE = process.env.LATHE_DLL ?? join(import.meta.dirname, '../../services/Lathe.Cli/bin/Release/net10.0/lathe.dll');
const START_DEADLINE_MS = 120_000;

export interface Setup {
  /** A SQLite script for each source. Without any, the demo is served. */
  sources?: Record<string, string>;
  /** For every source. */
  rowPolicy?: object;
  /** By source. */
  definitions?: Record<string, object>;
  auth?: object;
  allowedOrigins?: string[];
}

export interface Server {
  url: string;
  /** Runs SQL on a source's database. */
  execute: (source: string, sql: string) => void;
  stop: () => Promise<void>;
}

export async function serve(setup: Setup = {}): Promise<Server> {
  const { sources = {}, rowPolicy, definitions = {}, auth = {}, allowedOrigins = [] } = setup;
  const folder = mkdtempSync(join(tmpdir(), 'lathe-browser-'));
  const fileOf = (source: string) => join(folder, `${source}.db`);
  const execute = (source: string, sql: string) => void execFileSync('sqlite3', ['-bail', fileOf(source)], { input: sql });
  Object.entries(sources).forEach(([source, script]) => execute(source, script));
  const config = join(folder, 'lathe.json');
  writeFileSync(config, JSON.stringify({
    sources: Object.fromEntries(Object.keys(sources).map((source) =>
      [source, { database: fileOf(source), rowPolicy, definitions: definitions[source] }])),
    refreshInterval: '1h',
    warmUp: false,
    auth,
    allowedOrigins,
  }));

  const lathe = spawn('dotnet', [LATHE, 'serve', '--config', config, '--http-port', '0', '--grpc-port', '0'], {
    env: { ...process.env, LATHE_CACHE_DIR: join(folder, 'cache') },
  });
  const exited = once(lathe, 'exit');
  let log = '';
  lathe.stderr.on('data', (chunk) => (log += String(chunk)));

  async function stop() {
    lathe.kill('SIGKILL');
    await exited;
    rmSync(folder, { recursive: true, force: true });
  }

  for await (const line of createInterface({ input: lathe.stdout, signal: AbortSignal.timeout(START_DEADLINE_MS) })) {
    const url = /^Search .* at (http\S+)/.exec(line)?.[1];
    if (url) {
      setImmediate(() => lathe.stdout.resume());
      return { url, execute, stop };
    }
  }
  await stop();
  throw new Error(`lathe serve did not start.\n${log}`);
}

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { until } from './until.mjs';

/** Nothing may go online, and nothing may pop up over the workbench. */
const QUIET_SETTINGS = {
  'chat.disableAIFeatures': true,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'js/ts.tsserver.automaticTypeAcquisition.enabled': false,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'remote.autoForwardPorts': false,
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
  'typescript.disableAutomaticTypeAcquisition': true,
  'window.autoDetectColorScheme': true,
  'workbench.enableExperiments': false,
  'workbench.reduceMotion': 'on',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.tree.enableStickyScroll': false,
};

/** The command line and environment of a server that keeps all its state, trash included, in `home`. */
function launchOf(workbench, { home, extensions, settings }) {
  const data = path.join(home, 'data');
  const config = path.join(home, 'config.yaml');
  fs.mkdirSync(path.join(data, 'User'), { recursive: true });
  fs.writeFileSync(path.join(data, 'User/settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
  fs.writeFileSync(config, 'auth: none\n');
  const folders = ['--config', config, '--user-data-dir', data, '--extensions-dir', extensions];
  return {
    args: [workbench.entry, ...folders, '--disable-telemetry', '--disable-update-check'],
    env: { PATH: process.env.PATH, HOME: home, LANG: 'C.UTF-8', EXTENSIONS_GALLERY: '{}' },
  };
}

export function installExtension(workbench, vsix, place) {
  const { args, env } = launchOf(workbench, place);
  execFileSync(workbench.node, [...args, '--install-extension', vsix], { env, stdio: 'pipe' });
}

/** Starts a server on a free port of the loopback address. */
export async function startServer(workbench, { isRestricted, ...place }) {
  const { args, env } = launchOf(workbench, place);
  const trust = isRestricted ? [] : ['--disable-workspace-trust'];
  const child = spawn(workbench.node, [...args, '--bind-addr', '127.0.0.1:0', '--disable-proxy', ...trust], {
    env,
    detached: true,
  });
  const exited = once(child, 'exit');
  const kill = () => {
    try {
      process.kill(-child.pid, 'SIGKILL');
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  };
  process.once('exit', kill);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));

  const url = await until(() => {
    const address = /HTTP server listening on (http:\S+)\s/.exec(output)?.[1];
    if (!address) throw new Error(`code-server did not start:\n${output}`);
    return address;
  });
  return {
    url,
    async stop() {
      process.off('exit', kill);
      kill();
      await exited;
    },
  };
}

import os from 'node:os';
import path from 'node:path';

function absolute(read: () => string): string | undefined {
  try {
    const folder = read();
    return path.isAbsolute(folder) ? folder : undefined;
  } catch {
    // A container may run under a user id that has no account.
    return undefined;
  }
}

/** The user's home folder, if there is one. Node passes on an empty `HOME`, which would stand for the current folder. */
export const homeFolder = (): string | undefined =>
  absolute(() => os.homedir()) ?? absolute(() => os.userInfo().homedir);

/** A path that is absolute, or else relative to the home folder. Throws when that is needed and there is none. */
export function fromHome(file: string): string {
  if (path.isAbsolute(file)) return file;
  const home = homeFolder();
  if (home === undefined) throw new Error('there is no home folder, since HOME is empty');
  return path.join(home, file);
}

/** The folder that an XDG variable names, or else the usual one below the home folder. A relative value is invalid. */
export const xdgFolder = (variable: string, usual: string): string =>
  absolute(() => process.env[variable] ?? '') ?? fromHome(usual);

/** The folders that a Snap and a Flatpak set for their app, each with the variable that keeps the user's own value. */
const PRIVATE_DATA_FOLDERS = [
  [/\/snap\/[^/]+\/[^/]+\/\.local\/share\/?$/, 'XDG_DATA_HOME_VSCODE_SNAP_ORIG'],
  [/\/\.var\/app\/[^/]+\/data\/?$/, 'HOST_XDG_DATA_HOME'],
] as const;

/** The variable that names the data folder of the user's desktop. A trash in any other is one that they never see. */
export const desktopDataVariable = (): string =>
  PRIVATE_DATA_FOLDERS.find(([folder]) => folder.test(process.env['XDG_DATA_HOME'] ?? ''))?.[1] ?? 'XDG_DATA_HOME';

import fs from 'node:fs';
import path from 'node:path';
import { salvageJson } from '../support/json-file';
import { CONFIG_NAME, PACKAGE_KEY } from './config-file';

const holds = (folder: string, ...names: string[]) => names.some((name) => fs.existsSync(path.join(folder, name)));

const manifestKeys = (folder: string) => Object.keys(salvageJson(path.join(folder, 'package.json')));

/** Whether the folder describes a build. The package.json that a stray `npm install` leaves behind does not. */
export function isProject(folder: string): boolean {
  if (holds(folder, 'tsconfig.json', CONFIG_NAME, 'pnpm-workspace.yaml')) return true;
  return manifestKeys(folder).some((key) => ['scripts', 'workspaces', PACKAGE_KEY].includes(key));
}

/** Whether the folder is a package. A package.json that only sets the module type of some outputs makes none. */
export const isPackage = (folder: string): boolean =>
  holds(folder, CONFIG_NAME) || manifestKeys(folder).some((key) => key !== 'type' && key !== 'sideEffects');

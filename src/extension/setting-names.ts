const SETTINGS: Readonly<Record<string, string>> = {
  'src-root': 'srcRoot',
  'dest-root': 'destRoot',
  'base-pattern': 'basePattern',
  'file-map': 'fileMap',
  discover: 'discover',
  'keep-for': 'keepFor',
  'move-to': 'moveTo',
  permanent: 'permanent',
};

const FLAG = /(?<=^| )--([a-z-]+)(?: <folder>)?(?=$|[ .,])/g;
const ADVICE_TO_FORCE = / To [a-z ]+, add --force[a-z -]*\.$|, or add --force(?=\.?$)/;

/** A message of the engine, naming settings where it named flags. The editor cannot force, so that advice is left out. */
export const withSettingNames = (message: string): string =>
  message.replace(ADVICE_TO_FORCE, '').replace(FLAG, (flag, name: string) => {
    const setting = SETTINGS[name];
    return typeof setting === 'string' ? `"cleanDest.${setting}"` : flag;
  });

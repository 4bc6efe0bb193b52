// Takes media/screenshot-light.png and media/screenshot-dark.png in a real workbench. Run `npm run package` first.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { openLab, ROOT } from './harness/lab.mjs';

const CHECKOUT = `import { type Cart, subtotal } from './cart.js';

export interface Receipt {
  readonly total: number;
  readonly paidAt: Date;
}

/** Charges the cart through the old gateway. */
export async function checkout(cart: Cart): Promise<Receipt> {
  const total = subtotal(cart);
  const response = await fetch('/v1/charge', {
    method: 'POST',
    body: JSON.stringify({ total }),
  });
  if (!response.ok) {
    throw new Error('The charge was declined.');
  }
  return { total, paidAt: new Date() };
}
`;

const SOURCES = {
  'tsconfig.json': {
    compilerOptions: { rootDir: 'src', outDir: 'dist', target: 'es2022', declaration: true, sourceMap: true },
  },
  'package.json': { name: 'storefront', type: 'module', scripts: { build: 'tsc' } },
  'src/cart.ts': `export type Cart = readonly { price: number; quantity: number }[];
export const subtotal = (cart: Cart) => cart.reduce((sum, item) => sum + item.price * item.quantity, 0);\n`,
  'src/checkout.ts': CHECKOUT,
  'src/utils/money.ts': `export function formatPrice(cents: number, currency = 'EUR'): string {
  return new Intl.NumberFormat('en', { style: 'currency', currency }).format(cents / 100);\n}\n`,
};

async function shoot(sandbox, shade, theme) {
  const project = sandbox.project('storefront').write(SOURCES);
  execFileSync(process.execPath, [path.join(ROOT, 'node_modules/typescript/bin/tsc'), '-p', project.root]);
  project.write({ 'dist/logo.svg': '<svg xmlns="http://www.w3.org/2000/svg"><circle r="8"/></svg>\n' });
  for (const lost of ['src/checkout.ts', 'src/utils']) project.remove(lost);

  const editor = await sandbox.open(project, {
    browser: { viewport: { width: 1000, height: 656 }, deviceScaleFactor: 2, colorScheme: shade },
    settings: {
      'workbench.colorTheme': theme,
      'editor.minimap.enabled': false,
      'editor.fontSize': 13,
      'editor.lineHeight': 21,
      'workbench.hover.delay': 200,
      'explorer.autoReveal': false,
    },
  });
  const { page } = editor;
  for (const name of ['Outline', 'Timeline']) {
    await page.locator(`.pane-header[aria-label^="${name}"]`).click({ button: 'right' });
    await editor.chooseFromMenu(`Hide '${name}'`);
  }
  await editor.openView(322);
  await editor.explorer.getByRole('treeitem', { name: 'dist' }).click();
  const side = await page.locator('.part.sidebar').boundingBox();
  await editor.drag([side.x + side.width, 300], [400, 300]);
  await editor.row('checkout.js').click();
  await editor.tabIsActive('checkout.js');
  await page.locator('.view-lines .mtk1').first().waitFor();
  // The language server takes a moment to start, and shows a spinner until it has.
  await page.waitForTimeout(4000);
  await editor.statusBar.locator('.codicon-loading').first().waitFor({ state: 'hidden' });
  await editor.row('logo.svg').locator('.label-name').hover();
  await page.locator('.monaco-hover', { hasText: 'Unsure' }).waitFor();
  await page.waitForTimeout(500);
  const belowTitleBar = { x: 0, y: 32, width: 1000, height: 624 };
  await page.screenshot({ clip: belowTitleBar, path: path.join(ROOT, `media/screenshot-${shade}.png`) });
}

const lab = await openLab();
await lab.inSandbox((sandbox) => shoot(sandbox, 'light', 'Default Light Modern'));
await lab.inSandbox((sandbox) => shoot(sandbox, 'dark', 'Default Dark Modern'));
await lab.close();

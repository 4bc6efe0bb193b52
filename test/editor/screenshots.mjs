// Takes media/screenshot-light.png and media/screenshot-dark.png in a real workbench. Run `npm run package` first.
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
    include: ['src'],
  },
  'package.json': { name: 'storefront', type: 'module', scripts: { build: 'tsc' } },
  'src/cart.ts': `export type Cart = readonly { price: number; quantity: number }[];
export const subtotal = (cart: Cart) => cart.reduce((sum, item) => sum + item.price * item.quantity, 0);\n`,
  'web/app.js': "import('./chart.js');\n",
  'web/chart.js': "draw('bars');\n",
  'src/checkout.ts': CHECKOUT,
  'src/utils/dates.ts': 'export const today = (): string => new Date().toISOString().slice(0, 10);\n',
  'src/utils/money.ts': `export function formatPrice(cents: number, currency = 'EUR'): string {
  return new Intl.NumberFormat('en', { style: 'currency', currency }).format(cents / 100);\n}\n`,
};

async function shoot(sandbox, shade) {
  const project = sandbox.project('storefront').write(SOURCES);
  project.commit().compile().git('mv', 'src/checkout.ts', 'src/payment.ts');
  project.git('rm', '--quiet', '-r', 'src/utils');
  project.commit().compile();
  project.bundle().write({ 'web/chart.js': "draw('lines');\n" }).bundle();

  const editor = await sandbox.open(project, {
    browser: { viewport: { width: 1280, height: 656 }, deviceScaleFactor: 2, colorScheme: shade },
    settings: {
      'editor.minimap.enabled': false,
      'editor.fontSize': 13,
      'editor.lineHeight': 21,
      'explorer.autoReveal': false,
    },
  });
  const { page } = editor;
  for (const name of ['Outline', 'Timeline']) {
    await page.locator(`.pane-header[aria-label^="${name}"]`).click({ button: 'right' });
    await editor.chooseFromMenu(`Hide '${name}'`);
  }
  await editor.openView(350);
  await editor.explorer.getByRole('treeitem', { name: 'dist' }).click();
  await editor.row('checkout.js').click();
  await editor.tabIsActive('checkout.js');
  await page.locator('.view-lines .mtk1').first().waitFor();
  // The language server takes a moment to start, and shows a spinner until it has.
  await page.waitForTimeout(4000);
  await editor.statusBar.locator('.codicon-loading').first().waitFor({ state: 'hidden' });
  await page.keyboard.press('Control+Shift+M');
  await editor.problems.getByText('is an orphan').waitFor();
  await editor.quickFixes();
  await page.mouse.move(0, 0);
  await page.waitForTimeout(500);
  const belowTitleBar = { x: 0, y: 32, width: 1280, height: 624 };
  await page.screenshot({ clip: belowTitleBar, path: path.join(ROOT, `media/screenshot-${shade}.png`) });
}

const lab = await openLab();
await lab.inSandbox((sandbox) => shoot(sandbox, 'light'));
await lab.inSandbox((sandbox) => shoot(sandbox, 'dark'));
await lab.close();

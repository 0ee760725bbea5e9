// Draws the README's picture into the file that the first argument names.

import { browser, open, sections } from "./browser.js";

const { page } = await open(null, { viewport: { width: 1200, height: 600 } });
await sections(page);
await page.screenshot({ path: process.argv[2] });
await browser.close();

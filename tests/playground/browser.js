// Opens the playground at the address PLAYGROUND, in the browser at the path CHROMIUM.

import { chromium } from "playwright-core";

export const address = process.env.PLAYGROUND;
export const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-quic"] });

/** A new tab. `faults` gathers its errors, its dialogs, and its requests to any other place. */
export async function open(settings, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
  page.setDefaultTimeout(120_000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));
  await page.goto(settings ? `${address}#${new URLSearchParams(settings)}` : address);
  return { page, faults };
}

/** What each section of the results shows, once the work is done. */
export async function sections(page) {
  await page.waitForSelector("#results[aria-busy=false]", { state: "attached" });
  return page.$$eval("#results section", (all) =>
    all.map((section) => {
      const texts = (selector) => [...section.querySelectorAll(selector)].map((it) => it.textContent);
      return {
        command: texts(".heading code")[0],
        output: section.querySelector("iframe")?.srcdoc ?? texts(".output").join("\n"),
        remarks: texts(".remark").join("\n"),
      };
    }),
  );
}

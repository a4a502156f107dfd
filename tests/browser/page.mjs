// Uses the web page as a student would, in headless Chromium. `.ci/browser` runs it.
// With SCREENSHOTS set to a folder, it leaves pictures of the page there.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { after, test } from "node:test";

const { chromium } = createRequire(import.meta.url)("playwright-core");

// An unoptimised build on a busy machine may need more than the usual time.
const server = spawn(process.env.LAMSKI, ["serve", "--port", "0", "--max-time", "20000"], { stdio: ["ignore", "pipe", "ignore"] });
process.on("exit", () => server.kill());
const address = String((await once(server.stdout, "data"))[0]).trim();
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-quic", "--disable-gpu"] });
after(async () => {
  await browser.close();
  server.kill();
});

function scenario(name, { url = address, width = 1200 }, body) {
  test(name, async () => {
    const page = await browser.newPage({ viewport: { width, height: 900 } });
    page.setDefaultTimeout(20_000);
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.text().includes("Content Security") && faults.push(message.text()));
    page.on("dialog", () => faults.push("a script ran"));
    page.on("request", (request) => request.url().startsWith(address) || request.url().startsWith("data:") || faults.push(request.url()));
    await page.goto(url);
    await body(page, (selector, text) => page.locator(selector, { hasText: text }).first().waitFor());
    assert.deepEqual(faults, []);
    await page.close();
  });
}

async function screenshot(page, name) {
  await page.locator(".stale").first().waitFor({ state: "detached" });
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png`, fullPage: true });
}

scenario("a term shows its type, translations, derivation and picture, and its address restores them", {}, async (page, sees) => {
  await page.fill("#term", "(λf x. f (f x)) (λy z. y z z)");
  await sees("#problem mark", "λy z. y z z");
  await page.fill("#term", "(λf x. f (f x)) (λy. y)");
  await sees("#type", /^a -> a$/);
  await sees("#translations tr:has(:checked)", "S B I I");
  await sees("#derivation", "[x] f (f x) = B f f");
  await sees("#normal", "= id");
  assert.ok(await page.locator("#picture img").evaluate((image) => image.decode().then(() => image.naturalWidth > 50)));
  await screenshot(page, "page");
  await page.check("input[value=ski-k]");
  await sees("#derivation", "[x] f = K f");
  await page.goto(page.url());
  await page.reload();
  await sees("#derived-by", "ski-k");
  assert.equal(await page.inputValue("#term"), "(λf x. f (f x)) (λy. y)");
});

scenario("an error is marked at its place", {}, async (page, sees) => {
  await page.fill("#term", "λ𝑥. 𝑥 (𝑥");
  await sees("#problem", "never closed");
  assert.equal(await page.locator("#problem .code").innerHTML(), "λ𝑥. 𝑥 <mark>(</mark>𝑥");
});

const markup = '<img src=x onerror="alert(1)"><script>alert(1)</script>';
scenario("markup stays text", { url: `${address}#${new URLSearchParams({ term: markup, algorithm: markup })}` }, async (page, sees) => {
  await sees("#problem", markup);
  await page.fill("#term", `K -- ${markup}`);
  await sees("#derived-by", markup);
  await page.fill("#answer", markup);
  await page.press("#answer", "Enter");
  await sees("#verdict", markup);
  assert.equal(await page.locator("img[src=x], main script").count(), 0);
});

scenario("the stepper and the quiz work by keyboard alone", {}, async (page, sees) => {
  const tabTo = async (id) => {
    for (let presses = 0; (await page.evaluate(() => document.activeElement.id)) !== id; presses++) {
      assert.ok(presses < 40, `Tab never reaches ${id}`);
      await page.keyboard.press("Tab");
    }
  };
  await sees("#type", "->");
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.type("S K K a");
  await sees("#step mark", "S K K a");
  await tabTo("next");
  await page.keyboard.press("Enter");
  await sees("#step mark", "K a (K a)");
  await page.keyboard.press("Enter");
  await sees("#step", "Done");

  await tabTo("answer");
  await page.keyboard.type("K\n");
  await sees("#verdict", /Wrong\. Given/);
  await tabTo("reveal");
  await page.keyboard.press("Enter");
  await page.fill("#answer", await page.locator("#verdict .code").textContent());
  await page.press("#answer", "Enter");
  await sees("#verdict", "Right.");
});

scenario("a term that never ends fits a phone", { url: `${address}#term=${encodeURIComponent("(λx. x x x) (λx. x x x)")}`, width: 360 }, async (page, sees) => {
  await sees("#normal", /ran out|loop/);
  await sees("#translations", "smallest");
  await screenshot(page, "phone");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});

import { readFile } from "node:fs/promises";
import { expect as baseExpect, type Locator, type Page } from "@playwright/test";
import { projector } from "../../src/editor/camera.ts";
import type { Vec3 } from "../../src/kernel/numerics/vec3.ts";

// The screenshot script uses this class too, outside the test runner and its settings.
const expect = baseExpect.configure({ timeout: 30_000 });

export interface NamedFile {
  readonly name: string;
  readonly buffer: Buffer;
}

/** The editor as a user meets it: by labels, mouse and keyboard. */
export class EditorPage {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  button(name: string, within: Page | Locator = this.page): Locator {
    return within.getByRole("button", { name, exact: true });
  }

  section(name: string): Locator {
    return this.page.getByRole("region", { name, exact: true });
  }

  /** The value beside a name in one of the side panels. */
  fact(section: string, name: string): Locator {
    return this.section(section).locator(`dt:text-is("${name}") + dd`);
  }

  total(name: "Blocks" | "Cells"): Locator {
    return this.page.getByRole("status", { name, exact: true });
  }

  async idle(): Promise<void> {
    await expect(this.page.getByRole("contentinfo")).toHaveAttribute("aria-busy", "false");
  }

  async openExample(name: string): Promise<void> {
    await this.page.getByRole("button", { name: new RegExp(`^${name}`) }).click();
    await expect(this.page.locator("canvas")).toBeVisible();
    await this.idle();
  }

  async open(...files: NamedFile[]): Promise<void> {
    const choosing = this.page.waitForEvent("filechooser");
    await this.button("Open").click();
    await (await choosing).setFiles(files.map((file) => ({ ...file, mimeType: "application/octet-stream" })));
  }

  async runScript(name: string, lines: object[], ...files: NamedFile[]): Promise<void> {
    const buffer = Buffer.from(lines.map((line) => JSON.stringify(line)).join("\n"));
    await this.open({ name: `${name}.jsonl`, buffer }, ...files);
    await expect(this.section("Steps").getByRole("listitem")).toHaveCount(lines.length);
    await this.idle();
  }

  /** Where a point of the model is on the page. */
  async pixelOf(point: Vec3): Promise<[number, number]> {
    const viewport = this.page.getByRole("application", { name: "Viewport" });
    const box = await viewport.boundingBox();
    const camera = await viewport.getAttribute("data-camera");
    if (!box || !camera) throw new Error("The viewport is not shown.");
    const [x, y] = projector(JSON.parse(camera), box)(point);
    return [box.x + x, box.y + y];
  }

  async hover(point: Vec3): Promise<void> {
    await this.page.mouse.move(...(await this.pixelOf(point)));
  }

  /** Clicks what is seen at a point, or what lies `behind` that many others there. */
  async click(point: Vec3, behind = 0): Promise<void> {
    await this.hover(point);
    for (let i = 0; i < behind; i++) await this.page.keyboard.press("Tab");
    await this.page.mouse.down();
    await this.page.mouse.up();
  }

  async command(title: string): Promise<Locator> {
    await this.button(title, this.page.getByRole("toolbar", { name: "Commands" })).click();
    return this.page.getByRole("form", { name: title });
  }

  async type(label: string, text: string): Promise<void> {
    await this.page.getByRole("textbox", { name: label }).click({ clickCount: 3 });
    await this.page.keyboard.type(text);
  }

  async apply(): Promise<void> {
    await this.page.keyboard.press("Enter");
    await expect(this.page.locator(".command-form")).toBeHidden();
    await this.idle();
  }

  /** Clicks a button and gives the file that the browser then saves. */
  async download(button: string): Promise<NamedFile> {
    const downloading = this.page.waitForEvent("download");
    await this.button(button).click();
    const file = await downloading;
    return { name: file.suggestedFilename(), buffer: await readFile(await file.path()) };
  }

  async export(format: string): Promise<NamedFile> {
    await this.button("Export").click();
    await this.page.getByRole("radio", { name: format }).check();
    return this.download("Download");
  }
}

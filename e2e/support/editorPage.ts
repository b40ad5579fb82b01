import { readFile } from "node:fs/promises";
import { expect as baseExpect, type Locator, type Page } from "@playwright/test";
import { COMMAND_NAMES, COMMANDS } from "../../src/commands/registry.ts";
import { commandsOf, STAGE_NAMES, STAGES, stageOf } from "../../src/commands/stages.ts";
import { projector } from "../../src/editor/view/camera.ts";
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
    // An assertion would look ever more rarely, and so wait up to a second too long.
    await this.page.waitForFunction(`document.querySelector(".statusbar")?.ariaBusy === "false"`);
  }

  async openExample(name: string): Promise<void> {
    await this.page.getByRole("button", { name: new RegExp(`^${name}`) }).click();
    await expect(this.page.locator("canvas")).toBeVisible();
    await this.idle();
  }

  open(...files: NamedFile[]): Promise<void> {
    return this.chooseFiles(this.button("Open"), ...files);
  }

  async chooseFiles(button: Locator, ...files: NamedFile[]): Promise<void> {
    const choosing = this.page.waitForEvent("filechooser");
    await button.click();
    await (await choosing).setFiles(files.map((file) => ({ ...file, mimeType: "application/octet-stream" })));
  }

  async openPart(file: NamedFile): Promise<void> {
    await this.open(file);
    await this.fact("Part", "File").waitFor();
    await this.idle();
  }

  async runScript(name: string, lines: readonly object[], ...files: NamedFile[]): Promise<void> {
    const buffer = Buffer.from(lines.map((line) => JSON.stringify(line)).join("\n"));
    await this.open({ name: `${name}.jsonl`, buffer }, ...files);
    await this.page.locator(".project-name").getByText(name, { exact: true }).waitFor({ state: "attached" });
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

  /** Opens a command's form from the ribbon, by way of its tab and its family's menu where those are needed. */
  async command(title: string): Promise<Locator> {
    const name = COMMAND_NAMES.find((other) => COMMANDS[other].title === title);
    if (!name) throw new Error(`No command is called "${title}".`);
    const shown = await this.page.getByRole("banner").getByRole("tab", { selected: true }).innerText();
    const stage = STAGE_NAMES.find((other) => other === shown && commandsOf(other).includes(name)) ?? stageOf(name);
    const family = STAGES[stage].flat().find(({ commands }) => commands.includes(name));
    const ribbon = this.page.getByRole("toolbar", { name: "Commands" });
    if (stage !== shown) await this.page.getByRole("banner").getByRole("tab", { name: stage }).click();
    if (family && (family.title || family.commands[0] !== name)) {
      await this.button(family.title ?? `More like ${COMMANDS[family.commands[0]].title}`, ribbon).click();
      await this.page.getByRole("menuitem", { name: title, exact: true }).click();
    } else await this.button(title, ribbon).click();
    const form = this.page.getByRole("form", { name: title });
    await form.waitFor();
    return form;
  }

  async type(label: string, text: string): Promise<void> {
    await this.page.getByRole("textbox", { name: label }).click();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.type(text);
  }

  /** Types into the field that has the focus and those after it, with Tab between them. */
  async typeAcross(...texts: (string | number)[]): Promise<void> {
    for (const [i, text] of texts.entries()) {
      if (i > 0) await this.page.keyboard.press("Tab");
      await this.page.keyboard.type(String(text));
    }
  }

  /** Hands the clicks to a pick field of the open form, and clicks what is seen at each point. */
  async pick(label: string, ...points: Vec3[]): Promise<void> {
    await this.button(label, this.page.getByRole("form")).click();
    for (const point of points) await this.click(point);
  }

  async apply(): Promise<void> {
    await this.page.keyboard.press("Enter");
    await this.applied();
  }

  async split(at: Vec3): Promise<void> {
    await this.command("Split");
    await this.click(at);
    await this.applied();
  }

  private async applied(): Promise<void> {
    await this.page.waitForFunction(
      `!document.querySelector(".command-form") || document.querySelector("[role=alert]")`,
    );
    expect(await this.page.getByRole("alert").allInnerTexts()).toEqual([]);
    await expect(this.page.locator(".command-form")).toBeHidden();
    await this.idle();
  }

  /** Fills a command's form with a value for each label, and applies it. */
  async run(title: string, values: Record<string, string> = {}): Promise<void> {
    await this.command(title);
    for (const [label, text] of Object.entries(values)) await this.type(label, text);
    await this.apply();
  }

  /** Clicks a button and gives the file that the browser then saves. */
  async download(button: string): Promise<NamedFile> {
    const downloading = this.page.waitForEvent("download");
    await this.button(button).click();
    const file = await downloading;
    return { name: file.suggestedFilename(), buffer: await readFile(await file.path()) };
  }

  /** Takes the first format whose title starts with `format`. */
  async export(format: string, kindOfCell?: string): Promise<NamedFile> {
    await this.button("Export").click();
    await this.page
      .getByRole("radio", { name: new RegExp(`^${format}`) })
      .first()
      .check();
    if (kindOfCell) await this.page.getByRole("combobox", { name: "Kind of cell" }).selectOption(kindOfCell);
    return this.download("Download");
  }
}

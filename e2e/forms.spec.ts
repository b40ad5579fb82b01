import { expect, type Locator } from "@playwright/test";
import type { Command } from "../src/commands/command.ts";
import { type Field, fieldsOf } from "../src/commands/fields.ts";
import { COMMAND_NAMES, COMMANDS, type CommandName } from "../src/commands/registry.ts";
import type { Vec3 } from "../src/kernel/numerics/vec3.ts";
import type { EditorPage, NamedFile } from "./support/editorPage.ts";
import { type Entry, FORM_CASES, type FormCase } from "./support/formCases.ts";
import { test } from "./support/test.ts";

async function fillField(editor: EditorPage, row: Locator, { control }: Field, entry: Entry): Promise<unknown> {
  const inputs = row.getByRole("textbox");
  const choose = (option: string) => row.locator("select").selectOption(option);
  switch (control.type) {
    case "pick":
      if (entry === "all") return row.getByRole("button", { name: /^All / }).click();
      if (!Array.isArray(entry)) return choose((entry as { group: string }).group);
      await row.locator(".pick").click();
      for (const place of entry) await editor.click(place);
      return undefined;
    case "file":
      return editor.chooseFiles(row.getByRole("button"), entry as NamedFile);
    case "flag":
      return row.getByRole("checkbox").check();
    case "triples":
      await inputs.fill((entry as Vec3[]).map((place) => place.join(" ")).join("\n"));
      // Here Enter would start a new line.
      return inputs.blur();
    default:
      if (control.type === "choice" || (control.type === "text" && control.group === "existing"))
        return choose(entry as string);
      for (const [i, value] of [entry as string | number | Vec3].flat().entries()) await inputs.nth(i).fill(`${value}`);
      return undefined;
  }
}

/** Leaves the project as it found it. */
async function applyForm(editor: EditorPage, name: CommandName): Promise<void> {
  const { title, query, args, form: layout }: Command = COMMANDS[name];
  const { on, fill = {} }: FormCase = FORM_CASES[name];
  const form = await editor.command(title);
  if (layout.rare?.some((key) => key in fill)) await form.getByText("More options").click();
  const fields = new Map(fieldsOf(args).map((field) => [field.key, field]));
  for (const [key, entry] of Object.entries(fill))
    await fillField(editor, form.locator(`[data-argument="${key}"]`), fields.get(key)!, entry!);
  await editor.apply();
  if (query) return expect(editor.page.getByRole("article", { name: `Result of ${title}` })).toBeAttached();
  await expect(editor.button(`Go to step ${on.length + 1}, ${title}`)).toBeAttached();
  await editor.page.keyboard.press("ControlOrMeta+z");
  await expect(editor.section("Steps").getByRole("listitem")).toHaveCount(on.length);
  await editor.idle();
}

test("every command's form is opened from the ribbon, filled in and applied", async ({ editor }) => {
  test.setTimeout(600_000);
  expect(Object.keys(FORM_CASES).toSorted()).toEqual(COMMAND_NAMES.toSorted());
  for (const project of new Set(Object.values(FORM_CASES).map(({ on }) => on))) {
    const names = COMMAND_NAMES.filter((name) => FORM_CASES[name].on === project);
    if (project.length > 0) await editor.runScript(names[0], project);
    for (const name of names) await test.step(name, () => applyForm(editor, name));
  }
});

import { test as base, expect } from "@playwright/test";
import { EditorPage } from "./editorPage.ts";

/** Gives each test a fresh editor, and fails it if anything is logged as an error. */
export const test = base.extend<{ editor: EditorPage }>({
  async editor({ page, context }, run) {
    const errors: string[] = [];
    context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    context.on("weberror", (error) => errors.push(error.error().message));
    await page.goto("./");
    await run(new EditorPage(page));
    expect(errors).toEqual([]);
  },
});

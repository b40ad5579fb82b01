import { expect } from "@playwright/test";
import { test } from "./support/test.ts";

test("nothing in the header runs off the window, from 1024 pixels up", async ({ editor, page }) => {
  await editor.runScript("a project with a name that is far too long for any title bar", [{ do: "addBox" }]);
  for (const width of [1024, 1212, 1440, 1920]) {
    await page.setViewportSize({ width, height: 720 });
    for (const tab of await page.getByRole("banner").getByRole("tab").all()) {
      await tab.click();
      const overflows = await page
        .locator(".titlebar, .ribbon-row, .ribbon, .next-step")
        .evaluateAll((rows) => rows.map((row) => row.scrollWidth - row.clientWidth));
      expect.soft(overflows, `${await tab.innerText()} at ${width}`).toEqual([0, 0, 0, 0]);
    }
  }
});

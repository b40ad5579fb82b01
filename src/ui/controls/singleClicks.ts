/**
 * Makes a double-click on a button count as one click. The second would act again, and often on something else: a row
 * that has moved up, or a button that has taken the place of the first. A button that is meant to be pressed again and
 * again, such as Undo, is marked `data-repeats`.
 */
export function ignoreSecondClicks(): void {
  window.addEventListener(
    "click",
    (event) => {
      const button = event.target instanceof Element && event.target.closest("button");
      if (event.detail < 2 || !button || button.closest("[data-repeats]")) return;
      event.preventDefault();
      event.stopPropagation();
    },
    true,
  );
}

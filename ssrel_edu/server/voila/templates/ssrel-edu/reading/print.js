// Returns a function that prints the whole lesson, once Python has drawn the panels that still wait.
function offerPrinting(lesson) {
  const PATIENCE_MS = 120000;
  const unfinished = () => lesson.querySelectorAll(".ssrel-waiting, .ssrel-pending").length;
  const notice = document.createElement("div");
  notice.id = "ssrel-printing";
  notice.role = "status";

  async function printWhole() {
    if (notice.isConnected) return;
    document.body.append(notice);
    const end = Date.now() + PATIENCE_MS;
    while (unfinished() && Date.now() < end && !document.getElementById("kernel-lost")) {
      dispatchEvent(new Event("ssrel-draw-all")); // heard by the kernel's link to the page
      const text = `Drawing the pictures before printing: ${unfinished()} to go.`;
      if (notice.textContent !== text) notice.textContent = text;
      await new Promise((wake) => setTimeout(wake, 200));
    }
    await Promise.allSettled([...document.images].map((image) => image.decode()));
    notice.remove();
    window.print();
  }

  addEventListener("keydown", (event) => {
    if (event.key !== "p" || !(event.ctrlKey || event.metaKey) || event.altKey || !unfinished()) return;
    event.preventDefault();
    printWhole();
  });

  // The text's folds are printed open. An exercise's solution stays as the reader left it.
  let opened = [];
  addEventListener("beforeprint", () => {
    opened.push(...lesson.querySelectorAll(".jp-RenderedMarkdown details:not([open])"));
    opened.forEach((fold) => (fold.open = true));
  });
  addEventListener("afterprint", () => opened.splice(0).forEach((fold) => (fold.open = false)));

  return printWhole;
}

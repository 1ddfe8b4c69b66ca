// A formula, table or listing that is too wide scrolls in its own box. Say so, and let the keyboard in.
function markOverflow(lesson) {
  const BOXES =
    'mjx-container[display="true"], .jp-RenderedMarkdown :is(table, pre), .ssrel-panel pre, ' +
    ".ssrel-table, .ssrel-source, .ssrel-check .scroll, .jp-RenderedMarkdown";
  const PRINTED_WIDTH = 840;

  function sideCut(box) {
    const hidden = box.scrollWidth - box.clientWidth;
    if (hidden <= 2) return null;
    return box.scrollLeft < hidden - 2 ? "right" : "left";
  }

  function mark(boxes) {
    // All the measuring first, for a single layout.
    const sides = boxes.map(sideCut);
    const widths = boxes.map((box) => box.scrollWidth);
    boxes.forEach((box, index) => {
      if (sides[index] === (box.dataset.cut ?? null)) return;
      if (!sides[index]) return void delete box.dataset.cut;
      box.dataset.cut = sides[index];
      box.tabIndex = 0;
      box.style.setProperty("--printed-scale", Math.min(1, PRINTED_WIDTH / widths[index]));
    });
  }

  const changed = new Set();
  function soon(part) {
    if (!changed.size) {
      requestAnimationFrame(() => {
        mark([...changed].flatMap((each) => [...each.querySelectorAll(BOXES)]));
        changed.clear();
      });
    }
    changed.add(part);
  }
  new MutationObserver((changes) => {
    for (const { target } of changes) soon(target.closest("[cell-index]") ?? lesson);
  }).observe(lesson, { subtree: true, childList: true, attributeFilter: ["open"] });
  new ResizeObserver(() => soon(lesson)).observe(lesson);
  lesson.addEventListener("scroll", ({ target }) => target.matches(BOXES) && mark([target]), true);
}

// A formula, table or listing that is too wide scrolls in its own box. Say so, and let the keyboard in.
function markOverflow(lesson) {
  const BOXES =
    'mjx-container[display="true"], .jp-RenderedMarkdown :is(table, pre), .ssrel-panel pre, ' +
    ".ssrel-table, .ssrel-source";

  function sideCut(box) {
    const hidden = box.scrollWidth - box.clientWidth;
    if (hidden <= 2) return null;
    return box.scrollLeft < hidden - 2 ? "right" : "left";
  }

  function mark(boxes) {
    const sides = boxes.map(sideCut); // all the measuring first, for a single layout
    boxes.forEach((box, index) => {
      if (sides[index] === (box.dataset.cut ?? null)) return;
      if (sides[index]) box.dataset.cut = sides[index];
      else delete box.dataset.cut;
      if (sides[index]) box.tabIndex = 0;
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

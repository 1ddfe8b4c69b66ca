(selector) => {
  const root = document.querySelector(selector);
  const found = [];
  const report = (kind, text) => found.push(`${kind}: ${text.trim().slice(0, 160)}`);
  const each = (query, visit) => root.querySelectorAll(query).forEach(visit);

  const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const { data, parentElement } = texts.currentNode;
    if (/Traceback \(most recent|Error displaying widget|model not found/.test(data)) {
      report("error", data);
    }
    if (parentElement.closest("script, style, code, pre, textarea, mjx-container, .cm-editor")) continue;
    if (/\$[^$]+\$|\$\$|\\\(|\\\[|\\[a-z]+\{/.test(data)) report("raw mathematics", data);
  }
  each("mjx-merror, mjx-container mjx-mtext[style*='red']", (node) =>
    report("bad mathematics", node.closest("mjx-container").textContent || node.title));
  each("[data-mime-type='application/vnd.jupyter.stderr'], [data-mime-type$='.error']", (node) =>
    report("error", node.textContent));
  each(".jupyter-widgets-error-widget, .jupyter-widgets-disconnected", (node) =>
    report("broken widget", node.textContent));

  each("img", (image) => {
    if (!image.checkVisibility()) return;
    const near = image.closest(".jp-Cell")?.innerText ?? "";
    const label = image.closest("[aria-label]")?.ariaLabel;
    if (!/\w+ \w+/.test(image.alt || label || "") || /^No description/.test(image.alt)) {
      report("picture with no text alternative", near);
    }
    if (image.complete && !image.naturalWidth) report("broken picture", image.alt || near);
  });

  // A formula, table or listing may scroll inside its own box. Nothing else may stick out.
  const scrolls = "mjx-container[display], table, pre, .cm-editor";
  const edge = document.documentElement.clientWidth + 1;
  const wide = new Set();
  for (const node of [document.documentElement, document.body, root]) {
    if (node.scrollWidth > edge) report("overflow", `the page is ${node.scrollWidth} px wide`);
  }
  each("p, li, img, button, input, select, label, mjx-container, .widget-readout", (node) => {
    if (node.checkVisibility() && !node.closest(scrolls) && node.getBoundingClientRect().right > edge) {
      wide.add(node.closest(".jp-Cell") ?? node);
    }
  });
  wide.forEach((cell) => report("overflow", cell.innerText));
  return found;
}

// ipywidgets gives a slider no name, and reports a log slider's exponent as its value.
function describeSliders(model, signal) {
  function put(element, name, value) {
    if (element.getAttribute(name) !== String(value)) element.setAttribute(name, value);
  }

  function describe(slider) {
    const handle = slider.querySelector("[role=slider]");
    const track = slider.querySelector(".noUi-target")?.noUiSlider;
    const readout = slider.querySelector(".widget-readout");
    if (!handle || !track || !readout) return;
    const label = slider.querySelector(".widget-label").textContent.trim();
    const isLog = slider.classList.contains("ssrel-log");
    const real = (position) => Number((isLog ? 10 ** position : position).toPrecision(isLog ? 3 : 12));
    put(handle, "aria-label", label);
    put(handle, "aria-valuemin", real(track.options.range.min));
    put(handle, "aria-valuemax", real(track.options.range.max));
    put(handle, "aria-valuenow", real(track.get(true)));
    // The readout is text that the reader may be in the middle of typing.
    if (readout !== document.activeElement) put(handle, "aria-valuetext", readout.textContent);
    put(readout, "role", "textbox");
    put(readout, "aria-label", `Type a value for ${label}`);
  }

  const SLIDER = ".ssrel-panel .widget-slider";
  const watcher = new MutationObserver((changes) => {
    const changed = new Set();
    for (const { target, addedNodes } of changes) {
      const slider = target.closest?.(SLIDER);
      if (slider) changed.add(slider);
      for (const node of addedNodes) {
        if (node.matches?.(SLIDER)) changed.add(node);
        node.querySelectorAll?.(SLIDER).forEach((inside) => changed.add(inside));
      }
    }
    changed.forEach(describe);
    watcher.takeRecords(); // our own changes
  });
  document.querySelectorAll(SLIDER).forEach(describe);
  const attributeFilter = ["aria-valuenow", "class"]; // ssrel-log is added after a view is shown
  watcher.observe(document.body, { subtree: true, childList: true, attributeFilter });
  signal.addEventListener("abort", () => watcher.disconnect());
}

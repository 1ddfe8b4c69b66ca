// Shows a page while it is still arriving: the text at once, then what is in view, then the rest.
window.ssrelOpening = (() => {
  const PENDING = "ssrel-pending";
  const NO_MATHS = "mathjax_ignore";
  const page = document.getElementById("rendered_cells");
  const sleep = (ms) => new Promise((wake) => setTimeout(wake, ms));
  const announce = (name) => document.dispatchEvent(new Event(name));

  // A turn for the reader's keys and the kernel's replies. A hidden tab's timers are too slow.
  function giveWay() {
    if (document.hidden) return Promise.resolve();
    if (!window.requestIdleCallback) return sleep(10);
    return new Promise((wake) => requestIdleCallback(wake, { timeout: 100 }));
  }

  // Voilà starts on `load`, which comes only after the last cell. Start it as soon as it asks.
  function startVoila() {
    window.addEventListener = (type, listener, ...options) =>
      type === "load"
        ? void setTimeout(listener)
        : EventTarget.prototype.addEventListener.call(window, type, listener, ...options);
  }
  let restored;
  const started = new Promise((resolve) =>
    Object.defineProperty(window, "jupyterapp", {
      configurable: true,
      set(app) {
        Object.defineProperty(window, "jupyterapp", { value: app, writable: true });
        delete window.addEventListener;
        if (app.widgetManager) restored = followRunningKernel(app.widgetManager);
        resolve(app);
      },
    }),
  );

  function bundle(output) {
    if (output.data) return output.data;
    const text = output.text ?? output.traceback.join("\n");
    return { [`application/vnd.jupyter.${output.name ?? "stderr"}`]: text };
  }

  async function render(rendermime, output, area) {
    const model = rendermime.createModel({ ...output, data: bundle(output), trusted: true });
    const type = rendermime.preferredMimeType(model.data, "any");
    if (!type) return;
    const renderer = rendermime.createRenderer(type);
    const host = area.appendChild(document.createElement("div"));
    host.className = "jp-OutputArea-child";
    renderer.addClass("jp-OutputArea-output");
    renderer.node.dataset.mimeType = type;
    renderer.constructor.attach(renderer, host);
    await renderer.renderModel(model).catch((error) => {
      host.textContent = `This output cannot be shown: ${error.message}`;
    });
  }

  async function fill(cell, outputs) {
    const rendermime = (await started).widgetManager?.rendermime;
    if (!rendermime || !outputs.length) return;
    const code = cell.querySelector(".jp-CodeCell");
    code.classList.remove("jp-mod-noOutputs");
    code.insertAdjacentHTML(
      "beforeend",
      '<div class="jp-Cell-outputWrapper"><div class="jp-OutputArea jp-Cell-outputArea"></div></div>',
    );
    const area = code.lastElementChild.firstElementChild;
    const drawn = Promise.all(outputs.map((output) => render(rendermime, output, area)));
    // A widget whose model never comes must not keep the later cells waiting.
    await Promise.race([drawn, restored.then(() => sleep(1000))]);
    await giveWay();
  }

  // Formulas cost more than all else on the page, so those out of view wait for the first output.
  async function typeset(texts, firstOutput) {
    const typesetter = (await started).widgetManager?.rendermime.latexTypesetter;
    const distance = (text) => {
      const { top, bottom } = text.getBoundingClientRect();
      return Math.max(0, top - innerHeight, -bottom);
    };
    let othersMayStart = false;
    firstOutput.then(() => (othersMayStart = true));
    while (texts.length) {
      const distances = texts.map(distance);
      const nearest = Math.min(...distances);
      if (nearest > 0 && !othersMayStart) {
        await Promise.race([firstOutput, sleep(200)]);
        continue;
      }
      const [text] = texts.splice(distances.indexOf(nearest), 1);
      text.classList.remove(NO_MATHS);
      await typesetter?.typeset(text);
      text.classList.remove(PENDING);
      await giveWay();
    }
  }

  let shown = Promise.resolve();
  let firstShown;
  const firstOutput = new Promise((resolve) => (firstShown = resolve));

  function cellRan(index, outputs) {
    const cell = page.querySelector(`[cell-index="${index}"]`);
    shown = shown
      .then(() => fill(cell, outputs))
      .catch(console.error)
      .then(() => {
        cell.classList.remove(PENDING);
        if (outputs.length) firstShown();
      });
  }

  function textArrived() {
    const cells = [...page.querySelectorAll(".jp-CodeCell")].map((c) => c.closest("[cell-index]"));
    const texts = [...page.querySelectorAll(".jp-MarkdownOutput")];
    texts.forEach((text) => text.classList.add(NO_MATHS));
    const formulas = texts.filter((text) => /[$\\]/.test(text.textContent));
    [...cells, ...formulas].forEach((part) => part.classList.add(PENDING));
    document.getElementById("loading").remove();
    page.style.display = "";
    startVoila();
    announce("ssrel-text");

    // After an error no further cell runs.
    const outputs = new Promise((end) => document.addEventListener("DOMContentLoaded", end))
      .then(() => shown)
      .then(() => {
        cells.forEach((cell) => cell.classList.remove(PENDING));
        firstShown();
      });
    Promise.all([outputs, typeset(formulas, firstOutput)]).then(() => announce("ssrel-ready"));
  }

  return { textArrived, cellRan };
})();

(() => {
  // Voilà writes this element into the page as soon as the kernel has started.
  const session = () => JSON.parse(document.getElementById("jupyter-config-data")?.text ?? "null");

  function stopKernel() {
    const config = session();
    if (!config) return;
    const form = new FormData();
    form.append("_xsrf", document.cookie.match(/\b_xsrf=([^;]*)/)?.[1] ?? "");
    navigator.sendBeacon(`${config.baseUrl}voila/api/shutdown/${config.kernelId}`, form);
  }
  // Voilà does this on `beforeunload`, but phones never send that event, and it does not listen
  // until the page has loaded.
  addEventListener("pagehide", stopKernel);
  addEventListener("beforeunload", () => document.readyState === "complete" || stopKernel());

  // The Back button can restore a page whose kernel has gone.
  addEventListener("pageshow", (event) => event.persisted && location.reload());

  // The widget manager polls for a model for two seconds, and then gives up without a last look.
  // If the model arrives while the page is busy with its mathematics, the widget is lost. Voilà
  // publishes its app just before it asks for the first model, so add that last look then.
  Object.defineProperty(window, "jupyterapp", {
    configurable: true,
    set(app) {
      Object.defineProperty(window, "jupyterapp", { value: app, writable: true });
      const manager = app.widgetManager;
      if (!manager) return;
      const find = manager.get_model.bind(manager);
      manager.get_model = (id) =>
        find(id).catch((error) => (manager.has_model(id) ? find(id) : Promise.reject(error)));
    },
  });

  // Without a kernel the sliders still slide, but nothing happens. Say so.
  async function checkKernel() {
    const config = session();
    if (!config || document.hidden) return;
    const url = `${config.baseUrl}api/kernels/${config.kernelId}?no_track_activity=1`;
    const alive = await fetch(url).then((reply) => reply.ok, () => false);
    const shown = document.getElementById("kernel-lost");
    if (alive) shown?.remove();
    else if (!shown) {
      document.body.insertAdjacentHTML(
        "afterbegin",
        '<div id="kernel-lost" role="alert">This page has lost its connection to Python, ' +
          "so the controls do nothing. Reload it to start again.</div>",
      );
    }
  }
  setInterval(checkKernel, 30000);
  addEventListener("focus", checkKernel);
})();

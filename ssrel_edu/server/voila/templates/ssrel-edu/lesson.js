(() => {
  // This element comes with the page's text.
  const session = () => JSON.parse(document.getElementById("jupyter-config-data")?.text ?? "null");
  const xsrfToken = () => document.cookie.match(/\b_xsrf=([^;]*)/)?.[1] ?? "";

  function stopKernel() {
    const config = session();
    if (!config) return;
    const form = new FormData();
    form.append("_xsrf", xsrfToken());
    navigator.sendBeacon(`${config.baseUrl}voila/api/shutdown/${config.kernelId}`, form);
  }
  // Voilà does this on `beforeunload`, but phones never send that event, and it does not listen
  // until the page has loaded.
  addEventListener("pagehide", stopKernel);
  addEventListener("beforeunload", () => document.readyState === "complete" || stopKernel());

  // The Back button can restore a page whose kernel has gone.
  addEventListener("pageshow", (event) => event.persisted && location.reload());

  // Without a kernel the sliders still slide, but nothing happens. Say so.
  function sayLost(lost) {
    const shown = document.getElementById("kernel-lost");
    if (!lost) shown?.remove();
    else if (!shown) {
      document.body.insertAdjacentHTML(
        "afterbegin",
        '<div id="kernel-lost" role="alert">This page has lost its connection to Python, ' +
          "so the controls do nothing. Reload it to start again.</div>",
      );
    }
  }

  // A hub restarts a kernel that dies. The new one answers, but has none of the page's widgets.
  let died = false;
  document.addEventListener("ssrel-kernel-died", () => sayLost((died = true)));

  async function checkKernel() {
    const config = session();
    if (!config || document.hidden) return;
    const url = `${config.baseUrl}api/kernels/${config.kernelId}?no_track_activity=1`;
    const headers = { "X-XSRFToken": xsrfToken() }; // JupyterHub wants it even for a read
    const alive = await fetch(url, { headers }).then((reply) => reply.ok, () => false);
    sayLost(died || !alive);
  }
  setInterval(checkKernel, 30000);
  addEventListener("focus", checkKernel);
})();

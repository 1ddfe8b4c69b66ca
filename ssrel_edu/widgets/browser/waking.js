// Ask Python for each waiting panel as the reader nears it. A browser cannot wait for pictures once
// it has begun to print, so the rest are asked for one by one while the reader leaves the page alone.
function wakePanels(model, signal) {
  const QUIET_MS = 3000;
  const waiting = document.getElementsByClassName("ssrel-waiting");
  const asked = new Set();
  let touched = performance.now();
  let askedAt = null;
  let timer;

  function wake(placeholder) {
    const ticket = Number(placeholder.dataset.ticket);
    if (!asked.has(ticket)) model.send({ wake: ticket });
    asked.add(ticket);
    askedAt ??= performance.now();
  }

  function wakeNextIfQuiet() {
    const quietIn = touched + QUIET_MS - performance.now();
    if (quietIn > 0) timer = setTimeout(wakeNextIfQuiet, quietIn);
    else if (waiting.length) wake(waiting[0]);
  }

  const nearby = new IntersectionObserver(
    (entries) => entries.forEach(({ target, isIntersecting }) => isIntersecting && wake(target)),
    { rootMargin: "100% 0px" },
  );

  let known = "";
  function update() {
    const tickets = [...waiting].map(({ dataset }) => dataset.ticket).join();
    if (tickets === known) return;
    known = tickets;
    nearby.disconnect();
    for (const placeholder of waiting) nearby.observe(placeholder);
    // Rest as long as the last one took, so that a busy server is asked less often.
    const rest = askedAt === null ? 0 : performance.now() - askedAt;
    askedAt = null;
    clearTimeout(timer);
    timer = setTimeout(wakeNextIfQuiet, rest);
  }
  const watcher = new MutationObserver(update);
  watcher.observe(document.body, { subtree: true, childList: true });
  update();

  for (const type of ["keydown", "pointerdown", "pointermove", "input"]) {
    const note = (event) => event.buttons === 0 || (touched = performance.now());
    addEventListener(type, note, { capture: true, signal });
  }
  for (const type of ["beforeprint", "ssrel-draw-all"]) {
    addEventListener(type, () => [...waiting].forEach(wake), { signal });
  }
  signal.addEventListener("abort", () => {
    clearTimeout(timer);
    watcher.disconnect();
    nearby.disconnect();
  });
}

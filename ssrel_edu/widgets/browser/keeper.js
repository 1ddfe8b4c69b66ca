// The browser's end of keeper.py: local storage, the Load button, and text that Python has missed.

const SILENCE = 8000; // ms without word from Python before typed text is called unsaved

function tell(model, message, buffers) {
  try {
    model.send(message, undefined, buffers);
  } catch (error) {
    console.warn(error); // the kernel has gone; what is typed must still be stored
  }
}

// Storage, with what it refuses held back and offered again at the next change.
function openStorage(model, prefix) {
  const pending = new Map();
  let refusal = "";

  function attempt(action) {
    let now = "";
    try {
      action();
    } catch (error) {
      const full = error.name === "QuotaExceededError";
      now = full ? "this browser's storage is full" : "this browser refuses to store anything";
    }
    if (now !== refusal) tell(model, { refusal: (refusal = now) });
    return !now;
  }

  const stored = {};
  attempt(() => {
    for (const key of Object.keys(localStorage)) {
      if (key.startsWith(prefix)) stored[key] = localStorage.getItem(key);
    }
    localStorage.setItem(`${prefix}trial`, "x".repeat(200));
    localStorage.removeItem(`${prefix}trial`);
  });
  tell(model, { stored, opening: true });

  return (changes) => {
    for (const [key, value] of changes) pending.set(key, value);
    return attempt(() => {
      // Removals come first, since they make room.
      for (const [key, value] of pending) if (value === null) localStorage.removeItem(key);
      for (const [key, value] of pending) if (value !== null) localStorage.setItem(key, value);
      pending.clear();
    });
  };
}

// With Python gone, the download must still hold what was typed since.
function addToDownload(sitting, entry) {
  for (const link of document.querySelectorAll(`a[data-sitting="${sitting}"]`)) {
    const [type, content] = link.href.split(",");
    const work = JSON.parse(decodeURIComponent(content));
    work.entries = [...work.entries.filter(({ id }) => id !== entry.id), entry];
    link.href = `${type},${encodeURIComponent(JSON.stringify(work, null, 1))}`;
  }
}

// While a page is still building its widgets it drops Python's updates to them, and the restored
// work with them. So nothing is said to Python until a card is there.
function initialize({ model }) {
  const stop = new AbortController();
  const startIfShown = () => {
    if (!document.querySelector(".ssrel-work .ssrel-styles")) return;
    watcher.disconnect();
    start(model, stop.signal);
  };
  const watcher = new MutationObserver(startIfShown);
  watcher.observe(document.body, { childList: true, subtree: true });
  startIfShown();
  return () => {
    watcher.disconnect();
    stop.abort();
  };
}

function start(model, signal) {
  // A JupyterLab window also holds the cards of other kernels, dead ones among them.
  const { sitting, prefix, longestText } = model.get("settings");
  const listen = (event, react) => addEventListener(event, react, { signal });
  const store = prefix && openStorage(model, prefix);
  const typed = new Map(); // Python's copy of a text may lag behind these
  let silence;

  model.on("msg:custom", ({ changes }) => {
    for (const [key, value] of Object.entries(changes)) if (value === null) typed.delete(key);
    const isStale = ([key, value]) => typed.has(key) && typed.get(key) !== JSON.parse(value).response;
    store(Object.entries(changes).filter((change) => !isStale(change)));
  });

  listen("storage", ({ key, newValue }) => {
    if (prefix && key?.startsWith(prefix) && key !== `${prefix}trial`) {
      tell(model, { stored: { [key]: newValue } });
    }
  });
  listen("focus", () => {
    const isShown = document.querySelector(`[data-sitting="${sitting}"]`);
    if (!prefix && isShown) tell(model, {}); // another kernel may have changed the file
  });

  listen("input", ({ target }) => {
    const box = target.closest?.(".ssrel-written");
    const title = box?.querySelector("[data-exercise]");
    const draft = title?.dataset.sitting === sitting && model.get("drafts")[title.dataset.exercise];
    if (!draft) return;
    const time = new Date(Math.max(Date.now(), Date.parse(draft.entry.time))).toISOString();
    const response = [...target.value].slice(0, longestText).join("");
    const entry = { ...draft.entry, time, response };
    addToDownload(sitting, entry);
    typed.set(draft.key, response);
    if (store && store([[draft.key, JSON.stringify(entry)]])) return;
    silence ??= setTimeout(() => box.classList.add("ssrel-unheard"), SILENCE);
  });

  model.on("change:revision", () => {
    clearTimeout(silence);
    silence = undefined;
    for (const box of document.querySelectorAll(`.ssrel-unheard:has([data-sitting="${sitting}"])`)) {
      box.classList.remove("ssrel-unheard");
    }
    setTimeout(() => document.dispatchEvent(new Event("ssrel-progress")), 100);
  });
}

function render({ model, el }) {
  const input = Object.assign(document.createElement("input"), { type: "file", hidden: true });
  input.accept = ".json,application/json";
  input.onchange = async () => {
    const [file] = input.files;
    if (!file) return;
    // One byte over the limit is enough for Python to refuse it.
    const content = await file.slice(0, model.get("settings").largestFile + 1).arrayBuffer();
    tell(model, { file: file.name }, [content]);
    input.value = "";
  };
  const button = document.createElement("button");
  button.className = "jupyter-button";
  button.textContent = "Load my answers";
  button.onclick = () => input.click();
  el.append(button, input);
}

export default { initialize, render };

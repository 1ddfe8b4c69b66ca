// The reader's place: a cell and how far down it, since heights change as pictures arrive.
function keepPlace(lesson) {
  const KEY = `ssrel-edu place ${location.pathname}`;
  const top = (element) => element.getBoundingClientRect().top + scrollY;

  function here() {
    if (!scrollY) return { cell: 0, part: 0 };
    for (const [cell, element] of [...lesson.children].entries()) {
      const box = element.getBoundingClientRect();
      if (box.height && box.bottom > 0) return { cell, part: -box.top / box.height };
    }
    return { cell: 0, part: 0 };
  }

  function heightOf({ cell, part }) {
    const element = lesson.children[cell];
    return cell && element ? top(element) + part * element.offsetHeight : 0;
  }

  function anchor() {
    const name = location.hash.slice(1);
    let decoded = name;
    try {
      decoded = decodeURIComponent(name);
    } catch {} // a stray % in the address
    const named = document.getElementById(name) ?? document.getElementById(decoded);
    return named ?? (name === "Exercises" ? lesson.querySelector(".ssrel-exercise") : null);
  }

  // Stay on a target while the page grows round it, until the reader moves.
  let held = null;
  function hold(move) {
    held = { move };
    settle();
  }
  function settle() {
    if (!held) return;
    held.move();
    Object.assign(held, { y: scrollY, height: lesson.offsetHeight });
  }
  const goTo = (place) => hold(() => scrollTo(0, heightOf(place)));
  for (const type of ["wheel", "touchstart", "keydown", "pointerdown"]) {
    addEventListener(type, () => (held = null), { capture: true, passive: true });
  }
  new ResizeObserver(() => {
    // Voilà moves the lesson as it starts. The document must not collapse in between.
    document.body.style.minHeight = `${lesson.offsetHeight}px`;
    settle();
  }).observe(lesson);

  function save() {
    if (held) return;
    history.replaceState({ ...history.state, place: here() }, "");
    try {
      localStorage.setItem(KEY, JSON.stringify(here()));
    } catch {} // storage is refused or full: only a later visit loses its place
  }
  let saving;
  addEventListener("scroll", () => {
    if (held?.height === lesson.offsetHeight && Math.abs(held.y - scrollY) > 1) held = null;
    clearTimeout(saving);
    saving = setTimeout(save, 300);
  });
  addEventListener("click", ({ target }) => target.closest?.("a[href]") && save(), true);

  function arrive() {
    clearTimeout(saving);
    if (history.state?.place) goTo(history.state.place);
    else if (location.hash) hold(() => anchor()?.scrollIntoView());
    else held = null;
  }
  history.scrollRestoration = "manual";
  addEventListener("popstate", arrive);
  arrive();

  function lastVisit() {
    if (held) return null;
    try {
      const place = JSON.parse(localStorage.getItem(KEY));
      return place?.cell > 2 ? place : null;
    } catch {
      return null;
    }
  }

  // Go to a heading as its own link would, and take the keyboard there.
  function visit(heading) {
    save();
    history.pushState(null, "", `#${heading.id}`);
    hold(() => (heading.matches("h1") ? scrollTo(0, 0) : heading.scrollIntoView()));
    heading.tabIndex = -1;
    heading.focus({ preventScroll: true });
  }

  function goBack(place) {
    history.pushState({ place }, "", location.pathname + location.search);
    goTo(place);
  }

  return { here, visit, goBack, lastVisit: lastVisit() };
}

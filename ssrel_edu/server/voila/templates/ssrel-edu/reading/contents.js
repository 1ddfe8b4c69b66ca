// The contents list: beside the lesson in a wide window, and folded into a bar in a narrow one.
function showContents(lesson, place, print) {
  const OPTIONAL = /^Optional:\s*/;
  const wide = matchMedia("(min-width: 1200px)");
  const nav = document.createElement("nav");
  nav.id = "ssrel-contents";
  nav.ariaLabel = "Contents";
  nav.hidden = true;
  nav.innerHTML = `
    <details>
      <summary>Contents<span></span></summary>
      <div>
        <button type="button">Print</button>
        <ol></ol>
        <p id="ssrel-optional" hidden>Optional</p>
        <ol aria-labelledby="ssrel-optional" hidden></ol>
        <ol hidden></ol>
      </div>
    </details>
    <button type="button" class="ssrel-return" hidden>↩ Back to my place</button>`;
  document.body.prepend(nav);
  const [fold, back] = nav.children;
  const [main, optional, closing] = nav.querySelectorAll("ol");
  const sections = [];

  const rest = () => (fold.open = wide.matches);
  wide.addEventListener("change", rest);
  rest();
  addEventListener("pointerdown", ({ target }) => wide.matches || nav.contains(target) || rest());
  nav.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape" || wide.matches) return;
    rest();
    fold.firstElementChild.focus();
  });
  fold.querySelector("button").addEventListener("click", () => (wide.matches || rest(), print()));

  // The place is that before a run of jumps, and a reader who has come back has no need of it.
  let left = place.lastVisit;
  let arrived = null;
  back.hidden = !left;
  back.addEventListener("click", () => {
    place.goBack(left);
    left = null;
    back.hidden = true;
  });

  function jump(event, heading) {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const from = place.here();
    if (from.cell && !(left && from.cell === arrived)) left = from;
    back.hidden = !left;
    if (!wide.matches) rest();
    place.visit(heading);
    arrived = place.here().cell;
  }

  function add(heading) {
    const words = heading.cloneNode(true);
    words.querySelector(".anchor-link").remove();
    const title = words.textContent.replace(/[$\\]/g, "").trim();
    const isOptional = OPTIONAL.test(title);
    const list = isOptional ? optional : optional.hidden ? main : closing;
    const item = list.appendChild(document.createElement("li"));
    const link = item.appendChild(document.createElement("a"));
    link.href = `#${heading.id}`;
    const label = title.replace(OPTIONAL, "").replace(/^[a-z]/, (first) => first.toUpperCase());
    link.append(label, document.createElement("small"));
    link.addEventListener("click", (event) => jump(event, heading));
    list.hidden = false;
    optional.previousElementSibling.hidden = optional.hidden;
    sections.push({ heading, link, label });
    nav.hidden = sections.length < 3;
  }

  function sectionOf(element) {
    const precedes = ({ heading }) =>
      heading.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING;
    return sections.findLast(precedes);
  }

  function showAnswered() {
    const questions = [...lesson.getElementsByClassName("ssrel-question")];
    const bySection = questions.map(sectionOf);
    for (const section of sections) {
      const own = questions.filter((_, index) => bySection[index] === section);
      const answered = own.filter((question) => question.matches(".ssrel-answered")).length;
      const tally = section.link.lastChild;
      const done = own.length > 0 && answered === own.length;
      const text = own.length ? ` ${done ? "✓ " : ""}${answered} of ${own.length} answered` : "";
      if (tally.textContent !== text) tally.textContent = text;
      tally.classList.toggle("ssrel-done", done);
    }
  }

  function showWhere() {
    const atEnd = scrollY > 0 && scrollY + innerHeight > document.body.offsetHeight - 2;
    const line = atEnd ? innerHeight : Math.min(innerHeight / 4, 120);
    const passed = ({ heading }) => heading.getBoundingClientRect().top < line;
    const current = sections.findLast(passed) ?? sections[0];
    if (!current || current.link.ariaCurrent) return;
    for (const { link } of sections) link.ariaCurrent = link === current.link ? "location" : null;
    fold.querySelector("summary span").textContent = current.label;
    // A list longer than the window follows the reader.
    const { top, bottom } = current.link.getBoundingClientRect();
    if (wide.matches) nav.scrollBy(0, Math.min(0, top - 60) + Math.max(0, bottom + 60 - innerHeight));
  }

  let due = null;
  function update() {
    due = null;
    // A heading's link is its last part to arrive.
    const links = [...lesson.querySelectorAll(".jp-RenderedMarkdown > :is(h1, h2) > .anchor-link")];
    links.slice(sections.length).forEach((link) => add(link.parentElement));
    showAnswered();
    showWhere();
  }
  const soon = () => (due ??= setTimeout(update, sections.length ? 250 : 0));
  new MutationObserver(soon).observe(lesson, { subtree: true, childList: true, attributeFilter: ["class"] });
  addEventListener("scroll", showWhere, { passive: true });
  update();
}

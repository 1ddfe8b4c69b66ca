// Mark the lesson while a slider is being moved, so that the browser may skip the cells out of view.
// At other times every cell is laid out, for anchors, screen readers and the cues on wide formulas.
function markSliding(lesson) {
  const REST_MS = 800;
  let timer;
  const stop = () => lesson.classList.remove("ssrel-sliding");

  function slide({ target, buttons }) {
    const dragging = buttons && lesson.classList.contains("ssrel-sliding");
    if (buttons === 0 || !(dragging || target.closest(".noUi-target"))) return;
    if (!lesson.classList.contains("ssrel-sliding")) lesson.classList.add("ssrel-sliding");
    clearTimeout(timer);
    timer = setTimeout(stop, REST_MS);
  }

  for (const type of ["keydown", "pointermove"]) lesson.addEventListener(type, slide, true);
  addEventListener("resize", stop);
}

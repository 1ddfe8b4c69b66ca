// A message too large for the server closes the page's connection in silence, so an oversized
// file must be stopped here. It is swapped for an empty one, marked for Python to refuse.
(limit, mark) => {
  if (window.ssrelSizeGuard) return;
  window.ssrelSizeGuard = true;

  const swap = ({ target }) => {
    const file = target.files[0];
    if (!file || file.size <= limit) return;
    const standIn = new DataTransfer();
    standIn.items.add(new File([], file.name, { type: mark }));
    target.files = standIn.files;
  };

  // The upload button keeps its <input> out of the page. It shows only as the button clicks it.
  window.addEventListener("click", ({ target }) => {
    if (!target.closest?.(".ssrel-upload")) return;
    HTMLInputElement.prototype.click = function () {
      this.addEventListener("change", swap, true);
      HTMLElement.prototype.click.call(this);
    };
    setTimeout(() => delete HTMLInputElement.prototype.click);
  }, true);

  window.addEventListener("paste", (event) => {
    const box = event.target;
    if (!box.closest?.(".ssrel-paste")) return;
    const kept = box.value.slice(0, box.selectionStart) + box.value.slice(box.selectionEnd);
    const tooLarge = new Blob([JSON.stringify(kept + event.clipboardData.getData("text"))]).size > limit;
    box.setCustomValidity(tooLarge ? `That is too much to paste: the limit is ${limit / 1e6} MB.` : "");
    if (tooLarge) {
      event.preventDefault();
      box.reportValidity();
    }
  }, true);
}

// A message too large for the server closes the page's connection in silence, so an oversized
// file must be stopped here. It is swapped for an empty one, marked for Python to refuse.
function guardUploads(model, signal) {
  const limit = () => model.get("upload_limit") || Infinity;

  function swap({ target }) {
    const file = target.files[0];
    if (!file || file.size <= limit()) return;
    const standIn = new DataTransfer();
    standIn.items.add(new File([], file.name, { type: model.get("too_large") }));
    target.files = standIn.files;
  }

  // The upload button keeps its <input> out of the page. It shows only as the button clicks it.
  function watchInput({ target }) {
    if (!target.closest?.(".ssrel-upload") || limit() === Infinity) return;
    HTMLInputElement.prototype.click = function () {
      this.addEventListener("change", swap, true);
      HTMLElement.prototype.click.call(this);
    };
    setTimeout(() => delete HTMLInputElement.prototype.click);
  }

  function checkPaste(event) {
    const box = event.target;
    if (!box.closest?.(".ssrel-paste") || limit() === Infinity) return;
    const kept = box.value.slice(0, box.selectionStart) + box.value.slice(box.selectionEnd);
    const message = new Blob([JSON.stringify(kept + event.clipboardData.getData("text"))]);
    const tooLarge = message.size > limit();
    const refusal = `That is too much to paste: the limit is ${limit() / 1e6} MB.`;
    box.setCustomValidity(tooLarge ? refusal : "");
    if (tooLarge) {
      event.preventDefault();
      box.reportValidity();
    }
  }

  addEventListener("click", watchInput, { capture: true, signal });
  addEventListener("paste", checkPaste, { capture: true, signal });
}

// Sends a file as soon as it is chosen, or dropped anywhere on the page.

const form = document.getElementById("upload");
const input = form.elements.file;
const zone = form.querySelector(".drop");
const status = form.querySelector("[role=status]");

function send() {
  const [file, another] = input.files;
  if (!file) return;
  const limit = Number(input.dataset.maxBytes);
  const refusal =
    (another && "Drop one file at a time.") ||
    (file.size > limit && `${file.name} is over the limit of ${limit / 2 ** 20} MB.`);
  status.className = refusal ? "fault" : "";
  status.textContent = refusal || `Reading ${file.name}…`;
  if (!refusal) form.submit();
}

const carriesFiles = (event) => event.dataTransfer.types.includes("Files");

input.addEventListener("change", send);
addEventListener("dragover", (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  zone.classList.add("over");
});
addEventListener("dragleave", () => zone.classList.remove("over"));
addEventListener("drop", (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  zone.classList.remove("over");
  input.files = event.dataTransfer.files;
  send();
});
// After Back, the same file must count as a change again.
addEventListener("pageshow", (event) => {
  if (!event.persisted) return;
  form.reset();
  status.textContent = "";
});

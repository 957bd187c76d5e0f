// Follows a job until it ends, and then shows its page.

const steps = document.getElementById("steps");
const remark = document.getElementById("remark");
const usualRemark = remark.textContent;
const LONGEST_PAUSE_MS = 2000;

async function hasEnded() {
  const reply = await fetch(steps.dataset.url, { headers: { Accept: "application/json" } });
  if (reply.status === 401 || reply.status === 404) return true;
  if (!reply.ok) throw new Error(reply.statusText);
  const { status } = await reply.json();
  if (status === "succeeded" || status === "failed") return true;
  for (const step of steps.children) {
    if (step.dataset.status === status) step.setAttribute("aria-current", "step");
    else step.removeAttribute("aria-current");
  }
  return false;
}

function say(text) {
  if (remark.textContent !== text) remark.textContent = text;
}

async function follow(pauseMs) {
  try {
    if (await hasEnded()) return location.reload();
    say(usualRemark);
  } catch {
    say("The server is not answering. The job is stored, and this page keeps trying.");
  }
  setTimeout(follow, pauseMs, Math.min(pauseMs * 1.3, LONGEST_PAUSE_MS));
}

follow(150);

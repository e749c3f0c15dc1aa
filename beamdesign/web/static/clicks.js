// A click is lost if what was pressed is drawn again before it is let go, so new results wait for it.

const LONGEST_CLICK = 3000; // ms

let finished = Promise.resolve();

document.addEventListener("pointerdown", ({ target }) => {
  if (!(target instanceof Element && target.closest("button, summary, tr"))) return;
  finished = new Promise(resolve => {
    for (const end of ["click", "pointercancel"]) document.addEventListener(end, () => resolve(), { once: true });
    setTimeout(resolve, LONGEST_CLICK);
  });
});

export const clickFinished = () => finished;

// Adds a slider and a play button to the output that holds this script. Slider.java writes that
// output, and leaves out the comments and the indentation, so a comment needs a line of its own.
(root => {
  const [bar, stage] = root.children;
  const make = (tag, properties, style = "") => {
    const element = Object.assign(document.createElement(tag), properties);
    element.style.cssText = style;
    return element;
  };

  // All frames share one cell of a grid, so that the page does not jump between them.
  function ofElements(elements) {
    stage.style.cssText = "display:grid;grid-template-columns:minmax(0,1fr)";
    for (const element of elements) {
      element.style.cssText = "grid-area:1/1;overflow-x:auto";
    }
    stage.querySelectorAll("[data-formula]").forEach(showTextUntilTypeset);
    return {
      labels: elements.map(element => element.dataset.label),
      delays: elements.map(() => Math.max(100, Math.min(700, 5000 / elements.length))),
      show(k) {
        elements.forEach((element, i) => (element.style.visibility = i === k ? "" : "hidden"));
      },
    };
  }

  // An exported page gets its MathJax from the network, which may not be there.
  function showTextUntilTypeset(formula) {
    const [tex, text] = formula.children;
    const update = () => {
      const typeset = tex.querySelector("mjx-container, .MathJax_CHTML, .MathJax, .MathJax_SVG, .katex");
      tex.style.cssText = typeset ? "" : "height:0;overflow:hidden";
      text.style.display = typeset ? "none" : "";
    };
    new MutationObserver(update).observe(tex, { childList: true, subtree: true });
    update();
  }

  // Each image of a GIF, behind that GIF's header, is a GIF of its own that the browser can decode.
  function split(gif) {
    const byte = at => gif.charCodeAt(at);
    const colours = flags => (flags & 128 ? 3 << ((flags & 7) + 1) : 0);
    const header = gif.slice(0, 13 + colours(byte(10)));
    const parts = [];
    let control = "";
    for (let at = header.length; at < gif.length && gif[at] !== ";"; ) {
      const start = at;
      const isImage = gif[at] === ",";
      at += isImage ? 11 + colours(byte(at + 9)) : 2;
      while (byte(at)) at += byte(at) + 1;
      const block = gif.slice(start, ++at);
      if (isImage) {
        const delay = 10 * (control.charCodeAt(4) + 256 * control.charCodeAt(5));
        parts.push({ delay, src: "data:image/gif;base64," + btoa(header + control + block + ";") });
      } else if (byte(start + 1) === 0xf9) {
        control = block;
      }
    }
    return parts;
  }

  // An image holds only what has changed, so a frame is all the images up to it.
  async function ofGif(picture) {
    const parts = split(atob(picture.src.slice(picture.src.indexOf(",") + 1)));
    const load = ({ src }) =>
      new Promise((resolve, reject) => {
        const image = make("img", { onload: () => resolve(image), onerror: reject, src });
      });
    const images = await Promise.all(parts.map(load));
    const canvas = make(
      "canvas",
      { width: images[0].naturalWidth, height: images[0].naturalHeight, role: "img", ariaLabel: picture.alt },
      `width:${picture.getAttribute("width")}px;max-width:100%`,
    );
    picture.replaceWith(canvas);
    let drawn = -1;
    return {
      labels: images.map((_, k) => `frame ${k + 1} of ${images.length}`),
      delays: parts.map(part => part.delay),
      playing: !matchMedia("(prefers-reduced-motion: reduce)").matches,
      show(k) {
        if (k < drawn) drawn = -1;
        while (drawn < k) canvas.getContext("2d").drawImage(images[++drawn], 0, 0);
      },
    };
  }

  function control({ labels, delays, playing, show }) {
    const button = make(
      "button",
      { type: "button" },
      "width:4.5em;font:inherit;color:inherit;background:none;border:1px solid gray;border-radius:3px;cursor:pointer",
    );
    const range = make(
      "input",
      { type: "range", max: labels.length - 1, value: 0, ariaLabel: root.dataset.name },
      "flex:0 1 22em;min-width:6em",
    );
    const label = make("span", {}, "font-variant-numeric:tabular-nums");
    let timer;
    const go = k => {
      range.value = k;
      label.textContent = range.ariaValueText = labels[k];
      show(k);
    };
    // A player that has left the page stops, or it would keep its pictures for good.
    const advance = () => {
      const seen = root.offsetParent !== null;
      if (seen) go((range.valueAsNumber + 1) % labels.length);
      play(root.isConnected);
    };
    const play = on => {
      clearTimeout(timer);
      timer = on ? setTimeout(advance, delays[range.valueAsNumber]) : undefined;
      button.textContent = on ? "Pause" : "Play";
    };
    button.onclick = () => play(!timer);
    range.oninput = () => {
      play(false);
      go(range.valueAsNumber);
    };
    bar.style.cssText = "display:flex;align-items:center;gap:0.8em;margin:0.3em 0";
    // Otherwise JupyterLab would take the arrow keys.
    range.dataset.lmSuppressShortcuts = button.dataset.lmSuppressShortcuts = "true";
    bar.replaceChildren(button, range, label);
    go(0);
    play(playing);
  }

  const first = stage.firstElementChild;
  if (first.tagName === "IMG") {
    ofGif(first).then(control);
  } else {
    control(ofElements([...stage.children]));
  }
})(document.currentScript.parentElement);

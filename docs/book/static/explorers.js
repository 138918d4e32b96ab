// Moves an explorer's sliders through the frames that tools/book/recording.py has recorded.
"use strict";

const PARALLEL_LOADS = 4;
const LOAD_FAILED = "This position could not be loaded. Move the slider to try again.";

class Explorer {
  constructor(element) {
    this.element = element;
    this.folder = element.dataset.folder;
    this.sliders = [...element.querySelectorAll("input[type=range]")];
    this.captions = this.sliders.map((slider) => JSON.parse(slider.dataset.captions));
    this.picture = element.querySelector("img");
    this.buttons = element.querySelector(".explorer-buttons");
    this.numbers = element.querySelector(".explorer-numbers");
    this.loads = new Map(); // Holding on to each image keeps it in the browser's memory.
    for (const slider of this.sliders) {
      slider.hidden = false;
      slider.addEventListener("input", () => this.show());
    }
    this.shown = this.position;
    this.showCaptions();
    new IntersectionObserver((entries) => {
      this.isInView = entries.at(-1).isIntersecting;
      if (this.isInView) this.show().then(() => this.preload());
    }).observe(element);
  }

  /** The frames' list, in which the last slider changes fastest. */
  frames() {
    this.listing ??= new Promise((resolve, reject) => {
      const script = document.createElement("script");
      script.src = `${this.folder}frames.js`;
      script.onload = () => resolve(script.frames);
      script.onerror = () => {
        this.listing = null;
        reject(new Error(LOAD_FAILED));
      };
      document.head.append(script);
    });
    return this.listing;
  }

  /** The place in that list at which the sliders stand. */
  get position() {
    return this.sliders.reduce((at, s, n) => at * this.captions[n].length + s.valueAsNumber, 0);
  }

  /** The slider steps from here to a place in the list. */
  stepsTo(place) {
    let steps = 0;
    for (let n = this.sliders.length - 1; n >= 0; n--) {
      const count = this.captions[n].length;
      steps += Math.abs((place % count) - this.sliders[n].valueAsNumber);
      place = Math.floor(place / count);
    }
    return steps;
  }

  load(name) {
    if (!this.loads.has(name)) {
      const loading = new Promise((resolve, reject) => {
        const image = new Image();
        image.onload = () => resolve(image);
        image.onerror = () => {
          this.loads.delete(name);
          reject(new Error(LOAD_FAILED));
        };
        image.src = this.folder + name;
      });
      this.loads.set(name, loading);
    }
    return this.loads.get(name);
  }

  /** Fetch the pictures, the nearest first, for as long as the explorer stays in view. */
  async preload() {
    if (this.isPreloading) return;
    this.isPreloading = true;
    try {
      const frames = await this.frames();
      while (this.isInView) {
        const missing = [...frames.keys()].filter((at) => !this.loads.has(frames[at].picture));
        if (!missing.length) {
          await Promise.all(this.loads.values());
          this.element.classList.add("loaded");
          break;
        }
        missing.sort((a, b) => this.stepsTo(a) - this.stepsTo(b));
        const nearest = missing.slice(0, PARALLEL_LOADS);
        await Promise.all(nearest.map((at) => this.load(frames[at].picture)));
      }
    } catch {
      // A move to a missing picture asks for it again, and says so if that fails too.
    } finally {
      this.isPreloading = false;
    }
  }

  /** The picture and its numbers change together, and only once the picture is at hand. */
  async show() {
    const position = this.position;
    this.showCaptions();
    this.element.setAttribute("aria-busy", position !== this.shown);
    try {
      const frame = (await this.frames())[position];
      const image = await this.load(frame.picture);
      if (position !== this.position) return;
      this.shown = position;
      this.picture.src = image.src;
      this.numbers.innerHTML = frame.html;
      this.showButtons(Object.entries(frame.buttons));
      this.element.setAttribute("aria-busy", "false");
    } catch (error) {
      if (position === this.position && position !== this.shown) {
        this.numbers.textContent = error.message;
      }
    }
  }

  showCaptions() {
    this.sliders.forEach((slider, n) => {
      const caption = this.captions[n][slider.value];
      slider.nextElementSibling.textContent = caption;
      slider.setAttribute("aria-valuetext", caption);
    });
  }

  /** Buttons are used again, so that the one just pressed keeps the keyboard's focus. */
  showButtons(goals) {
    while (this.buttons.children.length > goals.length) this.buttons.lastChild.remove();
    goals.forEach(([caption, goal], n) => {
      const button =
        this.buttons.children[n] ?? this.buttons.appendChild(document.createElement("button"));
      const moved = this.sliders.filter((slider) => slider.name in goal);
      button.textContent = caption;
      button.setAttribute("aria-pressed", moved.every((s) => s.valueAsNumber === goal[s.name]));
      button.onclick = () => {
        for (const slider of moved) slider.value = goal[slider.name];
        this.show();
      };
    });
  }
}

for (const element of document.querySelectorAll(".explorer")) new Explorer(element);

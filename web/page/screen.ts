// The screen: as a picture on the canvas, and as text for a screen reader.

import { element, setText } from "./dom";
import type { Model } from "./model";

/** From one pixel a scan line to three. The browser enlarges that for a bigger canvas. */
const NARROWEST = 352;
const WIDEST = 1056;
/** New text is read out once the screen has been still for this long. */
const STILL_MS = 600;

export class Screen {
  private readonly canvas = element("tube", HTMLCanvasElement);
  private width = WIDEST;
  private text = "";
  private spoken = new Set<string>();
  private timer = 0;

  constructor(private readonly model: Model) {
    new ResizeObserver(() => {
      const pixels = Math.round(this.canvas.clientWidth * devicePixelRatio);
      this.width = Math.min(Math.max(pixels, NARROWEST), WIDEST);
    }).observe(this.canvas);
  }

  draw(phosphor: string): void {
    const size = { width: this.width, height: Math.round((this.width * 3) / 4) };
    const pixels = this.model.call({ do: "draw", ...size, phosphor });
    if (pixels.length === 0) return;
    if (this.canvas.width !== size.width) Object.assign(this.canvas, size);
    const data = new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.length);
    // An opaque canvas saves the browser from blending it with the page.
    const context = this.canvas.getContext("2d", { alpha: false });
    context?.putImageData(new ImageData(data, size.width), 0, 0);
  }

  showText(text: string): void {
    if (text === this.text) return;
    this.text = text;
    setText("text", text);
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.speak(), STILL_MS);
  }

  /** Announces the rows that were not on the screen the last time. */
  private speak(): void {
    const rows = this.text.split("\n");
    setText("speech", rows.filter((row) => row && !this.spoken.has(row)).join("\n"));
    this.spoken = new Set(rows);
  }
}

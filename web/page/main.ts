// Joins the page's controls to the terminal, and keeps time for it.

import { attempt, element, notify, on, setText } from "./dom";
import { attachFiles } from "./files";
import { attachKeyboard } from "./keyboard";
import { buildLk201, showLights } from "./lk201";
import { Model, type State } from "./model";
import { Screen } from "./screen";
import { Line } from "./serial";
import { BELL_SECONDS, beep, CLICK_SECONDS } from "./speaker";
import { rememberedMenu, rememberSettings } from "./storage";

/** The terminal's pace in a background tab, which is given no animation frames. */
const BACKGROUND_MS = 250;

class Page {
  private readonly screen: Screen;
  private readonly phosphor = rememberedMenu("phosphor");
  private readonly sound = rememberedMenu("sound");
  private readonly field = element("terminal", HTMLTextAreaElement);
  private line?: Line;
  /** The moment that the terminal has been run up to. */
  private reached = performance.now();
  private shown?: State;

  constructor(private readonly model: Model) {
    this.screen = new Screen(model);
    attachKeyboard(model, () => this.line !== undefined);
    attachFiles(model, this.phosphor);
    buildLk201(model);
    for (const [name, values] of Object.entries<string[]>({ ...model.choices() })) {
      const menu = element(name, HTMLSelectElement);
      menu.append(...values.map((value) => new Option(value)));
      on(name, "change", () => model.call({ do: "set", name, value: menu.value }));
    }
    on("demo", "click", () => model.call({ do: "demo" }));
    on("skip", "click", () => model.call({ do: "skip" }));
    on("connect", "click", () => (this.line ? this.disconnect() : this.connect()));
    element("connect", HTMLButtonElement).disabled = !navigator.serial;
    element("no-serial", HTMLElement).hidden = Boolean(navigator.serial);
  }

  start(): void {
    const storeSettings = rememberSettings(this.model);
    this.model.call({ do: "demo" });
    addEventListener("pagehide", storeSettings);
    setInterval(() => {
      if (performance.now() - this.reached > BACKGROUND_MS / 2) attempt(() => this.tick());
      storeSettings();
    }, BACKGROUND_MS);
    // Frames begin at even times, but this runs a varying while later. Going by the first keeps a
    // smooth scroll to one step a frame.
    const frame = (begun: number): void => {
      requestAnimationFrame(frame);
      attempt(() => {
        this.tick(begun);
        this.screen.draw(this.phosphor.value);
      });
    };
    frame(performance.now());
    // On a phone, the focus would bring up a keyboard over the demonstration.
    if (matchMedia("(pointer: fine)").matches) this.field.focus({ preventScroll: true });
  }

  private tick(now: number = performance.now()): void {
    const milliseconds = Math.max(Math.floor(now - this.reached), 0);
    this.reached += milliseconds;
    const state = this.model.advance(Math.min(milliseconds, 2 ** 31));
    if (state.port) this.line?.follow(state.port, this.model.call({ do: "transmit" }));
    if (state.bell && this.sound.value !== "off") beep(BELL_SECONDS);
    if (state.click && this.sound.value === "on") beep(CLICK_SECONDS);
    this.show(state);
  }

  private show(state: State): void {
    this.screen.showText(state.text);
    setText("status", state.status);
    setText("connect", this.line ? "Disconnect" : "Connect a serial port");
    if (state.notice) notify(state.notice);
    showLights(state.lights);
    element("skip", HTMLButtonElement).ariaDisabled = String(!state.playing);
    for (const name of ["baud", "profile"] as const) {
      // A menu that was set in every frame could not be used.
      if (state[name] === this.shown?.[name]) continue;
      element(name, HTMLSelectElement).value = state[name] ?? "";
    }
    this.shown = state;
  }

  private async connect(): Promise<void> {
    const receive = (bytes: Uint8Array): void => {
      this.model.call({ do: "receive" }, bytes);
      this.tick();
    };
    const fail = (error: unknown): void => {
      notify(`The serial port failed: ${error instanceof Error ? error.message : error}`);
      this.disconnect();
    };
    const port = await navigator.serial.requestPort().catch((error: Error): undefined => {
      // That is what closing the list of ports gives.
      if (error.name !== "NotFoundError") throw error;
    });
    if (!port) return;
    this.line = new Line(port, receive, (on) => this.model.call({ do: "carrier", on }), fail);
    this.model.call({ do: "connect" });
    this.field.focus();
  }

  private disconnect(): void {
    this.line?.close();
    this.line = undefined;
    this.model.call({ do: "disconnect" });
  }
}

attempt(async () => new Page(await Model.load()).start());

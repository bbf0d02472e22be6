//! The terminal in a window.

mod bell;
mod far_end;
mod keys;
mod live;
mod wheel;

use std::num::NonZeroU32;
use std::rc::Rc;
use std::time::{Duration, Instant};

use anyhow::{Error, Result, anyhow};
use arboard::{Clipboard, GetExtLinux, LinuxClipboardKind};
use softbuffer::{Context, SoftBufferError, Surface};
use vt220_model::desktop::KeyTranslator;
use vt220_sim::picture::ColourPicture;
use vt220_sim::{Phosphor, Simulation, tube};
use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::{ElementState, MouseButton, MouseScrollDelta, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop};
use winit::keyboard::ModifiersState;
use winit::window::{Window, WindowId};

use self::bell::Bell;
pub use self::far_end::FarEnd;
pub use self::live::Live;
use self::live::Turn;
use self::wheel::Wheel;
use crate::progress::note;

/// Three pixels a scan line, and a border.
const FIRST_SIZE: LogicalSize<u32> = LogicalSize::new(1056, 792);
/// One pixel a scan line.
const SMALLEST_SIZE: LogicalSize<u32> = LogicalSize::new(352, 264);
const FRAME: Duration = Duration::from_micros(16_667);
/// The time between turns of a terminal that is keeping up.
const REST: Duration = Duration::from_millis(4);

/// The connection to the display server.
pub struct Desktop(EventLoop<()>);

impl Desktop {
    /// Connects, or says that there is no display.
    pub fn open() -> Result<Desktop> {
        EventLoop::new().map(Desktop).map_err(|_| {
            anyhow!(
                "there is no display to open a window on (DISPLAY names no X11 or Xwayland \
                 server); add --headless to run without one"
            )
        })
    }

    /// Shows the terminal until its window is closed or its program ends.
    pub fn show(self, live: &mut Live, simulation: &Simulation, phosphor: Phosphor) -> Result<()> {
        let mut view = View {
            live,
            keys: KeyTranslator::new(&simulation.settings()?, simulation.keyboard.kind()),
            modifiers: ModifiersState::empty(),
            wheel: simulation
                .image
                .board
                .memory
                .large_screen
                .then(Wheel::default),
            bell: Bell::connect(),
            phosphor,
            surface: None,
            frame: None,
            next_frame: Instant::now(),
            failure: None,
        };
        self.0.run_app(&mut view)?;
        let release = view.keys.release_all();
        view.live.type_strokes(release);
        view.failure.map_or(Ok(()), Err)
    }
}

struct View<'a> {
    live: &'a mut Live,
    keys: KeyTranslator,
    modifiers: ModifiersState,
    /// `None` if the board has no scrollback.
    wheel: Option<Wheel>,
    bell: Bell,
    phosphor: Phosphor,
    surface: Option<Surface<Rc<Window>, Rc<Window>>>,
    /// What the window shows; `None` while the engine gives no signal.
    frame: Option<ColourPicture>,
    next_frame: Instant,
    failure: Option<Error>,
}

impl View<'_> {
    fn open_window(&mut self, events: &ActiveEventLoop) -> Result<()> {
        let attributes = Window::default_attributes()
            .with_title("VT220")
            .with_inner_size(FIRST_SIZE)
            .with_min_inner_size(SMALLEST_SIZE);
        let window = Rc::new(events.create_window(attributes)?);
        let context = Context::new(window.clone()).map_err(cannot_draw)?;
        self.surface = Some(Surface::new(&context, window).map_err(cannot_draw)?);
        Ok(())
    }

    fn draw(&mut self) -> Result<(), SoftBufferError> {
        let Some(surface) = &mut self.surface else {
            return Ok(());
        };
        let size = surface.window().inner_size();
        let Some((width, height)) = NonZeroU32::new(size.width).zip(NonZeroU32::new(size.height))
        else {
            return Ok(());
        };
        surface.resize(width, height)?;
        let mut buffer = surface.buffer_mut()?;
        let pack = |[red, green, blue]: [u8; 3]| u32::from_be_bytes([0, red, green, blue]);
        match &self.frame {
            Some(frame) => {
                let face = tube::show(
                    frame,
                    self.phosphor,
                    size.width as usize,
                    size.height as usize,
                );
                for (pixel, colour) in buffer.iter_mut().zip(face.pixels()) {
                    *pixel = pack(colour);
                }
            }
            None => buffer.fill(pack(self.phosphor.palette()[0])),
        }
        buffer.present()
    }

    fn take_turn(&mut self, events: &ActiveEventLoop) -> Result<()> {
        match self.live.take_turn()? {
            Turn::Ended => events.exit(),
            Turn::Behind => events.set_control_flow(ControlFlow::Poll),
            Turn::CaughtUp => events.set_control_flow(ControlFlow::wait_duration(REST)),
        }
        if self.live.take_bell() {
            self.bell.ring();
        }
        if Instant::now() >= self.next_frame {
            self.next_frame = (self.next_frame + FRAME).max(Instant::now());
            let frame = self.live.engine.latest_colour_frame();
            if let Some(surface) = &self.surface
                && frame != self.frame
            {
                self.frame = frame;
                surface.window().request_redraw();
            }
        }
        Ok(())
    }

    fn paste(&mut self, source: LinuxClipboardKind) {
        match Clipboard::new().and_then(|mut clipboard| clipboard.get().clipboard(source).text()) {
            Ok(text) => {
                let characters = self.keys.paste(&text);
                let lacking = characters.iter().filter(|typed| typed.is_none()).count();
                let mut strokes = self.keys.release_all();
                strokes.extend(characters.into_iter().flatten().flatten());
                self.live.paste(strokes);
                if lacking > 0 {
                    note(&format!(
                        "warning: the keyboard lacks {lacking} of the pasted characters"
                    ));
                }
            }
            Err(error) => note(&format!("warning: nothing was pasted: {error}")),
        }
    }

    fn turn_wheel(&mut self, delta: MouseScrollDelta) -> Result<()> {
        if let Some(keys) = self.wheel.as_mut().and_then(|wheel| wheel.turn(delta)) {
            let strokes = [self.keys.release_all(), self.keys.typist().parse(&keys)?];
            self.live.paste(strokes.concat());
        }
        Ok(())
    }

    fn stop_on_failure(&mut self, events: &ActiveEventLoop, outcome: Result<()>) {
        if let Err(error) = outcome {
            self.failure.get_or_insert(error);
            events.exit();
        }
    }
}

fn cannot_draw(error: SoftBufferError) -> Error {
    anyhow!("cannot draw in the window: {error}; add --headless to run without one")
}

impl ApplicationHandler for View<'_> {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        let outcome = self.open_window(events);
        self.stop_on_failure(events, outcome);
    }

    fn window_event(&mut self, events: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => events.exit(),
            WindowEvent::RedrawRequested => {
                let outcome = self.draw().map_err(cannot_draw);
                self.stop_on_failure(events, outcome);
            }
            WindowEvent::ModifiersChanged(modifiers) => self.modifiers = modifiers.state(),
            // The releases will go to another window, and a held key would repeat for ever.
            WindowEvent::Focused(false) => self.live.type_strokes(self.keys.release_all()),
            // A key that was already down when the focus came, such as Alt-Tab's, is not for us.
            WindowEvent::KeyboardInput {
                is_synthetic: true, ..
            } => {}
            WindowEvent::KeyboardInput { event, .. }
                if keys::asks_to_paste(&event, self.modifiers) =>
            {
                self.paste(LinuxClipboardKind::Clipboard);
            }
            WindowEvent::KeyboardInput { event, .. } => {
                let strokes = keys::strokes(&mut self.keys, &event, self.modifiers);
                self.live.type_strokes(strokes);
            }
            WindowEvent::MouseInput {
                state: ElementState::Pressed,
                button: MouseButton::Middle,
                ..
            } => {
                self.paste(LinuxClipboardKind::Primary);
            }
            WindowEvent::MouseWheel { delta, .. } => {
                let outcome = self.turn_wheel(delta);
                self.stop_on_failure(events, outcome);
            }
            _ => {}
        }
    }

    fn about_to_wait(&mut self, events: &ActiveEventLoop) {
        let outcome = self.take_turn(events);
        self.stop_on_failure(events, outcome);
    }
}

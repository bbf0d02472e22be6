//! The ports of the design, and the pins on which a board carries them.

use Direction::{Both, In, Out};

/// The name of the signal that feeds the PLL.
pub const OSCILLATOR: &str = "clock";

/// Which way a pin's signal goes, seen from the FPGA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// An input.
    In,
    /// An output.
    Out,
    /// Driven by each side in turn.
    Both,
}

/// The kind of I/O cell that a signal needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A register on the SoC's clock.
    Plain,
    /// An analogue picture's signal. All of them must be delayed alike.
    Video,
    /// A register on the USB clock.
    Usb,
    /// A TMDS pair, which sends ten bits in each of the SoC's clocks.
    Dvi,
}

/// A port of the design. A board need have a pin only for those that are [`REQUIRED`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Signal {
    /// The name in the Verilog. Names that end in `_n` are active low.
    pub name: &'static str,
    /// The direction.
    pub direction: Direction,
    /// What it is for.
    pub purpose: &'static str,
    /// The kind of I/O cell that it needs.
    pub role: Role,
}

impl Signal {
    /// The one of [`SIGNALS`] with this name.
    pub fn named(name: &str) -> Option<&'static Signal> {
        SIGNALS.iter().find(|signal| signal.name == name)
    }

    /// Whether this output must be high from the moment the FPGA starts. A low would be taken for
    /// a start bit, or would select the flash.
    pub fn starts_high(&self) -> bool {
        self.name.ends_with("_tx") || self.name == "flash_cs_n"
    }
}

/// Where one board has a signal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pin {
    /// The name of one of [`SIGNALS`], unless the pin is [`Wiring::Held`].
    pub signal: &'static str,
    /// The ball or lead of the FPGA's package.
    pub ball: &'static str,
    /// What the board joins that ball to.
    pub wiring: Wiring,
    /// Whether the ball has the opposite of the signal's level.
    pub inverted: bool,
}

/// The weak resistor that the FPGA puts on a pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pull {
    None,
    Up,
    Down,
}

impl Pin {
    /// The same pin, for an LED that a low lights or a button that makes a high.
    pub const fn inverted(self) -> Pin {
        Pin {
            inverted: true,
            ..self
        }
    }

    /// The pull that keeps this pin idle while nothing drives it.
    pub(crate) fn pull(&self) -> Pull {
        match Signal::named(self.signal) {
            None => Pull::None,
            Some(signal) if signal.direction == Out || signal.name == OSCILLATOR => Pull::None,
            Some(signal) if signal.role == Role::Usb || self.inverted => Pull::Down,
            Some(_) => Pull::Up,
        }
    }
}

/// What a board joins a ball of its FPGA to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wiring {
    /// A part of the board itself, such as the flash.
    Onboard,
    /// The LED with this number.
    Led(usize),
    /// The header pin with this label.
    Header(&'static str),
    /// A pad or a contact that nothing on the board drives or listens to.
    TestPoint,
    /// A socket, by a differential pair whose negative wire is on this second ball.
    Pair(&'static str),
    /// A part of the board that needs this steady level, and no signal of the design.
    Held(bool),
}

const fn pin(signal: &'static str, ball: &'static str, wiring: Wiring) -> Pin {
    Pin {
        signal,
        ball,
        wiring,
        inverted: false,
    }
}

/// A signal that goes to a part of the board itself.
pub const fn onboard(signal: &'static str, ball: &'static str) -> Pin {
    pin(signal, ball, Wiring::Onboard)
}

/// A signal that lights one of the board's LEDs when it is high.
pub const fn led(signal: &'static str, ball: &'static str, number: usize) -> Pin {
    pin(signal, ball, Wiring::Led(number))
}

/// A signal that goes to a header, for the user to wire.
pub const fn header(signal: &'static str, ball: &'static str, label: &'static str) -> Pin {
    pin(signal, ball, Wiring::Header(label))
}

/// A signal that goes where only a probe can reach it.
pub const fn test_point(signal: &'static str, ball: &'static str) -> Pin {
    pin(signal, ball, Wiring::TestPoint)
}

/// A signal that goes to a socket as a differential pair.
pub const fn pair(signal: &'static str, positive: &'static str, negative: &'static str) -> Pin {
    pin(signal, positive, Wiring::Pair(negative))
}

/// A ball that is always high, or always low. `name` becomes a port of the top module.
pub const fn held(name: &'static str, ball: &'static str, high: bool) -> Pin {
    pin(name, ball, Wiring::Held(high))
}

const fn signal(name: &'static str, direction: Direction, purpose: &'static str) -> Signal {
    Signal {
        name,
        direction,
        purpose,
        role: Role::Plain,
    }
}

const fn video(name: &'static str, purpose: &'static str) -> Signal {
    Signal {
        role: Role::Video,
        ..signal(name, Out, purpose)
    }
}

const fn usb(name: &'static str, purpose: &'static str) -> Signal {
    Signal {
        role: Role::Usb,
        ..signal(name, Both, purpose)
    }
}

const fn dvi(name: &'static str, purpose: &'static str) -> Signal {
    Signal {
        role: Role::Dvi,
        ..signal(name, Out, purpose)
    }
}

/// The signals for which every board has a pin. The last three are how a simulator, which sees only
/// pins, knows that the terminal has started, is idle, or is drawing 132 columns.
pub const REQUIRED: &[&str] = &[
    OSCILLATOR,
    "flash_cs_n",
    "flash_sck",
    "flash_io0",
    "flash_io1",
    "led_flash",
    "led_busy",
    "led_wide",
];

/// Every signal. The top module, the simulator and the wiring tables follow this list.
#[rustfmt::skip]
pub const SIGNALS: &[Signal] = &[
    signal("clock",           In,   "oscillator"),
    signal("reset_n",         In,   "reset button"),
    signal("usb_rx",          In,   "data from the host on USB"),
    signal("usb_tx",          Out,  "data to the host on USB"),
    signal("flash_cs_n",      Out,  "flash select"),
    signal("flash_sck",       Out,  "flash clock"),
    signal("flash_io0",       Both, "flash data"),
    signal("flash_io1",       Both, "flash data"),

    signal("led_locked",      Out,  "the PLL has locked"),
    signal("led_flash",       Out,  "the firmware was read from the flash, and its checksum is right"),
    signal("led_alive",       Out,  "blinks while the firmware runs"),
    signal("led_keyboard",    Out,  "a keyboard has sent something"),
    signal("led_received",    Out,  "bytes are arriving from the host"),
    signal("led_fault",       Out,  "the firmware was restarted after a trap or a hang"),
    video("led_wide",               "the row being drawn has 132 columns"),
    signal("led_busy",        Out,  "the terminal has work in hand"),

    video("hsync",                  "VGA horizontal sync"),
    video("vsync",                  "VGA vertical sync"),
    video("green_video",            "VGA green"),
    video("green_bold",             "VGA green, bold"),
    video("red_video",              "VGA red"),
    video("red_bold",               "VGA red, bold"),
    video("blue_video",             "VGA blue"),
    video("blue_bold",              "VGA blue, bold"),
    video("composite_sync",         "composite sync"),
    video("composite_video",        "composite video"),
    video("composite_bold",         "composite video, bold"),
    video("mda_hsync",              "MDA horizontal sync"),
    video("mda_vsync",              "MDA vertical sync"),
    video("mda_video",              "MDA video"),
    video("mda_bold",               "MDA intensity"),

    signal("ps2_clock",       Both, "PS/2 clock"),
    signal("ps2_data",        Both, "PS/2 data"),
    signal("lk201_rx",        In,   "data from the LK201"),
    signal("lk201_tx",        Out,  "data to the LK201"),
    signal("buzzer",          Out,  "piezo buzzer"),

    signal("host_rx",         In,   "data from the host"),
    signal("host_tx",         Out,  "data to the host"),
    signal("host_cts_n",      In,   "CTS from the host"),
    signal("host_rts_n",      Out,  "RTS to the host"),
    signal("host_dsr_n",      In,   "DSR from the host"),
    signal("host_dtr_n",      Out,  "DTR to the host"),
    signal("printer_rx",      In,   "XON and XOFF from the printer"),
    signal("printer_tx",      Out,  "data to the printer"),
    signal("printer_ready_n", In,   "DTR from the printer"),
    signal("host_dcd_n",      In,   "carrier detect from a modem"),

    usb("keyboard_dp",              "USB keyboard, D+"),
    usb("keyboard_dm",              "USB keyboard, D-"),

    dvi("dvi_blue",                 "TMDS channel 0, blue and sync"),
    dvi("dvi_green",                "TMDS channel 1, green"),
    dvi("dvi_red",                  "TMDS channel 2, red"),
    dvi("dvi_clock",                "TMDS clock"),
];

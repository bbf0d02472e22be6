//! A board with everything wired to it, and the ways in which a test can reach it.

use std::time::Duration;

use anyhow::{Result, ensure};
use vt220_hdl::Target;
use vt220_image::{Gateware, Parts};
use vt220_map::modes::{Mode, Output, Pll};

use super::cables::Cables;
use super::chip::{Chip, Library};
use super::circuit::Circuit;
use super::counters::Counters;
use super::harness::{self, Memory};
use super::storage;
use super::waveform::Waveform;
use super::wiring::{self, Pins};
use crate::parts::flash::{self, Flash};
use crate::parts::monitor::Monitor;
use crate::parts::ps2::Ps2Wires;
use crate::parts::serial::{Host, Printer};
use crate::parts::time::{Picos, duration, picos};
use crate::parts::usb::UsbWires;
use crate::simulation::{Kind, Simulation};

/// The board's LEDs, but for the one that flickers with the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Leds {
    /// The PLL has locked. Like any LED that a board lacks, it stays false on a board without one.
    pub locked: bool,
    /// The firmware in the flash has passed its check. It blinks on the slow flash clock.
    pub flash: bool,
    /// Blinks while the firmware runs.
    pub alive: bool,
    /// A keyboard has sent something.
    pub keyboard: bool,
    /// Bytes are arriving from the host.
    pub received: bool,
    /// The firmware was restarted after a trap, a hang or a misread of the flash.
    pub fault: bool,
    /// The terminal has work in hand.
    pub busy: bool,
}

/// An FPGA board with a host, a keyboard, a monitor and a printer wired to it.
pub struct Board {
    pub(super) simulation: Simulation,
    target: Target,
    pub(super) circuit: Circuit,
    /// Whether the program is not the terminal's own, and so may never be idle.
    pub(super) foreign: bool,
    /// When the CPU started.
    pub(super) started: Option<Picos>,
}

impl Board {
    /// Switches a board on, and lets time pass until it is ready for the host.
    pub fn booted(simulation: &Simulation) -> Result<Board> {
        let mut board = Board::new(simulation)?;
        board.boot()?;
        Ok(board)
    }

    /// A board at the moment when its FPGA has been configured.
    pub fn new(simulation: &Simulation) -> Result<Board> {
        let (recipe, output) = (&simulation.image, simulation.output()?);
        let mode = output.mode();
        let (board, progress) = (&recipe.board, &recipe.progress);
        let chip = flash::Chip::on(board)?;
        let target = Target::new(*board, mode)?;
        ensure!(
            !simulation.printer || board.pin("printer_tx").is_some(),
            "{} has no pins for a printer",
            board.name
        );
        let (image, library) = if simulation.kind == Kind::Bitstream {
            let gateware = Gateware::build(&target, progress)?;
            let image = recipe.image(&gateware.bitstream)?;
            let top = vt220_image::decode(&image, &gateware, board, progress)?;
            (image, Library::of_netlist(&top, &target, progress)?)
        } else {
            // Designs with the same clock differ only in the mode in which they report a missing
            // firmware. The terminal's own is never missing, so one compiled design serves them all.
            let shared = recipe.firmware.is_none() && mode.timing().pll == Pll::CRT;
            let design = Target::new(*board, if shared { Mode::Vga } else { mode })?;
            let (font, program) = (recipe.font.image(), recipe.program()?);
            let mut parts = Parts::default();
            (parts.font, parts.firmware) = (&font, &program);
            (
                parts.assemble(&board.layout)?,
                Library::of_design(&design, progress)?,
            )
        };
        let mut flash = Flash::new(chip, &image);
        storage::write(flash.contents_mut(), &board.layout, &simulation.storage()?);
        Ok(Board::assemble(
            simulation.clone(),
            target,
            library,
            flash,
            output,
        ))
    }

    /// Switches the board off and on with other gateware: a changed copy of [`Target::verilog`].
    /// It is for showing that a test notices a planted fault.
    pub fn reconfigure(&mut self, verilog: &str) -> Result<()> {
        let library = Library::of_verilog(verilog, &self.target, &self.simulation.image.progress)?;
        self.restart_with(library);
        Ok(())
    }

    fn assemble(
        simulation: Simulation,
        target: Target,
        library: Library,
        flash: Flash,
        output: Output,
    ) -> Board {
        let settings = storage::settings(flash.contents(), &target.board().layout);
        let cables = Cables::new(&settings, simulation.keyboard, simulation.printer);
        let mut circuit = Circuit::new(Chip::new(library), flash, cables, output, target.clock());
        circuit.waveform = simulation.vcd.clone().map(Waveform::new);
        let foreign = simulation.image.firmware.is_some();
        if foreign {
            circuit.monitor.allow_change();
        }
        Board {
            simulation,
            target,
            circuit,
            foreign,
            started: None,
        }
    }

    /// Cuts the power, tearing any write to the flash, and restores it. Only the flash remembers
    /// anything: time starts again, and the host and the monitor match the settings in the flash.
    pub fn power_cycle(&mut self) {
        self.restart_with(self.circuit.chip.library);
    }

    fn restart_with(&mut self, library: Library) {
        let flash = self.circuit.flash.after_power_cut(self.circuit.now);
        let settings = storage::settings(flash.contents(), &self.target.board().layout);
        let output = match self.monitor().output() {
            output if !output.is_setting() => output,
            _ => Mode::from(settings.video()).into(),
        };
        *self = Board::assemble(
            self.simulation.clone(),
            self.target.clone(),
            library,
            flash,
            output,
        );
    }

    /// Lets time pass until `done`, which is asked whenever a slow pin changes and at least every
    /// 50 us. Says whether that happened within `limit`.
    pub fn run_until(
        &mut self,
        limit: Duration,
        mut done: impl FnMut(&Board) -> bool,
    ) -> Result<bool> {
        self.run(self.circuit.now.saturating_add(picos(limit)), &mut done)
    }

    /// The time since power-on.
    pub fn now(&self) -> Duration {
        duration(self.circuit.now)
    }

    /// The clocks since power-on.
    pub fn cycles(&self) -> u64 {
        self.circuit.now / (2 * self.circuit.half_clock)
    }

    /// The LEDs.
    pub fn leds(&self) -> Leds {
        let lit = |led: Pins| -> bool { self.circuit.outputs & led != 0 };
        Leds {
            locked: lit(wiring::LED_LOCKED),
            flash: lit(wiring::LED_FLASH),
            alive: lit(wiring::LED_ALIVE),
            keyboard: lit(wiring::LED_KEYBOARD),
            received: lit(wiring::LED_RECEIVED),
            fault: lit(wiring::LED_FAULT),
            busy: lit(wiring::LED_BUSY),
        }
    }

    /// Whether the pin of this name in [`vt220_hdl::signals::SIGNALS`] is high, if the board has one.
    /// An [inverted](vt220_hdl::signals::Pin::inverted) pin is given as the design sees it.
    pub fn pin(&self, name: &str) -> Option<bool> {
        self.target.board().pin(name)?;
        wiring::find(name).map(|bit| self.circuit.levels() & bit != 0)
    }

    /// Presses the reset button, or lets it go.
    pub fn set_button(&mut self, pressed: bool) {
        self.circuit.cables.button = pressed;
    }

    /// The host.
    pub fn host(&mut self) -> &mut Host {
        &mut self.circuit.cables.host
    }

    /// The printer.
    pub fn printer(&mut self) -> &mut Printer {
        &mut self.circuit.cables.printer
    }

    /// The wires to a PS/2 keyboard.
    pub fn ps2(&mut self) -> &mut Ps2Wires {
        &mut self.circuit.cables.ps2
    }

    /// The wires of the USB socket.
    pub fn usb(&mut self) -> &mut UsbWires {
        // The caller may give them something to do.
        self.circuit.cables.usb_deadline = 0;
        &mut self.circuit.cables.usb
    }

    /// When the keyboard's latest byte ended, or will end.
    pub fn typed_until(&self) -> Duration {
        duration(self.circuit.cables.typed_until())
    }

    /// The monitor.
    pub fn monitor(&self) -> &Monitor {
        &self.circuit.monitor
    }

    /// The flash chip.
    pub fn flash(&self) -> &Flash {
        &self.circuit.flash
    }

    /// The flash chip, to change what it holds or how slow it is.
    pub fn flash_mut(&mut self) -> &mut Flash {
        &mut self.circuit.flash
    }

    /// Starts the counters from zero. They slow the simulation a little, and work only on `rtl`.
    pub fn start_counting(&mut self) {
        self.circuit.counters = Some(Counters::new());
    }

    /// Starts the counters, and keeps a [trace](Counters::trace) too.
    pub fn start_tracing(&mut self) {
        self.circuit.counters.insert(Counters::new()).trace = Some(Vec::new());
    }

    /// The counters, once they have been started.
    pub fn counters(&self) -> Option<&Counters> {
        self.circuit.counters.as_ref()
    }

    /// The words of data RAM from address 0, on `rtl`.
    pub fn data_memory(&mut self) -> Vec<u32> {
        (0..harness::DATA_WORDS)
            .map(|address| self.circuit.chip.peek(Memory::Data, address))
            .collect()
    }
}

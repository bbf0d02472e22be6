//! The generated Verilog, whole and in parts.

use std::sync::LazyLock;

use vt220_hdl::boards::ICEPI_ZERO;
use vt220_hdl::{Design, Target, verilog};
use vt220_map::modes::Mode;

use crate::tools;

/// The design for the monitors that share the CRT clock.
pub static CRT: LazyLock<String> = LazyLock::new(|| verilog(&Design { mode: Mode::Vga }));
/// The design for the LCD.
pub static LCD: LazyLock<String> = LazyLock::new(|| verilog(&Design { mode: Mode::Lcd }));

/// The design with the largest memories, the raised flash layout and the half-rate flash clock.
pub static LARGE: LazyLock<String> =
    LazyLock::new(|| Target::new(ICEPI_ZERO, Mode::Lcd).unwrap().verilog());

/// The module `name`, and the modules within it.
pub fn part(design: &str, name: &str) -> String {
    let within = format!("{name}$");
    let text: String = tools::modules(design)
        .filter(|(module, _)| *module == name || module.starts_with(&within))
        .map(|(_, text)| text)
        .collect();
    assert!(!text.is_empty(), "there is no module {name}");
    text + "\n"
}

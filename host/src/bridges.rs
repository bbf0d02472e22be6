//! The USB bridges that are plugged in, and which boards they belong to. This reads `/sys`, and
//! opens no device.

use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

use vt220_hdl::boards::{self, Board, Evidence};

use crate::progress::note;

/// Names a folder to read in place of `/sys`.
const SYSFS_VARIABLE: &str = "VT220_SYSFS";

/// A USB device with the vendor and product numbers of some board's bridge.
#[derive(Debug)]
pub struct Plugged {
    /// Those numbers.
    pub id: (u16, u16),
    /// The board that has its product string, and what that proves.
    suspect: Option<(Board, Evidence)>,
    product: String,
    serial_number: String,
    /// Where it is on the bus, such as `1-2.4`.
    socket: String,
    /// The serial device of each interface that has one, in the order of the interfaces.
    ports: Vec<(u8, String)>,
}

/// Every such device.
pub fn plugged_in() -> Vec<Plugged> {
    let sysfs = PathBuf::from(env::var_os(SYSFS_VARIABLE).unwrap_or("/sys".into()));
    (entries(&sysfs.join("bus/usb/devices")).iter())
        .filter_map(|folder| Plugged::read(folder))
        .collect()
}

/// The bridge that has this serial device, by whatever link it is named, and the port's interface.
pub fn behind(port: &str) -> Option<(Plugged, u8)> {
    let port = Path::new(port).canonicalize().unwrap_or(port.into());
    plugged_in().into_iter().find_map(|bridge| {
        let &(interface, _) = (bridge.ports.iter()).find(|(_, name)| Path::new(name) == port)?;
        Some((bridge, interface))
    })
}

/// Describes some bridges in a sentence's worth of words.
pub fn list<'a>(bridges: impl IntoIterator<Item = &'a Plugged>) -> String {
    let each: Vec<String> = bridges.into_iter().map(Plugged::to_string).collect();
    each.join(" and ")
}

/// Says how to choose one of `bridges` that USB cannot identify, if there is one.
pub fn advice_on_naming(bridges: &[Plugged]) -> Option<String> {
    let mut unidentified = bridges.iter().filter(|bridge| bridge.board().is_none());
    unidentified.find_map(|bridge| {
        let Board { name, title, .. } = bridge.may_be()?;
        Some(format!(
            "USB cannot tell whether {bridge} is the {title}; if it is, add --board {name}"
        ))
    })
}

impl Plugged {
    fn read(folder: &Path) -> Option<Plugged> {
        let number = |name| u16::from_str_radix(&attribute(folder, name), 16).ok();
        let id = (number("idVendor")?, number("idProduct")?);
        let mut alike = (boards::ALL.iter())
            .filter(|board| board.bridge.id == id)
            .peekable();
        alike.peek()?;
        let product = attribute(folder, "product");
        let suspect = alike.find_map(|board| {
            let mut products = board.bridge.products.iter();
            let &(_, evidence) = products.find(|(string, _)| *string == product)?;
            Some((*board, evidence))
        });
        Some(Plugged {
            id,
            suspect,
            product,
            serial_number: attribute(folder, "serial"),
            socket: folder.file_name()?.to_string_lossy().into_owned(),
            ports: (entries(folder).iter())
                .filter_map(|interface| serial_port(interface))
                .collect(),
        })
    }

    /// The board that it could be part of.
    pub fn may_be(&self) -> Option<Board> {
        self.suspect.map(|(board, _)| board)
    }

    /// That board, if its product string is any evidence for it.
    pub fn board(&self) -> Option<Board> {
        let (board, evidence) = self.suspect?;
        (evidence != Evidence::None).then_some(board)
    }

    /// Whether USB alone proves which board it is.
    pub fn is_certain(&self) -> bool {
        matches!(self.suspect, Some((_, Evidence::Conclusive)))
    }

    /// The serial device on which the terminal would be.
    pub fn uart(&self) -> Option<&str> {
        let wanted = self.may_be()?.bridge.uart_interface;
        let (_, name) = (self.ports.iter()).find(|(interface, _)| *interface == wanted)?;
        Some(name)
    }

    /// Warns if the bridge's own firmware is known to be faulty.
    pub fn warn_of_firmware(&self) {
        let version = self.serial_number.as_str();
        if (self.board()).is_some_and(|board| board.bridge.faulty_firmware.contains(&version)) {
            note(&format!(
                "warning: {self} has version {version} of its USB bridge's firmware, with which \
                 programming hangs and the serial port runs at the wrong speed. Update it, as \
                 docs/boards.md explains."
            ));
        }
    }
}

impl fmt::Display for Plugged {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.board() {
            Some(board) if self.is_certain() => write!(formatter, "the {}", board.title)?,
            _ => write!(formatter, "the device {:?}", self.product)?,
        }
        match self.ports.last() {
            Some((_, name)) => write!(formatter, " at {name}"),
            None => write!(formatter, " on USB port {}", self.socket),
        }
    }
}

/// The number and the serial device of the interface that this folder describes.
fn serial_port(folder: &Path) -> Option<(u8, String)> {
    let interface = u8::from_str_radix(&attribute(folder, "bInterfaceNumber"), 16).ok()?;
    entries(folder).iter().find_map(|entry| {
        let name = entry.file_name()?.to_str()?;
        (name.starts_with("ttyUSB")).then(|| (interface, format!("/dev/{name}")))
    })
}

/// What a folder holds, in order. A computer with no USB has no such folders.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let found = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> = found.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

/// An attribute's text. A device need not have every string.
fn attribute(folder: &Path, name: &str) -> String {
    let text = fs::read_to_string(folder.join(name)).unwrap_or_default();
    text.trim().to_owned()
}

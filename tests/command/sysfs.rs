//! USB devices for the command to find, in a folder laid out as Linux's `/sys`.

use std::fs;
use std::process::Command;

use crate::support::Folder;

/// A USB device. The strings are those that owners of each board have published.
#[derive(Clone, Copy)]
pub struct Device {
    id: (&'static str, &'static str),
    product: &'static str,
    serial_number: &'static str,
    /// How many of its interfaces have a serial device.
    ports: usize,
}

const fn dual(product: &'static str, serial_number: &'static str) -> Device {
    Device {
        id: ("0403", "6010"),
        product,
        serial_number,
        ports: 2,
    }
}

pub const CU_V1: Device = dual("Alchitry Cu", "FT3KRFFN");
pub const CU_V2: Device = dual("Alchitry Cu V2", "FT3KRFFN");
pub const EARLY_TANG: Device = dual("20K's FRIEND", "2023030621");
/// Any of Sipeed's boards with a BL616.
pub const LATE_TANG: Device = dual("USB Debugger", "2025030317");
pub const FAULTY_TANG: Device = dual("USB Debugger", "2024122312");
pub const TANG_NANO_9K: Device = dual("JTAG Debugger", "FactoryAIOT Pro");
pub const BARE_FT2232H: Device = dual("Dual RS232-HS", "");
/// An Icepi Zero, or any serial adapter with its chip.
pub const BARE_FT231X: Device = Device {
    id: ("0403", "6015"),
    product: "FT231X USB UART",
    serial_number: "DK0AB1CD",
    ports: 1,
};
pub const ULX3S: Device = Device {
    product: "ULX3S FPGA 25K v3.0.8",
    ..BARE_FT231X
};
pub const FT232R: Device = Device {
    id: ("0403", "6001"),
    product: "FT232R USB UART",
    ..BARE_FT231X
};

impl Device {
    /// The same, with its serial driver detached.
    pub const fn without_ports(self) -> Device {
        Device { ports: 0, ..self }
    }
}

/// Makes `command` see these devices and no others. Interface I of the Nth is `/dev/ttyUSB9NI`,
/// which is past the last device that Linux can make.
pub fn plug_in(folder: &Folder, command: &mut Command, devices: &[Device]) {
    let sysfs = tempfile::tempdir_in(folder.path("")).unwrap().keep();
    for (n, device) in devices.iter().enumerate() {
        let socket = format!("1-{}", n + 1);
        let path = sysfs.join("bus/usb/devices").join(&socket);
        fs::create_dir_all(&path).unwrap();
        for (name, text) in [
            ("idVendor", device.id.0),
            ("idProduct", device.id.1),
            ("product", device.product),
            ("serial", device.serial_number),
        ] {
            if !text.is_empty() {
                fs::write(path.join(name), format!("{text}\n")).unwrap();
            }
        }
        for i in 0..device.ports {
            let interface = path.join(format!("{socket}:1.{i}"));
            fs::create_dir_all(interface.join(format!("ttyUSB9{n}{i}"))).unwrap();
            fs::write(interface.join("bInterfaceNumber"), format!("0{i}\n")).unwrap();
        }
    }
    command.env("VT220_SYSFS", sysfs);
}

//! `flash` with the installed openFPGALoader. Only its cable is changed, to one that leads to a
//! model of the board.

use std::fs::{self, Permissions};
use std::net::{TcpListener, TcpStream};
use std::os::unix::fs::PermissionsExt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{env, thread};

use vt220_hdl::boards;

use super::images::image_for;
use super::jtag::{Fpga, GW1N_9, GW2AR_18, LFE5U_25, Tap};
use super::spi_flash::SpiFlash;
use crate::command::sysfs::{BARE_FT231X, Device, LATE_TANG, plug_in};
use crate::support::{Folder, Ran};

/// What the flash holds beforehand, which programming without erasing would show.
const OLD: u8 = 0x5A;
const XT25F64B: [u8; 3] = [0x0B, 0x40, 0x17];
const W25Q128JV: [u8; 3] = [0xEF, 0x40, 0x18];

/// Flashes `image`, and gives the outcome and what the flash then holds.
fn flash(image: &[u8], bridge: Device, fpga: Fpga, chip: [u8; 3]) -> (Ran, Vec<u8>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    let folder = Folder::new();
    folder.write("image", image);
    // Of two cables, the loader takes the last.
    let wrapper = format!(
        "#!/bin/sh\nPATH=$REAL_PATH exec openFPGALoader \"$@\" -c xvc-client --ip {} --port {}\n",
        address.ip(),
        address.port()
    );
    folder.write("openFPGALoader", wrapper);
    fs::set_permissions(folder.path("openFPGALoader"), Permissions::from_mode(0o755)).unwrap();
    let mut command = folder.command(&["flash", "image"]);
    command.env("REAL_PATH", env::var_os("PATH").unwrap());
    plug_in(&folder, command.env("PATH", folder.path("")), &[bridge]);

    let mut tap = Tap::new(fpga, SpiFlash::new(chip, OLD));
    let ended = AtomicBool::new(false);
    let output = thread::scope(|scope| {
        scope.spawn(|| {
            while !ended.load(Ordering::SeqCst) {
                tap.serve(&listener.accept().unwrap().0).unwrap();
            }
        });
        let output = command.output();
        ended.store(true, Ordering::SeqCst);
        // This wakes the server, which may be waiting for another client.
        drop(TcpStream::connect(address));
        output
    });
    (output.unwrap().into(), tap.flash.contents)
}

#[test]
fn another_fpga_behind_the_same_bridge_is_left_alone() {
    for (board, bridge, fpga, model) in [
        ("tang-nano-20k", LATE_TANG, GW1N_9, "GW1N(R)-9"),
        ("icepi-zero", BARE_FT231X, GW2AR_18, "GW2A(R)-18"),
    ] {
        let (ran, contents) = flash(&image_for(board, ""), bridge, fpga, XT25F64B);
        ran.fails_saying(&[&format!("has the FPGA {model}"), "nothing was written"]);
        assert!(contents.iter().all(|&byte| byte == OLD));
    }
}

#[test]
#[ignore = "long: shifts two whole images through JTAG, and back"]
fn the_image_arrives_byte_for_byte_and_saved_settings_survive() {
    for (board, bridge, fpga, chip) in [
        ("tang-nano-20k", LATE_TANG, GW2AR_18, XT25F64B),
        ("icepi-zero", BARE_FT231X, LFE5U_25, W25Q128JV),
    ] {
        let image = image_for(board, "real");
        let (ran, contents) = flash(&image, bridge, fpga, chip);
        assert!(ran.succeeds().stdout.contains("programmed and verified"));
        assert!(contents.starts_with(&image), "{board}");
        let settings = boards::named(board).unwrap().layout.settings as usize;
        assert!(contents[settings..].iter().all(|&byte| byte == OLD));
    }
}

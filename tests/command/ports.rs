//! How `connect` and `check` find a board's serial port. The devices do not exist, so the one that
//! was chosen shows in the complaint that it cannot be opened.

use super::sysfs::{
    BARE_FT231X, BARE_FT2232H, CU_V1, CU_V2, Device, EARLY_TANG, FAULTY_TANG, FT232R, LATE_TANG,
    plug_in,
};
use crate::support::{Folder, Ran};

/// Runs both commands, each of which must fail with all the `phrases`.
#[track_caller]
fn both_say(devices: &[Device], options: &str, phrases: &[&str]) {
    let folder = Folder::new();
    for name in ["connect", "check"] {
        let mut command = folder.command(&[name]);
        plug_in(&folder, command.args(options.split_whitespace()), devices);
        Ran::from(command.output().unwrap()).fails_saying(phrases);
    }
}

#[test]
fn each_boards_port_is_chosen_among_other_devices() {
    for board in [CU_V1, CU_V2, EARLY_TANG, LATE_TANG] {
        let devices = [FT232R, BARE_FT2232H, BARE_FT231X, board];
        both_say(&devices, "", &["cannot open /dev/ttyUSB931"]);
    }
    let all = [CU_V1, CU_V2, EARLY_TANG, BARE_FT231X];
    both_say(&all, "--board cu-v2", &["cannot open /dev/ttyUSB911"]);
    both_say(&all, "--board tang-nano-20k", &["open /dev/ttyUSB921"]);
    both_say(&all, "--board icepi-zero", &["cannot open /dev/ttyUSB930"]);
}

#[test]
fn no_board_several_boards_and_the_wrong_board_are_explained() {
    both_say(&[FT232R], "", &["no board is plugged in;", "--port"]);
    both_say(&[BARE_FT231X], "", &["cannot tell", "--board icepi-zero"]);
    both_say(
        &[CU_V1, EARLY_TANG],
        "",
        &[
            "Cu V1 at /dev/ttyUSB901 and the Sipeed Tang Nano 20K at",
            "--port",
        ],
    );
    both_say(
        &[CU_V1],
        "--board tang-nano-20k",
        &["no Sipeed Tang Nano 20K is plugged in, only the Alchitry Cu V1"],
    );
    both_say(
        &[BARE_FT231X.without_ports()],
        "--board icepi-zero",
        &["on USB port 1-1 has no serial port", "plug it in again"],
    );
}

#[test]
fn a_line_that_the_bridge_cannot_make_is_refused() {
    let too_fast = "cannot go as fast as 4000000 baud; use 3000000 or less";
    both_say(&[LATE_TANG], "--baud 4000000", &["20K's USB", too_fast]);
    let icepi = "--board icepi-zero --baud 4000000";
    both_say(&[], icepi, &["Icepi Zero's USB port", too_fast]);
    let named = "--port /dev/ttyUSB900 --baud 4000000";
    both_say(&[BARE_FT231X], named, &["ttyUSB900", too_fast]);
    both_say(&[LATE_TANG], "--baud 3000000", &["cannot open"]);
    both_say(&[CU_V2], "--baud 12000000", &["cannot open"]);
    both_say(&[CU_V2], "--baud 150", &["300 or more"]);
    both_say(&[CU_V2], "--baud 300", &["cannot open"]);
    both_say(&[EARLY_TANG], "--flow rts", &["no handshake lines"]);
}

#[test]
fn the_port_that_shares_a_cus_flash_is_refused() {
    let first = "--port /dev/ttyUSB900";
    both_say(&[CU_V2], first, &["shares the flash's wires"]);
    both_say(&[BARE_FT2232H], first, &["cannot open"]);
}

#[test]
fn a_bridge_with_faulty_firmware_is_named() {
    both_say(&[FAULTY_TANG], "", &["version 2024122312", "wrong speed"]);
}

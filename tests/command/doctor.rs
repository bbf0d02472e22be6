//! `doctor`, on computers that have more and fewer tools.

use std::env;
use std::os::unix::fs::symlink;

use super::sysfs::{BARE_FT231X, Device, EARLY_TANG, plug_in};
use crate::support::{Folder, Ran};

/// What Debian's packages give the owner of a Cu.
const FOR_A_CU: &str = "verilator g++ tic openFPGALoader \
    yosys nextpnr-ice40 icepack iceunpack icebox_vlog";

/// Runs `doctor` with only these programs to be found.
fn doctor(programs: &str, devices: &[Device], options: &[&str]) -> Ran {
    let folder = Folder::new();
    let search_path = env::var_os("PATH").unwrap();
    for name in programs.split_whitespace() {
        let mut places = env::split_paths(&search_path).map(|place| place.join(name));
        let real = places.find(|path| path.exists()).expect(name);
        symlink(real, folder.path(name)).unwrap();
    }
    let mut command = folder.command(&["doctor"]);
    command.args(options).env_clear();
    command.envs(["PATH", "HOME"].map(|name| (name, folder.path(""))));
    plug_in(&folder, &mut command, devices);
    command.output().unwrap().into()
}

#[test]
fn missing_tools_are_named_with_one_command_that_installs_them() {
    let ran = doctor("", &[], &[]);
    assert_eq!(ran.code, Some(1));
    let mut lines = ran.stdout.lines();
    let install = lines.find(|line| line.contains("apt install")).unwrap();
    for package in "verilator yosys nextpnr-ice40 fpga-icestorm openfpgaloader".split(' ') {
        assert!(install.contains(package), "{install}");
    }
}

#[test]
fn the_owner_of_a_cu_needs_no_other_boards_tools() {
    let report = doctor(FOR_A_CU, &[BARE_FT231X], &[]).succeeds().stdout;
    assert!(!report.contains("missing"), "{report}");
    assert!(report.contains("doctor --board tang-nano-20k"), "{report}");
    assert!(report.contains("which may be the Icepi Zero"), "{report}");
}

#[test]
fn a_board_that_is_named_or_plugged_in_needs_its_own() {
    for (ran, tool) in [
        (doctor(FOR_A_CU, &[EARLY_TANG], &[]), "gowin_pack"),
        (doctor(FOR_A_CU, &[], &["--board", "icepi-zero"]), "ecppack"),
    ] {
        assert_eq!(ran.code, Some(1));
        let report = ran.stdout;
        assert!(report.contains(&format!("missing  {tool}")), "{report}");
        assert!(report.contains("scripts/install --boards"), "{report}");
        assert!(!report.contains("apt install"), "{report}");
    }
}

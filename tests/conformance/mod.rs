//! The scripts in tests/cases, run unchanged on each engine. tests/cases/README.md has their syntax.

mod desktop;
pub mod dots;
mod programs;
mod runner;
mod script;
mod terminfo;
mod tmux;
mod xterm;

use std::collections::BTreeSet;
use std::fs;

use vt220_hdl::boards::{CU_V1, ICEPI_ZERO, TANG_NANO_20K};

macro_rules! scripts {
    ($($name:ident)+) => {
        const SCRIPTS: &[&str] = &[$(concat!(stringify!($name), ".txt")),+];

        mod model {
            $(#[test]
            fn $name() {
                super::runner::on_model(include_str!(concat!("../cases/", stringify!($name), ".txt")));
            })+
        }

        mod rtl {
            $(#[test]
            fn $name() {
                super::runner::on_rtl(include_str!(concat!("../cases/", stringify!($name), ".txt")), super::CU_V1);
            })+
        }

        mod tang_nano_20k {
            $(#[test]
            #[ignore = "long: the same cases on another board, through DVI"]
            fn $name() {
                super::runner::on_rtl(include_str!(concat!("../cases/", stringify!($name), ".txt")), super::TANG_NANO_20K);
            })+
        }

        mod icepi_zero {
            $(#[test]
            #[ignore = "long: the same cases on another board, through DVI"]
            fn $name() {
                super::runner::on_rtl(include_str!(concat!("../cases/", stringify!($name), ".txt")), super::ICEPI_ZERO);
            })+
        }

        mod slow_flash {
            $(#[test]
            #[ignore = "long: each start verifies the flash four times"]
            fn $name() {
                super::runner::on_a_slow_flash(include_str!(concat!("../cases/", stringify!($name), ".txt")));
            })+
        }
    };
}

scripts! {
    syntax controls display_controls levels charsets national registry modes cursor last_column
    renditions editing erasing scrolling printing user_keys soft_fonts reports resets vt52 transmit
    modern glyphs colour second_screen cp437 teleray teleray_forms
}

#[test]
fn every_script_is_run() {
    let found: BTreeSet<String> =
        fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/cases"))
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .filter(|name| name != "README.md")
            .collect();
    assert_eq!(found, SCRIPTS.iter().map(|name| name.to_string()).collect());
}

#[test]
fn each_kind_of_expectation_can_fail() {
    for wrong in [
        "screen b",
        "screen a|b",
        "row 1 b",
        "cursor 1 1",
        "reply x",
        "printed x",
        "look 1 bold",
        "dots 0 0 ##########",
        "width 1 1188",
        "blinks 1 1",
        "colours 1 1/0",
        "send \\e[c",
    ] {
        let failures =
            runner::run(&format!("= wrong\nsend a\n{wrong}"), vt220_sim::Kind::Model).failures;
        assert_eq!(failures.len(), 1, "{wrong}");
    }
}

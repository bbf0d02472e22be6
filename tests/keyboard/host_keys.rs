//! The settings that give keys to the host: `function-keys`, `flow-keys` and `f11`.

use std::process::Command;

use vt220_sim::Kind;
use vt220_sim::keyboard::Led;
use vt220_sim::keyboard::Position::*;
use vt220_sim::pty::Session;

use super::rig::Rig;
use super::{Desk, KEYBOARDS, Keyboard, config, simulation};

const HOST: &str = "function-keys=host";
const MODERN: &str = "function-keys=host personality=modern";

/// The code of a function key in xterm's terminfo entry, which numbers the modified keys from 13.
fn xterm(number: usize) -> Vec<u8> {
    let output = Command::new("tput")
        .args(["-T", "xterm", &format!("kf{number}")])
        .output()
        .expect("tput, from ncurses-bin");
    assert!(output.status.success(), "xterm has no kf{number}");
    output.stdout
}

#[test]
fn f1_to_f5_send_what_xterm_does() {
    for keyboard in KEYBOARDS {
        let (mut vt220, mut modern) = (Desk::model(keyboard, HOST), Desk::model(keyboard, MODERN));
        for number in 1..=5 {
            for (held, offset) in [("", 0), ("S-", 12), ("C-", 24)] {
                let keys = format!("<{held}F{number}>");
                vt220.expect(&keys, xterm(number));
                modern.expect(&keys, xterm(number + offset));
            }
        }
    }
}

#[test]
fn f1_to_f5_reach_the_host_on_rtl() {
    for keyboard in KEYBOARDS {
        let mut desk = Desk::new(Kind::Rtl, keyboard, MODERN);
        desk.expect("<F3><Setup>x<Setup><S-F5>", [xterm(3), xterm(17)].concat());
    }
}

#[test]
fn alt_is_xterms_in_modern_and_f13_to_help_are_still_there() {
    let mut modern = Desk::model(Keyboard::Ps2, MODERN);
    for number in 1..=5 {
        modern.expect(&format!("<A-F{number}>"), xterm(number + 48));
    }
    modern.expect("<A-S-F1>", xterm(61));
    let mut vt220 = Desk::model(Keyboard::Ps2, HOST);
    vt220.expect("<A-F3>", "\x1b[25~");
    for desk in [&mut modern, &mut vt220] {
        desk.expect("<F13><F14><Help><Do>", "\x1b[25~\x1b[26~\x1b[28~\x1b[29~");
    }
}

#[test]
fn f1_to_f5_follow_the_mode_and_the_lock_and_repeat() {
    for (stream, codes) in [
        (&b"\x1b G"[..], &b"\x8fP\x9b15~"[..]),
        (b"\x1b[61\"p", b"\x1bOP\x1b[15~"),
        (b"\x1b[?2l", b"\x1bP"),
        (b"\x1b[2h", b""),
    ] {
        let mut desk = Desk::model(Keyboard::Ps2, HOST);
        desk.receive(stream);
        desk.expect("<F1><F5>", codes);
    }
    let mut rig = Rig::new(Keyboard::Ps2, HOST);
    rig.press(&[F1]);
    rig.run(550);
    assert_eq!(rig.sent(), "\x1bOP".repeat(3));
}

#[test]
fn ctrl_and_shift_choose_the_local_function_even_on_a_locked_keyboard() {
    for keyboard in KEYBOARDS {
        for stream in ["", "\x1b[2h"] {
            let mut rig = Rig::new(keyboard, &format!("{MODERN} answerback=here"));
            rig.receive(stream.as_bytes());
            let local =
                |rig: &mut Rig, key| assert_eq!(rig.chord(&[ControlLeft, ShiftLeft, key]), "");
            for held in [true, false] {
                local(&mut rig, F1);
                assert_eq!(rig.terminal.is_holding(), held);
            }
            local(&mut rig, F3);
            assert!(rig.terminal.in_setup());
            rig.chord(&[F3]);
            assert!(!rig.terminal.in_setup(), "F3 alone leaves Set-Up");
            local(&mut rig, F5);
            rig.run(300);
            assert_eq!((rig.probes().breaks, rig.probes().hang_ups), (1, 0));
            local(&mut rig, F4);
            assert_eq!(rig.chord(&[ControlLeft, F5]), "here");
            local(&mut rig, F4);
            rig.chord(&[ShiftLeft, F5]);
            assert_eq!((rig.probes().breaks, rig.probes().hang_ups), (1, 1));
        }
    }
}

#[test]
fn the_prefix_lights_compose_and_lasts_for_one_key() {
    let mut desk = Desk::model(Keyboard::Lk201, HOST);
    desk.expect("<C-S-F4>", "");
    assert_eq!(desk.engine.keyboard().leds(), [Led::Compose]);
    desk.expect("a<F1>", "a\x1bOP");
    assert_eq!(desk.engine.keyboard().leds(), []);
}

/// The keys are worked out under one setting and typed under each, as after a change in Set-Up.
#[test]
fn the_local_functions_names_work_under_any_setting() {
    let settings = ["", HOST, MODERN];
    for keyboard in KEYBOARDS {
        for (believed, real) in settings.iter().flat_map(|a| settings.map(|b| (a, b))) {
            let mut desk = Desk::with_printer(keyboard, &format!("{real} answerback=here"));
            desk.simulation = simulation(Kind::Model, keyboard, believed);
            desk.expect("<Hold>", "");
            desk.receive(b"page");
            assert_eq!(desk.engine.text().unwrap()[0], "");
            desk.expect("<Hold><Print>", "");
            assert!(desk.engine.take_printed().starts_with(b"page\r\n"));
            desk.expect("<C-Print>", "");
            desk.receive(b"\r\n");
            assert_eq!(desk.engine.take_printed(), b"page\r\n");
            desk.expect("<Setup>a<Setup><DataTalk><C-Break>b", "hereb");

            let mut rig = Rig::new(keyboard, real);
            for (keys, counts) in [("<Break>", (1, 0)), ("<S-Break>", (1, 1))] {
                let believed = desk.simulation.settings().unwrap();
                rig.perform(vt220_sim::keyboard::parse(keys, &believed, keyboard.kind()).unwrap());
                assert_eq!((rig.probes().breaks, rig.probes().hang_ups), counts);
            }
        }
    }
}

#[test]
fn ctrl_shift_f2_prints_the_screen() {
    let mut desk = Desk::with_printer(Keyboard::Lk201, HOST);
    desk.receive(b"page");
    desk.expect("<C-S-F2>", "");
    assert!(desk.engine.take_printed().starts_with(b"page\r\n"));
}

#[test]
fn ctrl_s_and_ctrl_q_reach_the_host_and_hold_nothing() {
    for (kind, keyboard, more) in [
        (Kind::Model, Keyboard::Ps2, ""),
        (Kind::Model, Keyboard::Lk201, "flow=rts"),
        (Kind::Rtl, Keyboard::Ps2, ""),
        (Kind::Rtl, Keyboard::Lk201, "keyboard=french"),
    ] {
        let mut desk = Desk::new(kind, keyboard, &format!("flow-keys=host {more}"));
        desk.expect("<C-s>", "\x13");
        desk.receive(b"now");
        assert_eq!(desk.engine.text().unwrap()[0], "now");
        desk.expect("<C-q>", "\x11");
    }
}

/// XON from the keyboard starts the host, so a screen that stayed held would lose text.
#[test]
fn ctrl_q_still_releases_a_held_screen_and_the_terminals_own_xoff_is_no_key() {
    for kind in [Kind::Model, Kind::Rtl] {
        let mut desk = Desk::new(
            kind,
            Keyboard::Ps2,
            "flow-keys=host baud=1000000 auto-wrap=on",
        );
        desk.expect("<Hold>", "");
        desk.receive("0123456789".repeat(80).as_bytes());
        assert_eq!(desk.engine.text().unwrap()[0], "");
        desk.expect("<C-q>", "\x11");
        assert_eq!(
            desk.engine.text().unwrap().concat(),
            "0123456789".repeat(80)
        );
    }
}

#[test]
fn a_tty_obeys_ctrl_s_until_its_program_asks_for_the_key() {
    let script = "read line; echo got $line; read line; stty -ixon; echo raw; head -1 | od -An -tx1; read line";
    let mut command = Command::new("sh");
    command.args(["-c", script]);
    let config = config(Kind::Model, Keyboard::Ps2.kind(), "flow-keys=host");
    let mut session = Session::start(&config, command).unwrap();
    let mut shows = |keys: &str, text: &str| {
        session.type_keys(keys).unwrap();
        session.engine().text().unwrap().join("\n").contains(text)
    };
    assert!(!shows("<C-s>a<Return>", "got a"));
    assert!(shows("<C-q>", "got a"));
    assert!(shows("<Return>", "raw"));
    assert!(shows("<C-s><C-q><Return>", "13 11 0a"));
}

#[test]
fn f11_can_be_the_lk201s_escape() {
    let mut desk = Desk::model(Keyboard::Lk201, "f11=escape");
    desk.receive(b"\x1bP1;1|23/4869\x1b\\");
    desk.expect("<F11><F12><S-F11>", "\x1b\x1b[24~Hi");
    Desk::model(Keyboard::Ps2, "f11=escape").expect("<F11>", xterm(11));
    Desk::model(Keyboard::Lk201, "").expect("<F11>", xterm(11));
}

//! The code that each keyboard sends for each key.
//!
//! The terminal has tables of its own, the other way round, so that neither is checked against itself.

use vt220_terminal::keyboard::Position::{self, *};

/// A key that one of the keyboards lacks.
const NONE: u16 = 0;

/// Each key, its make code in PS/2 set 2 with any prefix in the high byte, and its LK201 code.
#[rustfmt::skip]
const KEYS: &[(Position, u16, u16)] = &[
    (Backquote, 0x0E, 0xBF), (Digit1, 0x16, 0xC0), (Digit2, 0x1E, 0xC5), (Digit3, 0x26, 0xCB),
    (Digit4, 0x25, 0xD0), (Digit5, 0x2E, 0xD6), (Digit6, 0x36, 0xDB), (Digit7, 0x3D, 0xE0),
    (Digit8, 0x3E, 0xE5), (Digit9, 0x46, 0xEA), (Digit0, 0x45, 0xEF), (Minus, 0x4E, 0xF9),
    (Equal, 0x55, 0xF5), (Backspace, 0x66, 0xBC),

    (Tab, 0x0D, 0xBE), (KeyQ, 0x15, 0xC1), (KeyW, 0x1D, 0xC6), (KeyE, 0x24, 0xCC),
    (KeyR, 0x2D, 0xD1), (KeyT, 0x2C, 0xD7), (KeyY, 0x35, 0xDC), (KeyU, 0x3C, 0xE1),
    (KeyI, 0x43, 0xE6), (KeyO, 0x44, 0xEB), (KeyP, 0x4D, 0xF0), (BracketLeft, 0x54, 0xFA),
    (BracketRight, 0x5B, 0xF6), (Backslash, 0x5D, 0xF7),

    (CapsLock, 0x58, 0xB0), (KeyA, 0x1C, 0xC2), (KeyS, 0x1B, 0xC7), (KeyD, 0x23, 0xCD),
    (KeyF, 0x2B, 0xD2), (KeyG, 0x34, 0xD8), (KeyH, 0x33, 0xDD), (KeyJ, 0x3B, 0xE2),
    (KeyK, 0x42, 0xE7), (KeyL, 0x4B, 0xEC), (Semicolon, 0x4C, 0xF2), (Quote, 0x52, 0xFB),
    (Enter, 0x5A, 0xBD),

    (ShiftLeft, 0x12, 0xAE), (IntlBackslash, 0x61, 0xC9), (KeyZ, 0x1A, 0xC3), (KeyX, 0x22, 0xC8),
    (KeyC, 0x21, 0xCE), (KeyV, 0x2A, 0xD3), (KeyB, 0x32, 0xD9), (KeyN, 0x31, 0xDE),
    (KeyM, 0x3A, 0xE3), (Comma, 0x41, 0xE8), (Period, 0x49, 0xED), (Slash, 0x4A, 0xF3),
    (ShiftRight, 0x59, 0xAE),

    (ControlLeft, 0x14, 0xAF), (MetaLeft, 0xE01F, 0xB1), (AltLeft, 0x11, NONE), (Space, 0x29, 0xD4),
    (AltRight, 0xE011, NONE), (MetaRight, 0xE027, NONE), (ContextMenu, 0xE02F, 0xB1),
    (ControlRight, 0xE014, 0xAF),

    (Escape, 0x76, NONE), (F1, 0x05, 0x56), (F2, 0x06, 0x57), (F3, 0x04, 0x58), (F4, 0x0C, 0x59),
    (F5, 0x03, 0x5A), (F6, 0x0B, 0x64), (F7, 0x83, 0x65), (F8, 0x0A, 0x66), (F9, 0x01, 0x67),
    (F10, 0x09, 0x68), (F11, 0x78, 0x71), (F12, 0x07, 0x72), (F13, NONE, 0x73), (F14, NONE, 0x74),
    (F15, NONE, 0x7C), (F16, NONE, 0x7D), (F17, NONE, 0x80), (F18, NONE, 0x81), (F19, NONE, 0x82),
    (F20, NONE, 0x83), (PrintScreen, 0xE07C, NONE), (ScrollLock, 0x7E, NONE), (Pause, 0xE114, NONE),

    (Home, 0xE06C, 0x8A), (Insert, 0xE070, 0x8B), (Delete, 0xE071, 0x8C), (End, 0xE069, 0x8D),
    (PageUp, 0xE07D, 0x8E), (PageDown, 0xE07A, 0x8F), (ArrowLeft, 0xE06B, 0xA7),
    (ArrowRight, 0xE074, 0xA8), (ArrowDown, 0xE072, 0xA9), (ArrowUp, 0xE075, 0xAA),

    (NumLock, 0x77, 0xA1), (NumpadDivide, 0xE04A, 0xA2), (NumpadMultiply, 0x7C, 0xA3),
    (NumpadSubtract, 0x7B, 0xA4), (NumpadMinus, NONE, 0xA0), (NumpadAdd, 0x79, 0x9C),
    (NumpadEnter, 0xE05A, 0x95), (NumpadDecimal, 0x71, 0x94), (Numpad0, 0x70, 0x92),
    (Numpad1, 0x69, 0x96), (Numpad2, 0x72, 0x97), (Numpad3, 0x7A, 0x98), (Numpad4, 0x6B, 0x99),
    (Numpad5, 0x73, 0x9A), (Numpad6, 0x74, 0x9B), (Numpad7, 0x6C, 0x9D), (Numpad8, 0x75, 0x9E),
    (Numpad9, 0x7D, 0x9F),
];

/// The keys of a 105-key keyboard in the order of their USB usages, in runs from the first of each.
#[rustfmt::skip]
const USAGES: [(u8, &[Position]); 3] = [
    (4, &[
        KeyA, KeyB, KeyC, KeyD, KeyE, KeyF, KeyG, KeyH, KeyI, KeyJ, KeyK, KeyL, KeyM, KeyN, KeyO,
        KeyP, KeyQ, KeyR, KeyS, KeyT, KeyU, KeyV, KeyW, KeyX, KeyY, KeyZ, Digit1, Digit2, Digit3,
        Digit4, Digit5, Digit6, Digit7, Digit8, Digit9, Digit0, Enter, Escape, Backspace, Tab, Space,
        Minus, Equal, BracketLeft, BracketRight, Backslash,
    ]),
    (51, &[
        Semicolon, Quote, Backquote, Comma, Period, Slash, CapsLock, F1, F2, F3, F4, F5, F6, F7, F8,
        F9, F10, F11, F12, PrintScreen, ScrollLock, Pause, Insert, Home, PageUp, Delete, End,
        PageDown, ArrowRight, ArrowLeft, ArrowDown, ArrowUp, NumLock, NumpadDivide, NumpadMultiply,
        NumpadSubtract, NumpadAdd, NumpadEnter, Numpad1, Numpad2, Numpad3, Numpad4, Numpad5, Numpad6,
        Numpad7, Numpad8, Numpad9, Numpad0, NumpadDecimal, IntlBackslash, ContextMenu,
    ]),
    (224, &[ControlLeft, ShiftLeft, AltLeft, MetaLeft, ControlRight, ShiftRight, AltRight, MetaRight]),
];

/// Every key of any keyboard.
pub(super) fn positions() -> impl Iterator<Item = Position> {
    KEYS.iter().map(|key| key.0)
}

/// The key with a W3C UI Events `code`, such as `KeyA` or `NumpadEnter`.
pub fn position_named(code: &str) -> Option<Position> {
    // Window systems call the keys with a logo Super.
    let code = code.replace("Super", "Meta");
    positions().find(|position| format!("{position:?}") == code)
}

pub(super) fn ps2(position: Position) -> Option<u16> {
    let code = KEYS.iter().find(|key| key.0 == position)?.1;
    (code != NONE).then_some(code)
}

pub(super) fn usb(position: Position) -> Option<u8> {
    USAGES.iter().find_map(|(first, keys)| {
        let place = keys.iter().position(|&key| key == position)?;
        Some(first + place as u8)
    })
}

pub(super) fn lk201(position: Position) -> Option<u8> {
    let code = KEYS.iter().find(|key| key.0 == position)?.2;
    (code != NONE).then_some(code as u8)
}

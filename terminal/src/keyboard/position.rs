//! Physical keys.

/// Where a key is, whatever its legend.
///
/// The names are the `code` values of W3C UI Events, which follow a US PC keyboard. A key of the
/// LK201 has the name of the PC key that does its job: Find is `Home`, and PF1 is `NumLock`.
#[expect(missing_docs, reason = "W3C UI Events defines each name")]
#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    // The keys that a layout defines come first, in the order of a layout file.
    Backquote, Digit1, Digit2, Digit3, Digit4, Digit5, Digit6, Digit7, Digit8, Digit9, Digit0,
    Minus, Equal,
    KeyQ, KeyW, KeyE, KeyR, KeyT, KeyY, KeyU, KeyI, KeyO, KeyP, BracketLeft, BracketRight,
    KeyA, KeyS, KeyD, KeyF, KeyG, KeyH, KeyJ, KeyK, KeyL, Semicolon, Quote, Backslash,
    IntlBackslash, KeyZ, KeyX, KeyC, KeyV, KeyB, KeyN, KeyM, Comma, Period, Slash,

    Space, Escape, Backspace, Tab, Enter, CapsLock,
    ShiftLeft, ShiftRight, ControlLeft, ControlRight, AltLeft, AltRight,
    MetaLeft, MetaRight, ContextMenu,

    F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12, F13, F14, F15, F16, F17, F18, F19, F20,
    PrintScreen, ScrollLock, Pause,

    Insert, Home, PageUp, Delete, End, PageDown,
    ArrowUp, ArrowDown, ArrowRight, ArrowLeft,

    NumLock, NumpadDivide, NumpadMultiply, NumpadSubtract, NumpadAdd, NumpadEnter, NumpadDecimal,
    Numpad0, Numpad1, Numpad2, Numpad3, Numpad4, Numpad5, Numpad6, Numpad7, Numpad8, Numpad9,
    /// The minus key of the LK201's keypad, which a PC lacks: its own is where PF4 belongs.
    NumpadMinus,
}

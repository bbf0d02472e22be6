//! The real vttest, screen by screen, held to what each screen says that it should show.
//!
//! Screens have the names that docs/vttest.md gives them. Menu 5 is in tests/keyboard.

mod charsets;
mod cursor;
mod editing;
mod features;
mod printing;
mod reports;
mod screen;
mod sizes;
mod vt220;
mod vt52;
mod walk;

use vt220_sim::Kind;

use walk::Walk;

/// Makes two tests of each walk: on `model`, and on `model` and `rtl` side by side.
macro_rules! walks {
    ($($(#[$on_rtl:meta])* $name:ident: $walk:path,)*) => {$(
        mod $name {
            use super::*;

            #[test]
            fn on_model() {
                $walk(&mut Walk::start(&[Kind::Model]));
            }

            #[test]
            $(#[$on_rtl])*
            fn on_rtl() {
                $walk(&mut Walk::start(&[Kind::Model, Kind::Rtl]));
            }
        }
    )*};
}

walks! {
    menu_1: cursor::walk,
    #[ignore = "long: smooth scrolling in simulated time"]
    menu_2: features::walk,
    #[ignore = "long: vttest's character sets on rtl"]
    menu_3: charsets::walk,
    #[ignore = "long: vttest's double sizes on rtl"]
    menu_4: sizes::walk,
    #[ignore = "long: vttest's reports on rtl"]
    menu_6: reports::walk,
    menu_7: vt52::walk,
    menu_8: editing::walk,
    #[ignore = "long: vttest's VT220 menu on rtl"]
    menu_11: vt220::walk,
    #[ignore = "long: printing in simulated time"]
    menu_11_printer: printing::walk,
}

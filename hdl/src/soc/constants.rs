//! Times of the supervisor, and how the bus tells registers apart.

use vt220_map::registers;

constants! {
    WATCHDOG_MS: u64 = registers::WATCHDOG_MS as u64;
    LONG_PRESS_MS: u64 = registers::LONG_PRESS_MS as u64;
    /// A restart lasts until the button has been up for this long, which outlasts its bounce.
    RESTART_MS: u64 = 15;
    SLOW_FLASH: usize = registers::health::SLOW_FLASH;
    CARRIER: usize = registers::health::CARRIER;
    LARGE_SCREEN: usize = registers::health::LARGE_SCREEN;
    /// Every register of the screen's engine has these bits in its number.
    ENGINE_REGISTERS: u64 = registers::SOURCE as u64;
}

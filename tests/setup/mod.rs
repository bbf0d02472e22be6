//! Settings, their storage, and the Set-Up screens.

mod names;
mod record;
mod storage;

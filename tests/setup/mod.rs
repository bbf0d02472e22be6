//! Set-Up and saved settings.

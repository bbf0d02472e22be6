//! The engines that run the gateware at its pins.

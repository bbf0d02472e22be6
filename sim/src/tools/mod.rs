//! The outside tools that simulate and synthesise the gateware.

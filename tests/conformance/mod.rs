//! Runs the conformance cases on each engine.

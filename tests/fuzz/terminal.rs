#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| checks::host::any_stream(input));

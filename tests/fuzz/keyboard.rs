#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| checks::keyboard::any_codes(input));

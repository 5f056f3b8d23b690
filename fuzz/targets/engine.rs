#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    grobcert_tests::targets::engine(bytes);
});

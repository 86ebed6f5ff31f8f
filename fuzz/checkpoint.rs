//! Any file opens as a checkpoint or is refused untouched, even with a checksum that matches.
#![no_main]

use std::fs;

use lspec::{Budget, CensusJob, CensusLedger};

libfuzzer_sys::fuzz_target!(|body: &[u8]| {
    let path = std::env::temp_dir().join(format!("lspec-fuzz-{}", std::process::id()));
    let sealed = [body, format!("crc32 {:08x}\n", crc32fast::hash(body)).as_bytes()].concat();
    for bytes in [body, &sealed] {
        fs::write(&path, bytes).unwrap();
        match CensusLedger::open(vec![CensusJob::new(..=1000u32).unwrap()], &path) {
            Err(_) => assert_eq!(fs::read(&path).unwrap(), bytes),
            Ok(mut ledger) if ledger.pending(0).unwrap().len() < 100 => {
                assert!(
                    ledger
                        .run(0, &Budget::unlimited().with_threads(1))
                        .ok()
                        .is_none_or(|census| census.total() == 1000)
                );
            }
            Ok(_) => {}
        }
    }
});

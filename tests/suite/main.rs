//! The integration tests, as one crate so that they share their helpers.

mod support;

mod against_busybox;
mod against_gnu;
mod against_musl;
mod audit;
mod case_files;
mod catalogs;
mod documentation;
mod file_tests;
mod hints;
mod integers;
mod layers;
mod limits;
mod lint;
mod locales;
mod matcher;
mod needs;
mod offers;
mod pasting;
mod process;
mod recorded;
mod scanner;
mod secrets;
mod test_utility;
mod trace;

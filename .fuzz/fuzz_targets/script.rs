//! Any text, in each language: calls that lie within it, and a lint of them that ends.

#![no_main]

use posix_expr::{Lint, Piece};
use posix_expr::script::{self, Language};

libfuzzer_sys::fuzz_target!(|source: &[u8]| {
    let lint = Lint::new(b"1");
    for language in [Language::Shell, Language::Make, Language::Autoconf] {
        for call in script::scan(source, language).calls {
            let before = &source[..call.command.end - 1];
            assert_eq!(call.line, 1 + before.iter().filter(|&&byte| byte == b'\n').count());
            let unknowns = call.unknowns.iter().map(|unknown| &unknown.source);
            assert!(
                call.sources
                    .iter()
                    .chain(unknowns)
                    .all(|range| source.get(range.clone()).is_some())
            );
            // The lint is far slower than the scanner, so it gets only the short texts.
            if source.len() > 40 {
                continue;
            }
            for finding in lint.read(&call.words) {
                let mut offered = finding.offer().unwrap_or_default().iter().flatten();
                let is_foreign = |piece: &Piece| matches!(piece, Piece::Unknown(number) if *number as usize >= call.unknowns.len());
                assert!(!offered.any(is_foreign));
            }
        }
    }
});

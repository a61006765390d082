//! Any text, in each language: calls that lie within it, and a check of them that ends.

#![no_main]

use posix_expr::script::{self, Choice, Language, Lint, Reader};

libfuzzer_sys::fuzz_target!(|source: &[u8]| {
    let lint = Lint::new(b"1");
    for language in [Language::Shell, Language::Make, Language::Autoconf] {
        for call in &script::scan(source, language).calls {
            let before = &source[..call.command.end - 1];
            assert_eq!(call.line, 1 + before.iter().filter(|&&byte| byte == b'\n').count());
            for word in &call.arguments {
                assert!(source.get(word.source.clone()).is_some());
                assert!(word.parts.iter().all(|part| source.get(part.source()).is_some()));
            }
            // The checks are far slower than the scanner, so they get only the short texts.
            if source.len() <= 60 {
                let warnings = Reader::new(&lint, Choice::default(), source).read(call);
                assert!(warnings.iter().all(|warning| !warning.text.contains('\n')));
            }
        }
    }
});

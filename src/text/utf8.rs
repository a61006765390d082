//! Standard UTF-8, decoded without asking the C library.

/// The code point and the length of the character that starts `bytes`.
#[inline(always)]
pub fn decode(bytes: &[u8]) -> Option<(u32, usize)> {
    let join = |high: u32, trail: u8| high << 6 | u32::from(trail & 0x3F);
    match *bytes {
        [a @ 0xC2..=0xDF, b @ 0x80..=0xBF, ..] => Some((join(u32::from(a & 0x1F), b), 2)),
        [a @ 0xE0..=0xEF, b @ 0x80..=0xBF, c @ 0x80..=0xBF, ..] => {
            let code = join(join(u32::from(a & 0x0F), b), c);
            matches!(code, 0x800..=0xD7FF | 0xE000..).then_some((code, 3))
        }
        [a @ 0xF0..=0xF4, b @ 0x80..=0xBF, c @ 0x80..=0xBF, d @ 0x80..=0xBF, ..] => {
            let code = join(join(join(u32::from(a & 0x07), b), c), d);
            matches!(code, 0x1_0000..=0x10_FFFF).then_some((code, 4))
        }
        _ => None,
    }
}

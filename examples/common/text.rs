//! Text from outside, made safe to show.

use std::io::{self, Write};

/// `text` with a visible stand-in for each character that could command a terminal or reorder a line. Tabs stay.
pub(crate) fn printable(text: &str) -> String {
    let stand_in = |c| match c {
        '\t' => c,
        // Unicode has a picture for each of these, in the same order.
        '\0'..='\x1f' => char::from_u32('␀' as u32 + c as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
        '\x7f' => '␡',
        // The C1 controls, then the separators and the marks, overrides and isolates of writing direction.
        '\u{80}'..='\u{9f}' => char::REPLACEMENT_CHARACTER,
        '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{200e}' | '\u{200f}' | '\u{61c}' => {
            char::REPLACEMENT_CHARACTER
        }
        _ => c,
    };
    text.chars().map(stand_in).collect()
}

/// Writes a line to stderr. Unlike `eprintln!`, it does not panic if nobody is reading.
pub(crate) fn report(message: &str) {
    let _ = writeln!(io::stderr(), "{}", printable(message));
}

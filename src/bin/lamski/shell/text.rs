//! Text made to fit its place.

/// The first `kept` characters, and `…` if there are more.
pub fn shorten(text: &str, kept: usize) -> String {
    match text.char_indices().nth(kept) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

/// The last `kept` characters, after `…` if there are more.
pub(super) fn keep_end(text: &str, kept: usize) -> String {
    match text.char_indices().nth_back(kept) {
        Some((cut, dropped)) => format!("…{}", &text[cut + dropped.len_utf8()..]),
        None => text.to_owned(),
    }
}

/// The text with a blank for each line break and the indent after it.
pub fn one_line(text: Vec<u8>) -> Vec<u8> {
    if !text.contains(&b'\n') {
        return text;
    }
    let lines: Vec<&[u8]> =
        text.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii_start).collect();
    lines.join(&b' ')
}

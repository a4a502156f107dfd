//! Text as people save it.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// Drops a byte-order mark and turns UTF-16 into UTF-8. Other bytes pass as they are.
pub fn transcode(raw: Box<dyn Read>) -> io::Result<BufReader<Box<dyn Read>>> {
    let mut raw = BufReader::new(raw);
    // Without a mark, UTF-16 shows by the zero bytes of its ASCII characters.
    let start = raw.fill_buf()?;
    let zeros =
        |offset: usize| start.iter().take(64).skip(offset).step_by(2).filter(|&&b| b == 0).count();
    let is_often = |count: usize| count > 0 && 4 * count >= start.len().min(64);
    let unmarked = match (zeros(0), zeros(1)) {
        (0, odd) if is_often(odd) => Some(UTF_16LE),
        (even, 0) if is_often(even) => Some(UTF_16BE),
        _ => None,
    };
    let mut builder = DecodeReaderBytesBuilder::new();
    builder.encoding(unmarked).bom_override(true).strip_bom(true).utf8_passthru(true);
    Ok(BufReader::new(Box::new(builder.build(raw))))
}

/// Makes every line end in `\n`, and every byte that is not UTF-8 a U+FFFD, which the readers
/// pass over in a comment and refuse elsewhere.
pub fn tidy(bytes: Vec<u8>) -> String {
    let text = String::from_utf8(bytes)
        .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned());
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

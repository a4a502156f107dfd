//! Text as people save it.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// Drops a byte-order mark and turns UTF-16 into UTF-8. Other bytes pass as they are.
pub fn transcode(raw: Box<dyn Read>) -> io::Result<BufReader<Box<dyn Read>>> {
    let mut raw = BufReader::new(raw);
    // Only what has arrived is looked at, so a short first line of a dialogue is not held back.
    let start = raw.fill_buf()?;
    let (encoding, mark) = Encoding::for_bom(start).unwrap_or_else(|| (unmarked(start), 0));
    raw.consume(mark);
    Ok(BufReader::new(if encoding == UTF_8 {
        Box::new(raw)
    } else {
        Box::new(
            DecodeReaderBytesBuilder::new().encoding(Some(encoding)).bom_sniffing(false).build(raw),
        )
    }))
}

/// Without a mark, UTF-16 shows by the zero bytes of its ASCII characters.
fn unmarked(start: &[u8]) -> &'static Encoding {
    let sample = &start[..start.len().min(64)];
    let zeros =
        |offset: usize| sample.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let is_often = |count: usize| count > 0 && 4 * count >= sample.len();
    match (zeros(0), zeros(1)) {
        (0, odd) if is_often(odd) => UTF_16LE,
        (even, 0) if is_often(even) => UTF_16BE,
        _ => UTF_8,
    }
}

/// Makes every line end in `\n`, and every byte that is not UTF-8 a U+FFFD, which the readers
/// pass over in a comment and refuse elsewhere.
pub fn tidy(bytes: Vec<u8>) -> String {
    let text = String::from_utf8(bytes)
        .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned());
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

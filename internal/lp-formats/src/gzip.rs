//! Unpacking gzip, which may come in several members and be padded with zeros.

use std::io::Read;

use flate2::bufread::GzDecoder;

use crate::error::{ReadError, ReadErrorKind};

pub(crate) fn is_packed(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0x1F, 0x8B])
}

/// The content, cut off after `most` bytes.
pub(crate) fn unpack(mut packed: &[u8], most: u64) -> Result<Vec<u8>, ReadError> {
    let damaged = |why: &dyn std::fmt::Display| {
        let message = format!("the gzip data is damaged or cut short ({why})");
        ReadError::new(ReadErrorKind::Malformed, message)
    };
    let mut bytes = Vec::new();
    while !packed.is_empty() && (bytes.len() as u64) < most {
        if !is_packed(packed) {
            return Err(damaged(&"other data follows it"));
        }
        let mut member = GzDecoder::new(&mut packed).take(most - bytes.len() as u64);
        member.read_to_end(&mut bytes).map_err(|error| damaged(&error))?;
        packed = &packed[packed.iter().take_while(|&&byte| byte == 0).count()..];
    }
    Ok(bytes)
}

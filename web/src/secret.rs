//! Names that nobody can guess: 128 random bits, as 32 hexadecimal digits.

/// `None` if the system has no randomness to give.
pub(crate) fn generate() -> Option<String> {
    let mut secret = [0; 16];
    getrandom::fill(&mut secret).inspect_err(|error| tracing::error!(%error, "no random token could be made")).ok()?;
    Some(format!("{:032x}", u128::from_le_bytes(secret)))
}

pub(crate) fn is_well_formed(text: &str) -> bool {
    text.len() == 32 && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

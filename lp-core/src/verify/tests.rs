//! Each kind of corrupted certificate is rejected.

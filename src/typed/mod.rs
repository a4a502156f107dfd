//! The typed core.

//! The typed core.

mod statics;

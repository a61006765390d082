//! All that explains a call. None of it changes an answer, and the core imports none of it.

pub mod hint;
pub mod lint;
#[doc(hidden)]
pub mod script;

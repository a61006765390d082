//! All that explains a call. None of it changes an answer, and the core imports none of it.

mod bracket_list;
pub mod hint;
pub mod lint;
#[doc(hidden)]
pub mod script;
pub mod setting;

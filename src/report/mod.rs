//! What goes to standard error: error lines, the marker and the trace.

mod call;
pub mod marker;
mod safe_text;
pub mod shell;
pub mod string_order;
mod trace;
mod wording;

pub use call::{Call, Reporter};
pub(crate) use safe_text::safe;
pub use safe_text::{SafeText, shortened};
pub use trace::Trace;
pub use wording::Detail;

//! What goes to standard error: error lines, the marker, the trace, and the topics of warnings.

mod invocation;
pub mod marker;
pub mod notation;
mod safe_text;
pub mod shell;
pub mod string_order;
mod topic;
mod trace;
mod wording;

pub use invocation::{Invocation, Reporter};
pub(crate) use safe_text::safe;
pub use safe_text::{SafeText, shortened};
pub use topic::Topic;
pub use trace::Trace;
pub use wording::Detail;

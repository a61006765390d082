//! Tree → value.

mod files;
mod operands;
mod operations;
mod primaries;
mod value;
mod walk;

pub use operands::Context;
pub use operations::apply;
pub use value::Value;
pub use walk::{Observer, evaluate};

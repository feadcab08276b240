//! Tables as people and spreadsheets save them. Nothing here knows of records.
#![allow(dead_code)]

pub mod dates;
pub mod numbers;
mod reading;

#[allow(unused_imports)]
pub use reading::Reading;

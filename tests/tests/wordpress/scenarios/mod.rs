//! The core against a real WordPress, as stories.

/// Runs each story twice, as `name::stock` and `name::plugin`.
macro_rules! both_ways {
    ($($story:ident),+ $(,)?) => {$(
        mod $story {
            use crate::scenarios::stage::Stage;

            #[tokio::test]
            async fn stock() {
                super::$story(Stage::stock().await).await;
            }

            #[tokio::test]
            async fn plugin() {
                super::$story(Stage::with_plugin().await).await;
            }
        }
    )+};
}

mod duplicating;
mod editing;
mod finding;
mod history;
mod listing;
mod media;
mod merging;
mod navigation;
mod once;
mod pulling;
mod replies;
mod rights;
mod scale;
mod sites;
mod slips;
mod stage;
mod storage;
mod unsent;
mod writing;

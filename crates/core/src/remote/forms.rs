//! The plugin's description of the site's own forms.

use fieldwork_wordpress::{Client, loose};

use super::{WpResult, unexpected};
use crate::site_forms::SiteForms;

/// Only rules out a site that answers in circles.
const PAGES: usize = 1000;

pub async fn site_forms(client: &Client) -> WpResult<SiteForms> {
    let (mut boxes, mut query) = (Vec::new(), Vec::new());
    for _ in 0..PAGES {
        let mut page = client.get("fieldwork/v1/forms", &query).await?.body;
        let next = loose::text(&page["next"]);
        let Some(more) = page.get_mut("boxes").and_then(|boxes| boxes.as_array_mut()) else { break };
        boxes.append(more);
        if next.is_empty() {
            return Ok(SiteForms::decode(&boxes));
        }
        let following = vec![("cursor", next)];
        if query == following {
            break;
        }
        query = following;
    }
    Err(unexpected("a description of forms"))
}

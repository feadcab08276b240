//! From a typed address to a signed-in client.

mod approval;
mod discovery;
mod sign_in;

use fieldwork_tests::{Action, Reply, WordPress};
use fieldwork_wordpress::{Client, Credentials, Secret, discover};

/// Closes the whole API to visitors, as membership and security plugins do.
const MEMBERS_ONLY: &str =
    "add_filter('rest_authentication_errors', fn($result) => is_user_logged_in() ? $result
    : new WP_Error('rest_cannot_access', 'Members only.', ['status' => 401]));";

pub async fn admin_client(site: &WordPress) -> Client {
    client_for(site, "admin", &site.admin().password).await
}

async fn client_for(site: &WordPress, user: &str, password: &str) -> Client {
    let endpoint = discover(site.url(), false).await.unwrap().endpoint;
    site.clear_requests();
    Client::new(endpoint, Credentials { user: user.into(), password: Secret::new(password) }, false).unwrap()
}

pub fn redirect(status: u16, to: &str) -> Action {
    Action::answer(Reply::new(status, "").with_header("location", to))
}

async fn set_permalinks(site: &WordPress, structure: &str) {
    let code =
        "global $wp_rewrite; $wp_rewrite->set_permalink_structure($args); $wp_rewrite->flush_rules(false);";
    site.php_with(code, structure.into()).await;
}

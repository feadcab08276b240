//! The names that the plugin will not let a model claim (its `Model\Reserved`), so that the designer hears of it first.

use std::sync::LazyLock;

use regex::Regex;

use super::Screen;
use crate::fields::compile_pattern;
use crate::meta;

/// WordPress's own types, query variables and REST routes, and the names of our other kinds and of a post's values.
const TYPES: &str = "action attachment attachment_id author author_name block-directory block-patterns \
    block-renderer block-types blocks calendar cat categories category category_name comment comments \
    comments_per_page content cpage custom custom_css customize_changeset date day embed error exact excerpt favicon \
    feed fields font-collections font-families global-styles hour id link_category m media menu-items \
    menu-locations menu_order menus meta meta_key meta_value minute model month monthnum more name nav_menu \
    nav_menu_item navigation nonce nopaging oembed_cache offset options order orderby p page page_id paged pagename \
    pages parent pattern-directory pb perm plugins post post_format post_mime_type post_parent post_status post_tag \
    post_type posts posts_per_page preview revision robots s search second sentence settings showposts sidebars \
    slug status statuses subpost subpost_id tag tag_id tags taxonomies taxonomy tb template template-parts \
    templates term terms theme themes title type types user user_request users w widget-types widgets \
    withcomments withoutcomments year";

/// Those that decide who may sign in, what code runs, or where the site is.
const OPTIONS: &str = "(?i)siteurl|home|(new_)?admin_email|adminhash|users_can_register|default_role|.*user_roles|\
    active_(sitewide_)?plugins|uninstall_plugins|recently_(activated|edited)|wp_force_deactivated_plugins|\
    (template|stylesheet)(_root)?|current_theme|allowedthemes|cron|(initial_)?db_version|db_upgraded|\
    (auth|secure_auth|logged_in|nonce|secret)_(key|salt)|secret|recovery_.*|.*paused_extensions|ftp_credentials|\
    mailserver_.*|connectors_.*|using_application_passwords|upload_(url_)?path|ms_files_rewriting|rewrite_rules|\
    permalink_structure|blog_charset|html_type|wplang|ping_sites|auto_update_.*|_(site_)?transient_.*|\
    widget_(block|text|custom_html)|sidebars_widgets|(all|not)options|\
    fieldwork_(defaults|state|settings|model|flush|network_epoch|sidebars|parked_widgets|forms_.*)";

pub fn is_type(key: &str) -> bool {
    key.starts_with("wp_") || TYPES.split(' ').any(|name| name == key)
}

/// Whether nothing may be stored under the key on this screen.
pub fn is_key(key: &str, screen: Option<Screen>) -> bool {
    static OPTION: LazyLock<Regex> =
        LazyLock::new(|| compile_pattern(OPTIONS).expect("the pattern is valid"));
    match screen {
        Some(Screen::Options) => OPTION.is_match(key),
        Some(Screen::User) if ["primary_blog", "source_domain"].contains(&key) => true,
        _ => key.starts_with("_p2p.") || meta::is_reserved(key, screen == Some(Screen::User)),
    }
}

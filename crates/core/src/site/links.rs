//! Addresses of the site's own pages.

use url::Url;

use super::Site;
use crate::edit::not_found;
use crate::error::{Error, Result};
use crate::view::{Kind, Link};

fn page(base: &Url, path: &str, query: &[(&str, &str)]) -> Url {
    let mut url = base.clone();
    url.set_path(&format!("{}/{path}", base.path().trim_end_matches('/')));
    url.set_query(None);
    url.set_fragment(None);
    if !query.is_empty() {
        url.query_pairs_mut().extend_pairs(query);
    }
    url
}

/// `status` is the one that the site has.
fn post_page(home: &Url, type_name: &str, id: &str, status: &str) -> Result<Url> {
    let mut query =
        if type_name == "page" { vec![("page_id", id)] } else { vec![("p", id), ("post_type", type_name)] };
    match status {
        "trash" => return Err(Error::invalid("The site does not show what is in its trash.")),
        "draft" | "pending" | "future" => query.push(("preview", "true")),
        _ => {}
    }
    Ok(page(home, "", &query))
}

impl Site {
    /// Always an http or https address on the site's own host.
    pub async fn link(&self, link: &Link) -> Result<Url> {
        let home = self.server_config()?.endpoint.home;
        let mut db = self.store().read().await?;
        let model = db.model().await?;
        let admin = model.admin_url.as_deref().and_then(|url| Url::parse(url).ok());
        let admin =
            admin.filter(|url| url.origin() == home.origin()).unwrap_or_else(|| page(&home, "wp-admin", &[]));
        let (type_name, key) = match link {
            Link::Home => return Ok(home),
            Link::UploadPlugin => return Ok(page(&admin, "plugin-install.php", &[("tab", "upload")])),
            Link::ApplicationPasswords => return Ok(page(&admin, "profile.php", &[])),
            Link::View { type_name, key } | Link::EditInAdmin { type_name, key } => (type_name, key),
        };
        let ty = model.require(type_name)?;
        let entry = db.by_id(&ty.key, key).await?.ok_or_else(|| not_found(ty, key))?;
        let id = entry
            .site_id
            .filter(|_| !entry.gone)
            .ok_or_else(|| Error::invalid("The site does not have this record."))?;
        let (id, name) = (&id.to_string(), ty.name.as_str());
        let slug = crate::values::text_of(&entry.base, "slug");
        Ok(match (ty.kind, matches!(link, Link::View { .. })) {
            (Kind::Post, true) => post_page(&home, name, id, crate::values::text_of(&entry.base, "status"))?,
            (Kind::Term, true) if name == "category" => page(&home, "", &[("cat", id)]),
            (Kind::Term, true) if name == "post_tag" => page(&home, "", &[("tag", slug)]),
            (Kind::Term, true) => page(&home, "", &[("taxonomy", name), ("term", slug)]),
            (Kind::User, true) => page(&home, "", &[("author", id)]),
            (Kind::Comment, true) => {
                let mut url = page(&home, "", &[("p", &entry.value("post").to_string())]);
                url.set_fragment(Some(&format!("comment-{id}")));
                url
            }
            (Kind::Settings | Kind::Options | Kind::Model, true) => home,
            (Kind::Menu | Kind::MenuItem | Kind::Sidebar | Kind::Widget, true) => home,
            (Kind::Menu, false) => page(&admin, "nav-menus.php", &[("menu", id)]),
            (Kind::MenuItem, false) => {
                page(&admin, "nav-menus.php", &[("menu", &entry.value("menus").to_string())])
            }
            (Kind::Sidebar | Kind::Widget, false) => page(&admin, "widgets.php", &[]),
            // A field plugin's page goes by its own slug.
            (Kind::Options, false) if !model.design.options_pages.contains_key(name) => {
                page(&admin, "admin.php", &[("page", name)])
            }
            (Kind::Options, false) => page(&admin, "admin.php", &[("page", &format!("fieldwork-{name}"))]),
            (Kind::Model, false) => admin,
            (Kind::Post, false) => page(&admin, "post.php", &[("post", id), ("action", "edit")]),
            (Kind::Term, false) => page(&admin, "term.php", &[("taxonomy", name), ("tag_ID", id)]),
            (Kind::User, false) => page(&admin, "user-edit.php", &[("user_id", id)]),
            (Kind::Comment, false) => page(&admin, "comment.php", &[("action", "editcomment"), ("c", id)]),
            (Kind::Settings, false) => page(&admin, "options-general.php", &[]),
        })
    }
}

//! Menus, navigation posts, sidebars and widgets.

mod blocks;
mod menus;
mod menus_merging;
mod widgets;

use fieldwork_core::{MenuEdit, MenuLink};
use fieldwork_tests::Desk;
use serde_json::{Value, json};

use super::stage::Stage;

/// A menu in the editor.
struct Tree<'a> {
    desk: &'a Desk,
    type_name: &'a str,
    id: String,
}

impl<'a> Tree<'a> {
    fn menu(desk: &'a Desk, id: impl ToString) -> Self {
        Self { desk, type_name: "nav_menu", id: id.to_string() }
    }

    /// Its titles, with a dash for each level.
    async fn outline(&self) -> String {
        let lines = self.desk.menu_lines(self.type_name, &self.id).await.unwrap();
        let titles: Vec<_> = lines.iter().map(|line| "-".repeat(line.depth as usize) + &line.title).collect();
        titles.join(" ")
    }

    async fn line(&self, title: &str) -> fieldwork_core::MenuLine {
        let lines = self.desk.menu_lines(self.type_name, &self.id).await.unwrap();
        lines.into_iter().find(|line| line.title == title).unwrap_or_else(|| panic!("no {title}"))
    }

    async fn key(&self, title: Option<&str>) -> Option<String> {
        Some(self.line(title?).await.key)
    }

    async fn edit(&self, edit: MenuEdit) {
        self.desk.edit_menu(self.type_name, &self.id, &edit).await.unwrap();
    }

    async fn add(&self, label: &str, parent: Option<&str>) {
        let link = MenuLink::Address { url: format!("https://example.com/{label}"), label: label.into() };
        self.edit(MenuEdit::Add { links: vec![link], parent: self.key(parent).await }).await;
    }

    async fn link_to(&self, type_name: &str, key: impl ToString) {
        let link = MenuLink::Record { type_name: type_name.into(), key: key.to_string() };
        self.edit(MenuEdit::Add { links: vec![link], parent: None }).await;
    }

    async fn put(&self, title: &str, parent: Option<&str>, after: Option<&str>) {
        let (item, parent, after) =
            (self.line(title).await.key, self.key(parent).await, self.key(after).await);
        self.edit(MenuEdit::Move { item, parent, after }).await;
    }

    async fn set(&self, title: &str, name: &str, value: &str) {
        self.edit(MenuEdit::Set { item: self.line(title).await.key, name: name.into(), value: value.into() })
            .await;
    }

    async fn remove(&self, title: &str) {
        self.edit(MenuEdit::Remove { item: self.line(title).await.key }).await;
    }
}

/// What wp-admin's menu screen does: saves a whole outline of custom links, numbering every item.
const SAVE_MENU: &str = r#"
    wp_set_current_user(1);
    $menu = wp_get_nav_menu_object($args['name'])->term_id ?? wp_create_nav_menu($args['name']);
    $known = array_column(wp_get_nav_menu_items($menu), 'ID', 'title');
    $above = [0];
    foreach (explode(' ', $args['outline']) as $at => $line) {
        $title = ltrim($line, '-');
        $depth = strlen($line) - strlen($title);
        $above[$depth + 1] = wp_update_nav_menu_item($menu, $known[$title] ?? 0, [
            'menu-item-title' => $title, 'menu-item-url' => "https://example.com/$title", 'menu-item-status' => 'publish',
            'menu-item-parent-id' => $above[$depth], 'menu-item-position' => $at + 1,
        ]);
        unset($known[$title]);
    }
    array_map('wp_delete_post', $known);
    return $menu;
"#;

/// Fails unless the items are numbered from 1, parents first.
const READ_MENU: &str = r#"
    $depths = [-1];
    $lines = [];
    foreach (get_posts(['post_type' => 'nav_menu_item', 'numberposts' => -1, 'orderby' => 'menu_order', 'order' => 'ASC',
        'tax_query' => [['taxonomy' => 'nav_menu', 'field' => 'name', 'terms' => $args]]]) as $at => $post) {
        $item = wp_setup_nav_menu_item($post);
        if ($item->menu_order !== $at + 1 || !isset($depths[$item->menu_item_parent])) {
            return "$item->title is number $item->menu_order under $item->menu_item_parent, after: " . implode(' ', $lines);
        }
        $depths[$item->ID] = $depths[$item->menu_item_parent] + 1;
        $lines[] = str_repeat('-', $depths[$item->ID]) . $item->title;
    }
    return implode(' ', $lines);
"#;

impl Stage {
    async fn save_menu(&self, name: &str, outline: &str) -> i64 {
        self.php_with(SAVE_MENU, json!({"name": name, "outline": outline})).await.as_i64().unwrap()
    }

    async fn menu(&self, name: &str) -> Value {
        self.php_with(READ_MENU, name.into()).await
    }

    async fn item(&self, title: &str) -> i64 {
        let from = format!("wp_posts WHERE post_type = 'nav_menu_item' AND post_title = '{title}'");
        self.cell("ID", &from).await.parse().unwrap()
    }

    async fn add_page(&self, title: &str, parent: i64) -> i64 {
        self.add_post(json!({"post_type": "page", "post_title": title, "post_parent": parent})).await
    }

    /// Loses the reply to the next write that contains `text`.
    fn lose_reply_to(&self, text: &'static str) {
        let is_it = move |request: &fieldwork_tests::Request| {
            super::stage::is_write(request) && request.text().contains(text)
        };
        self.intercept_once(is_it, fieldwork_tests::Action::lose_reply());
    }
}

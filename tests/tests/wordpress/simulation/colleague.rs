//! The third writer, who works inside WordPress and never through Fieldwork's code.

use fieldwork_tests::WordPress;
use serde_json::{Value, json};

use super::ledger::{CONTENT_BLOCKS, Ledger};

/// Comments go on the sample post, which nobody edits or deletes.
pub const DISCUSSED_POST: i64 = 1;
pub const POST_VALUES: [&str; 5] = ["title", "content", "content", "meta.colour", "meta.size"];
/// With few posts, edits collide often.
pub const MOST_POSTS: usize = 10;

/// A post's excerpt is its identity. The site itself notes each record that is made while its like exists.
const MU_PLUGIN: &str = r#"
    foreach (['colour', 'size'] as $key) {
        register_post_meta('post', $key, ['single' => true, 'type' => 'string', 'show_in_rest' => true]);
    }
    // Types that nobody edits would only add requests to each sync.
    add_filter('register_post_type_args', fn($args, $name) => in_array($name, ['page', 'wp_block']) ? ['show_in_rest' => false] + $args : $args, 10, 2);
    add_filter('wp_revisions_to_keep', '__return_zero');
    function note_double($table, $column, $value) {
        global $wpdb;
        if ($wpdb->get_var($wpdb->prepare("SELECT COUNT(*) FROM {$wpdb->$table} WHERE $column = %s", $value)) > 1) {
            add_option('doubled_' . uniqid(), "$table $value");
        }
    }
    add_action('wp_insert_post', fn($id, $post, $update) => $update || note_double('posts', 'post_excerpt', $post->post_excerpt), 10, 3);
    add_action('created_post_tag', fn($id) => note_double('terms', 'name', get_term($id)->name));
    add_action('wp_insert_comment', fn($id, $comment) => note_double('comments', 'comment_author_url', $comment->comment_author_url), 10, 2);
"#;

const EVERYTHING: &str = r#"
    $posts = [];
    foreach ($wpdb->get_results("SELECT * FROM $wpdb->posts WHERE post_type = 'post' AND ID > 1") as $post) {
        $tags = wp_get_post_terms($post->ID, 'post_tag', ['fields' => 'names']);
        sort($tags, SORT_STRING);
        $posts[$post->ID] = [
            'title' => $post->post_title, 'content' => $post->post_content, 'excerpt' => $post->post_excerpt,
            'status' => $post->post_status, 'slug' => $post->post_name, 'tags' => $tags,
            'meta.colour' => get_post_meta($post->ID, 'colour', true), 'meta.size' => get_post_meta($post->ID, 'size', true),
        ];
    }
    $comments = array_column($wpdb->get_results("SELECT * FROM $wpdb->comments"), 'comment_content', 'comment_ID');
    return ['post' => (object) $posts, 'comment' => (object) $comments,
        'user' => get_user_meta(1, 'first_name', true), 'settings' => get_option('blogdescription')];
"#;

pub async fn prepare(wordpress: &WordPress) {
    wordpress.mu_plugin("simulation", MU_PLUGIN);
}

pub struct Colleague<'a> {
    pub wordpress: &'a WordPress,
    pub ledger: &'a mut Ledger,
    pub rng: &'a mut fastrand::Rng,
}

impl Colleague<'_> {
    pub async fn everything(&self) -> Value {
        self.wordpress.php(EVERYTHING).await
    }

    pub async fn doubles(&self) -> Value {
        self.wordpress.php(r#"return $wpdb->get_col("SELECT option_value FROM $wpdb->options WHERE option_name LIKE 'doubled%'");"#).await
    }

    async fn run(&self, code: &str, args: Value) {
        self.wordpress.php_with(&format!("{code}; return true;"), args).await;
    }

    pub async fn create_post(&mut self) {
        let place = "colleague creates a post";
        let post = json!({
            "post_status": "publish", "post_title": self.ledger.mark(place),
            "post_excerpt": self.ledger.mark(place), "post_content": self.ledger.new_content(place),
        });
        self.run("wp_insert_post($args)", post).await;
    }

    pub async fn act(&mut self) {
        let site = self.everything().await;
        let posts = site["post"].as_object().unwrap();
        let Some((id, post)) = self.rng.choice(posts) else { return self.create_post().await };
        match self.rng.u32(..100) {
            0..6 if posts.len() < MOST_POSTS => self.create_post().await,
            0..9 => {
                self.ledger.give_up(post, &Value::Null);
                self.run("wp_delete_post($args, true)", json!(id)).await;
            }
            9..14 if post["status"] == "trash" => self.run("wp_untrash_post($args)", json!(id)).await,
            9..12 => self.run("wp_trash_post($args)", json!(id)).await,
            12..17 => {
                let tag = self.ledger.mark(&format!("colleague tags post {id}"));
                self.run("wp_add_post_tags($args[0], [$args[1]])", json!([id, tag])).await;
            }
            17..22 if post["tags"] != json!([]) => {
                self.ledger.give_up(&post["tags"][0], &Value::Null);
                self.run(
                    "wp_remove_object_terms((int) $args[0], $args[1], 'post_tag')",
                    json!([id, post["tags"][0]]),
                )
                .await;
            }
            22..27 => {
                let (id, content) = self.rng.choice(site["comment"].as_object().unwrap()).unwrap();
                let content = self.ledger.rewrite(&format!("colleague edits comment {id}"), content, None);
                self.run("wp_update_comment($args)", json!({"comment_ID": id, "comment_content": content}))
                    .await;
            }
            27..29 => {
                let name = self.ledger.rewrite("colleague edits the user", &site["user"], None);
                self.run("update_user_meta(1, 'first_name', $args)", json!(name)).await;
            }
            29..31 => {
                let tagline = self.ledger.rewrite("colleague edits the settings", &site["settings"], None);
                self.run("update_option('blogdescription', $args)", json!(tagline)).await;
            }
            _ => self.edit_post(id, post).await,
        }
    }

    /// Goes for a post that a store is about to send, if the site has it.
    pub async fn interfere(&mut self, ids: &[String]) {
        let site = self.everything().await;
        if let Some((id, post)) = ids.iter().find_map(|id| Some((id, site["post"].get(id)?))) {
            self.edit_post(id, post).await;
        }
    }

    async fn edit_post(&mut self, id: &str, post: &Value) {
        let name = self.rng.choice(POST_VALUES).unwrap();
        let block = (name == "content").then(|| self.rng.usize(..CONTENT_BLOCKS));
        let value = self.ledger.rewrite(&format!("colleague edits {name} of post {id}"), &post[name], block);
        match name.strip_prefix("meta.") {
            Some(key) => self.run("update_post_meta(...$args)", json!([id, key, value])).await,
            None => self.run("wp_update_post($args)", json!({"ID": id, format!("post_{name}"): value})).await,
        }
    }
}

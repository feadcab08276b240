//! Entering a value into each kind of control, and reading it back.

use serde_json::json;

use super::browser::Browser;

#[derive(Clone, Copy)]
pub enum Shown {
    Text(&'static str),
    /// A radio button, a picture or one of a set of checkboxes, by value.
    Ticked(&'static str),
    Selected(&'static str),
    On,
    /// In a picker, by title.
    Picked(&'static str),
    /// One paragraph.
    Rich(&'static str),
}

pub fn field(path: &str) -> String {
    format!("//*[@data-field='{path}']")
}

fn text_input(path: &str) -> String {
    format!("{}//*[self::textarea or @type='text']", field(path))
}

/// The TinyMCE editor in a field.
fn editor(path: &str) -> String {
    format!("tinymce.get(at({})?.id ?? '')", json!(text_input(path)))
}

impl Browser {
    pub async fn open_tab(&self, name: &str) {
        self.click(&format!("//*[@class='fw-tabs']/*[.='{name}']")).await;
    }

    pub async fn enter(&self, path: &str, shown: Shown) {
        let field = field(path);
        match shown {
            Shown::Text(text) => self.replace(&text_input(path), text).await,
            Shown::Ticked(value) => self.click(&format!("{field}//input[@value='{value}']")).await,
            Shown::Selected(value) => self.click(&format!("{field}//option[@value='{value}']")).await,
            Shown::On => self.click(&format!("{field}/*[@role='switch' or @type='checkbox']")).await,
            Shown::Picked(title) => {
                self.replace(&text_input(path), &title[..3]).await;
                let option = format!("*[@role='option'][@aria-label='{title}' or span='{title}']");
                self.click(&format!("{field}//*[@aria-busy='false']/{option}")).await;
            }
            Shown::Rich(text) => {
                self.expect(&format!("{}?.initialized", editor(path)), true).await;
                self.click(&format!("{field}//iframe")).await;
                self.type_text(text).await;
            }
        }
        self.shows(path, shown).await;
    }

    pub async fn shows(&self, path: &str, shown: Shown) {
        let field = field(path);
        let of = |xpath: String, property: &str| format!("at({})?.{property}", json!(xpath));
        match shown {
            Shown::Text(text) => self.expect(&of(text_input(path), "value"), text).await,
            Shown::Ticked(value) => {
                self.expect(&of(format!("{field}//input[@value='{value}']"), "checked"), true).await;
            }
            Shown::Selected(value) => self.expect(&of(format!("{field}//select"), "value"), value).await,
            Shown::On => {
                self.expect(&of(field, "querySelector(':checked, [aria-checked=true]') != null"), true).await;
            }
            Shown::Picked(title) => self.find(&format!("{field}//li[span='{title}']")).await,
            Shown::Rich(text) => {
                self.expect(&format!("{}?.getContent()", editor(path)), format!("<p>{text}</p>")).await;
            }
        }
    }

    pub async fn shows_flaw(&self, path: &str, label: &str) {
        self.find(&format!("{}/*[@class='fw-flaw'][contains(., '{label}')]", field(path))).await;
    }
}

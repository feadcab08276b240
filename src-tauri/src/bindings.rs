//! Writes the TypeScript side of the commands, and checks that the committed copy is current.

use std::any::TypeId;
use std::collections::{BTreeMap, HashSet};
use std::{env, fs};

use ts_rs::{Config, TS, TypeVisitor};

use crate::messages::ShellEvent;

const FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../ui/src/shell/generated.ts");
const UPDATE: &str = "UPDATE_BINDINGS=1 cargo test --workspace --bin fieldwork-app";

#[derive(Default)]
pub struct Bindings {
    config: Config,
    visited: HashSet<TypeId>,
    declarations: BTreeMap<String, String>,
    commands: String,
}

impl Bindings {
    /// Also declares the type, and all that it is made of.
    pub fn name_of<T: TS + 'static>(&mut self) -> String {
        self.visit::<T>();
        T::name(&self.config)
    }

    pub fn command<Reply: TS + 'static>(&mut self, name: &str, arguments: &[(&str, String)]) {
        let members =
            arguments.iter().map(|(name, kind)| format!("{}: {kind}", name.trim_start_matches("r#")));
        let members = members.collect::<Vec<_>>().join("; ");
        let members = if members.is_empty() { "[none: string]: never" } else { &members };
        let reply = self.name_of::<Reply>();
        self.commands += &format!("  {name}: {{ args: {{ {members} }}; reply: {reply} }};\n");
    }
}

impl TypeVisitor for Bindings {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        if !self.visited.insert(TypeId::of::<T>()) {
            return;
        }
        if T::output_path().is_some() {
            let declaration = format!("{}export {}\n", T::docs().unwrap_or_default(), T::decl(&self.config));
            self.declarations.insert(T::ident(&self.config), declaration);
        }
        T::visit_dependencies(self);
        T::visit_generics(self);
    }
}

fn typescript() -> String {
    let config = Config::new().with_large_int("number");
    let mut bindings = Bindings { config, ..Bindings::default() };
    bindings.visit::<ShellEvent>();
    bindings.visit::<fieldwork_core::Rendition>();
    crate::commands::describe(&mut bindings);
    let types = bindings.declarations.into_values().collect::<Vec<_>>().join("\n");
    let commands = bindings.commands;
    let text = format!(
        "// Generated from Rust by `{UPDATE}`.\n\nexport type Commands = {{\n{commands}}};\n\n{types}"
    );
    text.lines().flat_map(|line| [line.trim_end(), "\n"]).collect()
}

#[test]
fn the_committed_typescript_is_current() {
    if env::var_os("UPDATE_BINDINGS").is_some() {
        fs::write(FILE, typescript()).unwrap();
    }
    assert!(fs::read_to_string(FILE).unwrap() == typescript(), "{FILE} is stale: run `{UPDATE}`");
}

fn main() {
    // The plugin is embedded, and the macro that does it cannot tell Cargo of new files.
    println!("cargo::rerun-if-changed=../../plugin");
}

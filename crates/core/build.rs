fn main() {
    // These are embedded, and the macro that does it cannot tell Cargo of new files.
    println!("cargo::rerun-if-changed=../../examples/sample");
    println!("cargo::rerun-if-changed=../../plugin");
}

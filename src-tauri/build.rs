use std::path::Path;

fn main() -> std::io::Result<()> {
    // Tauri embeds this folder and fails without it, which would stop anyone who only works on the core.
    let ui = Path::new("../ui/dist");
    std::fs::create_dir_all(ui)?;
    if !ui.join("index.html").exists() {
        println!("cargo:warning=ui/dist is empty, so the window will be too: run `npm run build` in ui/");
    }
    println!("cargo:rerun-if-changed={}", ui.display());
    tauri_build::build();
    Ok(())
}

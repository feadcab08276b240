//! The desktop shell: a window, and commands that pass its requests to the core.

// Without this, Windows opens a console beside the window.
#![cfg_attr(not(debug_assertions), windows_subsystem = "windows")]

#[cfg(test)]
mod bindings;
mod clipboard;
mod commands;
mod deep_link;
mod handlers;
mod logs;
mod media;
mod menus;
mod messages;
mod placement;
mod shell;
mod watch;
mod window;

use std::process::ExitCode;

use fieldwork_core::Library;
use tauri::{Manager, RunEvent};

use crate::shell::Shell;

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            tracing::error!(%error, "could not start");
            eprintln!("fieldwork-app: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), Box<dyn std::error::Error>> {
    #[cfg(target_os = "linux")]
    if let Some(link) = deep_link::among(std::env::args_os().map(|word| word.to_string_lossy().into_owned()))
    {
        return Ok(deep_link::relay::send(&link)?);
    }
    let library = Library::open(None)?;
    logs::start(library.dir());
    let app = tauri::Builder::default()
        .plugin(deep_link::single_instance(library.dir()))
        .plugin(tauri_plugin_deep_link::init())
        .plugin(tauri_plugin_dialog::init())
        .plugin(placement::recorder(library.dir()))
        .register_asynchronous_uri_scheme_protocol(media::protocol::SCHEME, media::protocol::serve)
        .invoke_handler(commands::handler())
        .setup(move |app| {
            logs::note_launch();
            let shell = Shell::new(app.handle().clone(), library);
            app.manage(shell.clone());
            menus::install(app.handle())?;
            window::open(&shell)?;
            tauri::async_runtime::spawn(watch::run(shell));
            Ok(())
        })
        .build(tauri::generate_context!())?;
    app.run(|_app, event| match event {
        #[cfg(target_os = "macos")]
        RunEvent::Opened { urls } => deep_link::deliver(_app, urls.into_iter().map(String::from)),
        #[cfg(target_os = "macos")]
        RunEvent::Reopen { .. } => window::raise(_app),
        RunEvent::Exit => tracing::info!("quit"),
        RunEvent::Ready => tracing::info!("the window is open"),
        _ => {}
    });
    Ok(())
}

//! The desktop shell: a window, and commands that pass its requests to the core.

// Without this, Windows opens a console beside the window.
#![cfg_attr(not(debug_assertions), windows_subsystem = "windows")]

#[cfg(test)]
mod bindings;
mod commands;
mod deep_link;
mod handlers;
mod media;
mod messages;
mod shell;
mod watch;
mod window;

use std::process::ExitCode;

use fieldwork_core::Library;
use tauri::Manager;

use crate::shell::Shell;

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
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
    let app = tauri::Builder::default()
        .plugin(deep_link::single_instance(library.dir()))
        .plugin(tauri_plugin_deep_link::init())
        .plugin(tauri_plugin_dialog::init())
        .register_asynchronous_uri_scheme_protocol(media::protocol::SCHEME, media::protocol::serve)
        .invoke_handler(commands::handler())
        .setup(move |app| {
            let shell = Shell::new(app.handle().clone(), library);
            app.manage(shell.clone());
            window::open(&shell)?;
            tauri::async_runtime::spawn(watch::run(shell));
            Ok(())
        })
        .build(tauri::generate_context!())?;
    app.run(|_app, _event| {
        #[cfg(target_os = "macos")]
        if let tauri::RunEvent::Opened { urls } = _event {
            deep_link::deliver(_app, urls.into_iter().map(String::from));
        }
    });
    Ok(())
}

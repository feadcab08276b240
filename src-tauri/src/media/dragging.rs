//! Files that are dragged over the window.

use serde::Serialize;
use tauri::{DragDropEvent, PhysicalPosition};
use ts_rs::TS;

use crate::messages::ShellEvent;
use crate::shell::Shell;

/// Positions are in the page's pixels.
#[derive(Clone, Serialize, TS)]
#[serde(tag = "phase", rename_all = "snake_case")]
pub enum Drag {
    Enter { x: f64, y: f64 },
    Over { x: f64, y: f64 },
    Drop { x: f64, y: f64 },
    Leave,
}

pub fn follow(shell: &Shell, event: &DragDropEvent, scale: f64) {
    // Despite its type, only Windows gives the position in the screen's own pixels.
    let scale = if cfg!(windows) { scale } else { 1.0 };
    let at = |position: &PhysicalPosition<f64>| (position.x / scale, position.y / scale);
    let drag = match event {
        DragDropEvent::Enter { paths, position } if !paths.is_empty() => {
            let (x, y) = at(position);
            Drag::Enter { x, y }
        }
        DragDropEvent::Over { position } => {
            let (x, y) = at(position);
            Drag::Over { x, y }
        }
        DragDropEvent::Drop { paths, position } if !paths.is_empty() => {
            shell.state().media.dropped.clone_from(paths);
            let (x, y) = at(position);
            Drag::Drop { x, y }
        }
        _ => Drag::Leave,
    };
    shell.emit(ShellEvent::Drag { drag });
}

//! Where the window opens: where it was, as far as today's screens allow.

use std::fs;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use tauri::plugin::TauriPlugin;
use tauri::{AppHandle, Monitor, Wry};
use tauri_plugin_window_state::StateFlags;

use crate::window;

fn file(data_dir: &Path) -> PathBuf {
    data_dir.join("window.json")
}

/// Only keeps the file. Its own restoring accepts a window of which one corner is on a screen.
pub fn recorder(data_dir: &Path) -> TauriPlugin<Wry> {
    tauri_plugin_window_state::Builder::new()
        .with_filename(file(data_dir).to_string_lossy())
        .with_state_flags(StateFlags::SIZE | StateFlags::POSITION | StateFlags::MAXIMIZED)
        .skip_initial_state(window::LABEL)
        .build()
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
pub struct Area {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

/// In the screen's pixels.
#[derive(Deserialize)]
struct Saved {
    #[serde(flatten)]
    area: Area,
    maximized: bool,
    /// Where it was before it was maximized.
    prev_x: f64,
    prev_y: f64,
}

/// In the units that a window is built with.
pub struct Placement {
    pub area: Area,
    pub maximized: bool,
}

impl Area {
    fn free_on(screen: &Monitor) -> Self {
        let (at, size) = (screen.work_area().position, screen.work_area().size);
        Self { x: at.x.into(), y: at.y.into(), width: size.width.into(), height: size.height.into() }
    }

    fn overlap(self, other: Self) -> f64 {
        let width = (self.x + self.width).min(other.x + other.width) - self.x.max(other.x);
        let height = (self.y + self.height).min(other.y + other.height) - self.y.max(other.y);
        width.max(0.0) * height.max(0.0)
    }

    fn moved_into(self, screen: Self) -> Self {
        let (width, height) = (self.width.min(screen.width), self.height.min(screen.height));
        let x = self.x.min(screen.x + screen.width - width).max(screen.x);
        let y = self.y.min(screen.y + screen.height - height).max(screen.y);
        Self { x, y, width, height }
    }

    fn divided_by(self, scale: f64) -> Self {
        Self { x: self.x / scale, y: self.y / scale, width: self.width / scale, height: self.height / scale }
    }
}

/// On the screen that shows most of it, or else on the first. Each screen comes with its scale.
fn fit(area: Area, screens: &[(Area, f64)]) -> Option<Area> {
    let (screen, scale) =
        screens.iter().rev().max_by(|one, other| area.overlap(one.0).total_cmp(&area.overlap(other.0)))?;
    let (least_width, least_height) = window::LEAST_SIZE;
    let area = area.divided_by(*scale);
    let area = Area { width: area.width.max(least_width), height: area.height.max(least_height), ..area };
    Some(area.moved_into(screen.divided_by(*scale)))
}

/// None at the first launch, and when the file is damaged.
pub fn remembered(app: &AppHandle, data_dir: &Path) -> Option<Placement> {
    let windows: serde_json::Value = serde_json::from_slice(&fs::read(file(data_dir)).ok()?).ok()?;
    let Saved { area, maximized, prev_x, prev_y } = Saved::deserialize(&windows[window::LABEL]).ok()?;
    let area = if maximized { Area { x: prev_x, y: prev_y, ..area } } else { area };
    let screens = app.primary_monitor().ok()?.into_iter().chain(app.available_monitors().ok()?);
    let screens: Vec<_> = screens.map(|screen| (Area::free_on(&screen), screen.scale_factor())).collect();
    Some(Placement { area: fit(area, &screens)?, maximized })
}

#[cfg(test)]
mod tests {
    use super::{Area, fit};

    fn area(x: i32, y: i32, width: i32, height: i32) -> Area {
        Area { x: x.into(), y: y.into(), width: width.into(), height: height.into() }
    }

    #[test]
    fn a_window_ends_up_whole_on_the_screen_that_showed_most_of_it() {
        let screens = [(area(0, 30, 1920, 1050), 1.0), (area(1920, 0, 3840, 2160), 2.0)];
        for (saved, opened) in [
            (area(100, 90, 1200, 700), area(100, 90, 1200, 700)),
            (area(-1190, -690, 1200, 700), area(0, 30, 1200, 700)),
            (area(9000, 9000, 2500, 700), area(0, 380, 1920, 700)),
            (area(1800, 200, 2400, 1400), area(960, 100, 1200, 700)),
            (area(1900, 1000, 0, 0), area(880, 520, 1040, 560)),
        ] {
            assert_eq!(fit(saved, &screens), Some(opened));
        }
    }
}

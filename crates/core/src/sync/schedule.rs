//! When automatic and full syncs are due.

use jiff::{SignedDuration, Timestamp};

use crate::error::Result;
use crate::site::Site;
use crate::store::SyncState;
use crate::view::{Depth, RecordState};

const FULL_EVERY: SignedDuration = SignedDuration::from_hours(24);
const AUTOMATIC_EVERY: SignedDuration = SignedDuration::from_mins(5);
/// With changes waiting: how long the user must have stopped typing, and how long after the last try.
const AFTER_EDIT: SignedDuration = SignedDuration::from_secs(15);
const AFTER_ATTEMPT: SignedDuration = SignedDuration::from_secs(30);

/// A time in the future means that the clock was set back, which must not put syncs off.
fn passed(since: Option<Timestamp>, span: SignedDuration, now: Timestamp) -> bool {
    since.is_none_or(|since| now.duration_since(since).abs() >= span)
}

pub(super) fn is_full(depth: Depth, state: &SyncState, now: Timestamp) -> bool {
    depth == Depth::Full || (depth == Depth::FullWhenDue && passed(state.last_full, FULL_EVERY, now))
}

fn is_due(state: &SyncState, last_edit: Option<Timestamp>, waiting: bool, now: Timestamp) -> bool {
    let pause = if waiting { AFTER_ATTEMPT } else { AUTOMATIC_EVERY };
    passed(last_edit, AFTER_EDIT, now) && passed(state.last_attempt, pause, now)
}

impl Site {
    /// Whether automatic sync is on and it is time for one.
    pub async fn sync_due(&self) -> Result<bool> {
        if !self.info().auto_sync || self.sign_in_failed() {
            return Ok(false);
        }
        let mut db = self.store().read().await?;
        let waiting = db.pending_counts().await?.iter().any(|count| count.state == RecordState::Waiting);
        Ok(is_due(&db.sync_state().await?, db.last_edit().await?, waiting, Timestamp::now()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(seconds: i64) -> Timestamp {
        Timestamp::from_second(1_000_000 + seconds).unwrap()
    }

    #[test]
    fn an_automatic_sync_waits_for_a_pause_in_typing_and_after_any_attempt() {
        let state = SyncState { last_attempt: Some(at(0)), ..SyncState::default() };
        assert!(!is_due(&state, Some(at(1)), true, at(20)));
        assert!(!is_due(&state, Some(at(50)), true, at(60)));
        assert!(is_due(&state, Some(at(40)), true, at(60)));
        assert!(!is_due(&state, None, false, at(60)));
        assert!(is_due(&state, None, false, at(300)));
    }

    #[test]
    fn a_full_sync_is_due_once_a_day() {
        let state = SyncState { last_full: Some(at(0)), ..SyncState::default() };
        assert!(!is_full(Depth::FullWhenDue, &state, at(3600)));
        assert!(is_full(Depth::FullWhenDue, &state, at(86_400)));
        assert!(!is_full(Depth::Quick, &state, at(86_400)));
    }
}

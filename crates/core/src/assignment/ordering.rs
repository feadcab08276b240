//! WordPress sorts sibling pages by their order and then by title. Pure.

/// The orders that make `siblings` sort as they are listed, after one of them was `moved` to its place.
/// Each sibling is its order and its title. It changes the shorter run of neighbours, and often none.
pub fn orders_after_move(siblings: &[(i64, String)], moved: usize) -> Vec<i64> {
    let present: Vec<i64> = siblings.iter().map(|(order, _)| *order).collect();
    // How far above the one before it each must be.
    let gap = |at: usize| i64::from(siblings[at - 1].1 >= siblings[at].1);
    let least = (moved > 0).then(|| present[moved - 1] + gap(moved));
    let most = present.get(moved + 1).map(|next| next - gap(moved + 1));
    let [least, most] = [least.unwrap_or(i64::MIN), most.unwrap_or(i64::MAX)];

    let mut raised = present.clone();
    raised[moved] = present[moved].min(most).max(least);
    for at in moved + 1..raised.len() {
        if raised[at] >= raised[at - 1] + gap(at) {
            break;
        }
        raised[at] = raised[at - 1] + gap(at);
    }
    let mut lowered = present.clone();
    lowered[moved] = present[moved].max(least).min(most);
    for at in (0..moved).rev() {
        if lowered[at] <= lowered[at + 1] - gap(at + 1) {
            break;
        }
        lowered[at] = lowered[at + 1] - gap(at + 1);
    }
    let changes = |orders: &[i64]| orders.iter().zip(&present).filter(|(new, old)| new != old).count();
    if changes(&lowered) < changes(&raised) { lowered } else { raised }
}

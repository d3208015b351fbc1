//! Cuts the change from one set of chunks to another into steps, each of which must be made at once.
//!
//! Any two old chunks fit each other, and so do any two new ones. An old one and a new one that
//! touch may not, so they change in the same step. Then no order of the steps opens a crack or a hole.

use terrain_render::chunks::ChunkKey;

use super::node::Node;

#[derive(Debug, Default)]
pub(super) struct Step {
    pub old: Vec<ChunkKey>,
    pub new: Vec<ChunkKey>,
}

/// The smallest steps that take away `old` and bring `new`.
pub(super) fn steps(mut old: Vec<ChunkKey>, mut new: Vec<ChunkKey>) -> Vec<Step> {
    let mut steps = Vec::new();
    while let Some(first) = new.pop() {
        let (mut step, mut followed) = (Step { old: Vec::new(), new: vec![first] }, [0, 0]);
        while followed[0] < step.new.len() {
            take_touching(&step.new, &mut followed[0], &mut old, &mut step.old);
            take_touching(&step.old, &mut followed[1], &mut new, &mut step.new);
        }
        steps.push(step);
    }
    // What touches nothing new has left the view, and waits for nothing.
    steps.extend((!old.is_empty()).then_some(Step { old, new }));
    steps
}

/// Moves whatever touches one of `keys` from `left` to `taken`. It skips the first `followed` keys.
fn take_touching(
    keys: &[ChunkKey],
    followed: &mut usize,
    left: &mut Vec<ChunkKey>,
    taken: &mut Vec<ChunkKey>,
) {
    for &key in &keys[std::mem::replace(followed, keys.len())..] {
        taken.extend(left.extract_if(.., |other| Node::of(key).touches(Node::of(*other))));
    }
}

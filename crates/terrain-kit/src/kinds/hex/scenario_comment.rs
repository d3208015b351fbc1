//! A board has no place for a scenario, so one with no recipe to tell it has it in a comment.

use std::borrow::Cow;

use serde_json::json;
use terrain_hex::{BattleMap, Scenario};

use crate::Error;

/// What the comment starts with. The scenario follows as JSON.
const MARK: &str = "terrain-scenario:";

/// The map with its scenario among its comments, unless that is the one assumed of any board.
pub(super) fn added(map: &BattleMap) -> Cow<'_, BattleMap> {
    let mut commented = Cow::Borrowed(map);
    if let Some(scenario) = map.scenario().filter(|&own| *own != Scenario::standard(map.size())) {
        commented.to_mut().notes_mut().comments.push(format!("{MARK} {}", json!(scenario)));
    }
    commented
}

/// The map with such a comment turned back into its scenario.
pub(super) fn taken(mut map: BattleMap) -> Result<BattleMap, Error> {
    let comments = &mut map.notes_mut().comments;
    let Some(comment) = comments.extract_if(.., |line| line.starts_with(MARK)).last() else {
        return Ok(map);
    };
    let scenario = serde_json::from_str(&comment[MARK.len()..])
        .map_err(|error| Error::malformed(format!("in the comment {MARK} {error}")))?;
    map.set_scenario(scenario)?;
    Ok(map)
}

//! What lies under a pointer, in words.

use serde::Serialize;

/// What lies under a point of a [`Preview`](crate::Preview), for people. The wording may change.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Readout {
    /// What is there, such as "light woods".
    pub title: String,
    /// Where it is, such as "hex 0304".
    pub place: String,
    /// Names with their values.
    pub facts: Vec<(&'static str, String)>,
    /// The corners of its hex, region or cell, as for [`World::outline`](crate::World::outline).
    /// A point has none.
    pub outline: Vec<[f64; 2]>,
    /// On land that a battle map can be cut from, the setting `at` of the one here.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at: Option<[f64; 2]>,
}

impl Readout {
    pub(crate) fn new(title: &str, place: String) -> Self {
        Self {
            title: title.replace('_', " "),
            place,
            facts: Vec::new(),
            outline: Vec::new(),
            at: None,
        }
    }

    pub(crate) fn at(self, at: [f64; 2]) -> Self {
        Self { at: Some(at), ..self }
    }

    pub(crate) fn with(mut self, name: &'static str, value: impl ToString) -> Self {
        self.facts.push((name, value.to_string().replace('_', " ")));
        self
    }
}

/// The corners of a square, anticlockwise from its south-west one.
pub(crate) fn square([x, y]: [f64; 2], side: f64) -> Vec<[f64; 2]> {
    vec![[x, y], [x + side, y], [x + side, y + side], [x, y + side]]
}

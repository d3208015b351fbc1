//! What is written about a battle map.

use std::collections::BTreeMap;

use terrain_core::named_enum;

use crate::OddQ;

/// All that a map carries besides its hexes and its scenario.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Notes {
    /// What the generator did to make the map playable, in order.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub repairs: Vec<Repair>,
    /// The MegaMek theme that a board gives to every hex, if no hex has one of its own. Unlike
    /// theirs, it is no part of the map's digest.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub theme: Option<String>,
    /// Words to find the map by.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub tags: Vec<String>,
    /// Paragraphs about the map.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub description: Vec<String>,
    /// Remarks on single hexes.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub remarks: Vec<Remark>,
    /// MegaMek's options, such as `exit_roads_to_pavement`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "BTreeMap::is_empty"))]
    pub options: BTreeMap<String, String>,
    /// The files of pictures that older versions of MegaMek draw under the map.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub backgrounds: Vec<String>,
    /// The comments of a board file, which often hold its author and licence.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub comments: Vec<String>,
}

/// A remark on one hex.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Remark {
    /// The hex's number as its author wrote it, such as `0305`.
    pub label: String,
    /// The words of the remark.
    pub text: String,
}

impl Remark {
    /// A remark on the hex numbered `label`.
    pub fn new(label: impl Into<String>, text: impl Into<String>) -> Self {
        Self { label: label.into(), text: text.into() }
    }
}

/// One change that made a generated map playable.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Repair {
    /// The sort of change.
    pub remedy: Remedy,
    /// The name of the movement profile that needed it. A tactical map may also be drawn afresh
    /// for its `cover`, `high ground`, `water` or `seams`.
    pub profile: String,
    /// The hexes that changed. On a symmetric map the twin of each hex changed too.
    pub hexes: Vec<OddQ>,
}

impl Repair {
    pub(crate) fn new(remedy: Remedy, profile: &str, hexes: Vec<OddQ>) -> Self {
        Self { remedy, profile: profile.into(), hexes }
    }
}

named_enum! {
    /// A way to make a map playable.
    pub enum Remedy as "remedy" {
        /// A dirt road was laid from each zone to the centre.
        Trail = "trail",
        /// Ground was opened to give a zone room.
        Clearing = "clearing",
        /// The slower side's way to the centre was cleared, forded or lowered.
        Shortcut = "shortcut",
        /// The land needed too much work, and was drawn afresh.
        Redraw = "redraw",
        /// Ground was raised or lowered, so that it can be climbed.
        Ramp = "ramp",
    }
}

//! A fault, as data.

use std::collections::BTreeMap;
use std::fmt;

use crate::Severity;

/// One breach of one rule.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Finding {
    /// The rule's name, such as `river-climbs`. Names never change.
    pub rule: &'static str,
    /// How much the fault matters.
    pub severity: Severity,
    /// Where the fault is.
    pub place: Place,
    /// What is wrong, for people. The wording may change.
    pub message: String,
    /// The measurements behind the finding, by name.
    pub figures: BTreeMap<&'static str, f64>,
}

impl Finding {
    /// A finding with no figures yet, whose severity is [`Severity::Error`].
    pub fn new(rule: &'static str, place: Place, message: impl Into<String>) -> Self {
        let (message, figures) = (message.into(), BTreeMap::new());
        Self { rule, severity: Severity::Error, place, message, figures }
    }

    /// Sets how much the fault matters.
    #[must_use]
    pub fn with_severity(mut self, severity: Severity) -> Self {
        self.severity = severity;
        self
    }

    /// Adds a figure.
    #[must_use]
    pub fn with(mut self, name: &'static str, figure: impl Into<f64>) -> Self {
        self.figures.insert(name, figure.into());
        self
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}: {}", self.rule, self.place, self.message)
    }
}

/// A part of a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Place {
    /// The map as a whole.
    Map,
    /// A polygon of a mesh, by id.
    Region(u32),
    /// An edge of a mesh, by id.
    Edge(u32),
    /// A corner of a mesh, by id.
    Corner(u32),
    /// A column of an arena or a cell of a height map, by x and y.
    Cell([i32; 2]),
    /// A hex of a battle map. It displays as MegaMek's number, which counts from 1.
    Hex {
        /// From 0 in the west.
        column: u32,
        /// From 0 in the north.
        row: u32,
    },
    /// A point of the land, as x and y in whole metres.
    Point([i64; 2]),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Map => f.write_str("the map"),
            Self::Region(id) => write!(f, "region {id}"),
            Self::Edge(id) => write!(f, "edge {id}"),
            Self::Corner(id) => write!(f, "corner {id}"),
            Self::Cell([x, y]) => write!(f, "cell {x},{y}"),
            Self::Point([x, y]) => write!(f, "point {x},{y}"),
            Self::Hex { column, row } => {
                let [column, row] = [column, row].map(|&index| u64::from(index) + 1);
                write!(f, "hex {column:02}{row:02}")?;
                // With three digits, 11101 could be either of two hexes.
                if column.max(row) > 99 {
                    write!(f, " (column {column}, row {row})")
                } else {
                    Ok(())
                }
            }
        }
    }
}

//! What can be found at a point of the surface.

use std::fmt;

use terrain_core::named_enum;

named_enum! {
    /// The kind of ground. Arrays store it as its position in [`Terrain::ALL`].
    #[repr(u8)]
    pub enum Terrain as "terrain" {
        /// Open water.
        Lake = "lake",
        /// Paved ground, with [`Building`](crate::Building)s on it.
        Town = "town",
        /// Open grass.
        Grass = "grass",
        /// Rough open land.
        Moor = "moor",
        /// Mature trees with room to run between them.
        Wood = "wood",
        /// Dense young trees.
        Thicket = "thicket",
        /// A road of the [`Overlay`](crate::Overlay).
        Road = "road",
        /// The bed of a drained lake.
        Mud = "mud",
        /// A path, if paths are on.
        Path = "path",
        /// A stream that was marked in the overlay.
        Stream = "stream",
        /// The marsh at the end of such a stream.
        Marsh = "marsh",
        /// Ground above the snow level.
        Snow = "snow",
        /// All the ground of a bleak world.
        Bare = "bare",
    }
}

impl Terrain {
    /// Whether a generated feature can stand on it.
    pub(crate) fn bears_features(self) -> bool {
        matches!(self, Self::Grass | Self::Moor | Self::Wood | Self::Thicket | Self::Snow)
    }
}

named_enum! {
    /// An object on a whole-metre point. Arrays store it as its position in [`Feature::ALL`].
    #[derive(Default)]
    #[repr(u8)]
    pub enum Feature as "feature" {
        /// Nothing.
        #[default]
        None = "none",
        /// A shaft down to the mines, or on a steep slope a cave mouth.
        Mine = "mine",
        /// A large stone.
        Boulder = "boulder",
        /// The roots of a fallen tree.
        Root = "root",
        /// A pond, from which a stream may run.
        Waterhole = "waterhole",
        /// A small mound.
        Knoll = "knoll",
        /// A sculpture or the like, which a map shows as an X.
        ManMade = "x",
        /// A traffic cone. It can be moved, so maps leave it out.
        Cone = "cone",
        /// A vehicle. It is never generated, only placed, and maps leave it out.
        Rocket = "rocket",
    }
}

impl Feature {
    /// The control code that this feature has at `position`, if it is one that maps show.
    pub fn code(self, position: [i64; 2]) -> Option<Code> {
        let letter = |coordinate: i64| b'A' + (coordinate.unsigned_abs() % 26) as u8;
        (!matches!(self, Self::None | Self::Cone | Self::Rocket))
            .then(|| Code(position.map(letter)))
    }
}

/// The two capital letters on an orienteering control.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Code([u8; 2]);

impl Code {
    /// The letters.
    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.0).expect("they are ASCII")
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Code({self})")
    }
}

impl std::str::FromStr for Code {
    type Err = terrain_core::SettingError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match *text.as_bytes() {
            [first @ b'A'..=b'Z', second @ b'A'..=b'Z'] => Ok(Self([first, second])),
            _ => Err(Self::Err::new("code", format!("{text:?}"), "two capital letters")),
        }
    }
}

/// All that is at one point of the surface.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Terra {
    /// The height of the ground, or of the water over it.
    pub height: f64,
    /// The depth of the water, and 0 on land.
    pub depth: f64,
    /// The kind of ground.
    pub terrain: Terrain,
    /// What stands on the nearest whole-metre point.
    pub feature: Feature,
    /// The feature's control code.
    pub code: Option<Code>,
}

impl Terra {
    /// A point with no feature. What is laid over a lake, such as a road, lies at its level.
    #[inline]
    pub(crate) fn new(ground: f64, lake_level: f64, terrain: Terrain) -> Self {
        let is_dry = terrain == Terrain::Bare || ground >= lake_level;
        let height = if is_dry { ground } else { lake_level };
        let depth = if terrain == Terrain::Lake { height - ground } else { 0.0 };
        Self { height, depth, terrain, feature: Feature::None, code: None }
    }

    #[inline]
    pub(crate) fn with(self, feature: Feature, position: [i64; 2]) -> Self {
        Self { feature, code: feature.code(position), ..self }
    }
}

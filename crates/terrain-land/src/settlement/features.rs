//! Towns, roads and buildings as plain data.

use terrain_core::named_enum;

named_enum! {
    /// How large a [`Town`] is.
    pub enum TownKind as "kind" {
        /// Fewer than 1,000 people.
        Village = "village",
        /// Fewer than 10,000.
        Town = "town",
        /// 10,000 or more.
        City = "city",
    }
}

/// A village, a town or a city. Only its middle differs from one detail to another.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Town {
    /// Its middle, which is dry. At the finest detail it is a level square. Its roads end exactly here.
    pub at: [f64; 2],
    /// Its name, in ASCII letters. No other town of its continent has it.
    pub name: String,
    /// How large it is.
    pub kind: TownKind,
    /// How many people live there.
    pub population: u32,
    /// About how many metres it reaches from its middle. No building is twice as far out.
    pub radius: f32,
}

named_enum! {
    /// What a [`Road`] is for, from the greatest to the least.
    pub enum RoadKind as "kind" {
        /// It leads from city to city.
        Highway = "highway",
        /// It leads from town to town.
        Road = "road",
        /// It serves villages.
        Lane = "lane",
        /// It lies within a town. Only the finest detail has streets.
        Street = "street",
    }
}

/// A stretch of road, or a street. It is the same, and whole, in every area that it touches.
///
/// Each end of a stretch is exactly the middle of a town or the end of another stretch, so equal
/// points give the network. A street starts at one of the points of a road or of another street.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Road {
    /// Its middle: x, y and the height of its surface.
    pub points: Vec<[f64; 3]>,
    /// What it is for.
    pub kind: RoadKind,
    /// Metres from side to side.
    pub width: f32,
    /// The first and last point of each bridge, as indices, in order. Wherever the middle of the road
    /// has water under it, it is between two such points.
    pub bridges: Vec<[u32; 2]>,
    /// The same for tunnels, which may pass beneath water.
    pub tunnels: Vec<[u32; 2]>,
}

impl Road {
    /// No road or street rises or falls by more than this between two points, for each metre on the map.
    pub const MAX_GRADE: f64 = 0.12;

    /// Whether it lies on the ground from the point at `index` to the next: no bridge, and no tunnel.
    pub fn is_on_ground(&self, index: usize) -> bool {
        let holds = |&[first, last]: &[u32; 2]| (first as usize..last as usize).contains(&index);
        !self.bridges.iter().chain(&self.tunnels).any(holds)
    }
}

named_enum! {
    /// What a [`Building`] is for.
    pub enum BuildingKind as "kind" {
        /// A home or a shop.
        House = "house",
        /// A temple or a town hall, on the square.
        Hall = "hall",
        /// A barn, a shed or a workshop, behind a house.
        Barn = "barn",
    }
}

/// A building: a box on level, dry ground, clear of roads and of other buildings.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Building {
    /// The middle of its floor.
    pub position: [f64; 3],
    /// The way its front faces, as a unit vector.
    pub facing: [f32; 2],
    /// Metres along its front, from front to back, and up to its eaves.
    pub size: [f32; 3],
    /// What it is for.
    pub kind: BuildingKind,
    /// Any byte, from which to choose its roof, colours or model.
    pub variety: u8,
}

impl Building {
    /// The corners of its floor, anticlockwise.
    pub fn corners(&self) -> [[f64; 2]; 4] {
        super::plane::Plot::of(self).corners().map(Into::into)
    }
}

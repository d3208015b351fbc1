//! The record of how an arena was made. Coordinates and corners are those of the finished map.

use std::collections::BTreeMap;

use terrain_core::walk::{Fixup, Layout, Rect, Way};
use terrain_core::{Seed, named_enum};

use crate::{Border, Corner, Facing, Flip, SetPiece, Template};

/// Gives each record the same derives.
macro_rules! records {
    ($($record:item)+) => {$(
        #[derive(Clone, Debug, PartialEq)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[non_exhaustive]
        $record
    )+};
}

named_enum! {
    /// The part that a corridor plays.
    pub enum CorridorKind as "type" {
        /// A road across the whole map, through the objective.
        Arterial = "arterial",
        /// The road round the objective.
        Ring = "ring",
        /// A street that joins a spawn or an arterial to the rest.
        Connector = "connector",
        /// A street that leads into a quarter that has no spawn.
        Spur = "spur",
    }
}

records! {
    /// Why an arena looks as it does.
    pub struct Metadata {
        /// The generator's name and revision.
        pub generator: String,
        /// The seed that the arena grew from.
        pub seed: Seed,
        /// The key of each named stream, in decimal, since JSON would round it.
        pub streams: BTreeMap<String, String>,
        /// The choices that move things about.
        pub variant: Variant,
        /// The name of the biome in each quarter.
        pub biomes: BTreeMap<Corner, String>,
        /// The plan of the corridors.
        pub template: Template,
        /// Where blue and red start.
        pub spawns: [Rect; 2],
        /// The area that both teams fight for.
        pub objective: Rect,
        /// The ways that are kept clear.
        pub corridors: Vec<Corridor>,
        /// Open circles at junctions. The first holds the objective.
        pub plazas: Vec<Plaza>,
        /// What runs along the borders between biomes.
        pub borders: Vec<BorderStrip>,
        /// The large buildings and set pieces.
        pub landmarks: Vec<Landmark>,
        /// Measurements, as of the last check.
        pub stats: Stats,
        /// What repair changed.
        pub fixups: Vec<Fixup>,
    }

    /// The choices that keep any corner from having a fixed meaning.
    pub struct Variant {
        /// How the map was mirrored.
        pub transform: Flip,
        /// The biome id of each quarter, in the order of [`Corner::ALL`].
        pub biome_perm: [u8; 4],
        /// The teams' corners.
        pub spawn: Spawn,
    }

    /// The corners in which the teams start.
    pub struct Spawn {
        /// The corner of blue's spawn.
        pub blue: Corner,
        /// The corner of red's spawn, which is opposite blue's.
        pub red: Corner,
    }

    /// The cells swept by a square brush along a line.
    pub struct Corridor {
        /// The part that the corridor plays in the plan.
        #[cfg_attr(feature = "serde", serde(rename = "type"))]
        pub kind: CorridorKind,
        /// The line's ends and bends.
        pub points: Vec<[i32; 2]>,
        /// The side of the brush, which is placed by [`Rect::around`].
        pub width: i32,
    }

    /// An open circle.
    pub struct Plaza {
        /// The x and y of the plaza's middle cell.
        pub center: [i32; 2],
        /// The distance from the middle to the edge, in cells.
        pub radius: i32,
    }

    /// A feature along one border, from the edge of the map to the ring.
    pub struct BorderStrip {
        /// What runs along the border.
        #[cfg_attr(feature = "serde", serde(rename = "type"))]
        pub kind: Border,
        /// The cells that the strip takes up.
        pub bbox: Rect,
        /// The places where a unit can cross the strip.
        pub crossings: Vec<Rect>,
    }

    /// Something large that tells which biome this is.
    pub struct Landmark {
        /// What the landmark is, such as `grain_silos`.
        pub id: String,
        /// The name of the biome that it stands in.
        pub biome: String,
        /// Which set piece it is, if any.
        pub set_piece: Option<SetPiece>,
        /// The plot that the landmark stands on.
        pub bbox: Rect,
        /// The side on which the landmark has its front.
        pub facing: Facing,
        /// Its height in each row of the plot, from front to back.
        pub height_profile: Vec<u32>,
        /// The corridors that it stands on, as positions in [`Metadata::corridors`].
        pub corridors: Vec<u32>,
        /// Its parameters, such as how many `silos` it has.
        pub notes: BTreeMap<String, u32>,
    }

    /// Measurements of an arena.
    #[derive(Default)]
    pub struct Stats {
        /// The measurements of each biome, by its name.
        pub biomes: BTreeMap<String, BiomeStats>,
        /// The share of the ground that a unit fits on which it can also reach.
        pub reachable: f64,
        /// The routes of blue and red. Only an edited arena can lack any.
        pub routes: [Option<Routes>; 2],
        /// How many drafts it took to meet every guarantee.
        pub attempts: u32,
    }

    /// Measurements of one biome.
    pub struct BiomeStats {
        /// The biome's value in [`Arena::biome_id`](crate::Arena::biome_id).
        pub id: u8,
        /// The share of the biome's cells that have anything on them, foliage included.
        pub density: f64,
        /// How many the biome has of each shape, such as `courtyards`.
        pub signatures: BTreeMap<String, u32>,
    }

    /// Two paths for a unit's middle, from a spawn to the objective, by their ends and bends.
    pub struct Routes {
        /// A path with the fewest steps.
        pub shortest: Vec<[i32; 2]>,
        /// A path that keeps away from the shortest where it can.
        pub other: Vec<[i32; 2]>,
        /// The number of steps along the shortest path.
        pub length: u32,
        /// The share of the other path, outside spawns and objective, on which a unit would collide
        /// with one on the shortest. From 0 to 1.
        pub overlap: f64,
    }
}

impl Metadata {
    /// The spawns, the objective and the corridors, as walking needs them.
    pub(crate) fn layout(&self) -> Layout {
        let mut layout = Layout::new(self.spawns, self.objective);
        layout.corridors = self.corridors.iter().map(Corridor::way).collect();
        layout.team_names = &["blue", "red"];
        layout
    }
}

impl Corridor {
    pub(crate) fn way(&self) -> Way {
        Way { points: self.points.clone(), width: self.width }
    }
}

impl Plaza {
    pub(crate) fn cells(&self) -> impl Iterator<Item = [i32; 2]> + use<> {
        let Self { center, radius } = *self;
        Rect::around(center, 2 * radius + 1).cells().filter(move |&[x, y]| {
            (x - center[0]).pow(2) + (y - center[1]).pow(2) <= radius * (radius + 1)
        })
    }
}

//! What voxels and the ground are made of.

use terrain_core::named_enum;

named_enum! {
    /// What a voxel or a cell of ground is made of. `as u8` gives its position in
    /// [`ALL`](Self::ALL), which is its number in files.
    #[derive(Default)]
    pub enum Material as "material" {
        /// Nothing.
        #[default]
        Air = "air",
        /// Walls, decks and bunkers.
        Concrete = "concrete",
        /// Bare steel.
        Metal = "metal",
        /// Living rock, which no damage breaks.
        Rock = "rock",
        /// Trunks, fences and planks.
        Wood = "wood",
        /// Glass, which stops a unit but hides nothing.
        Glass = "glass",
        /// Leaves, which hide a unit but do not stop it.
        Foliage = "foliage",
        /// Asphalt.
        Road = "road",
        /// Bare earth.
        Soil = "soil",
        /// Mud, which is slow to cross.
        Mud = "mud",
        /// Water, which cannot be crossed without a bridge.
        Water = "water",
        /// Lawn and meadow.
        Grass = "grass",
        /// Flagstones.
        Paving = "paving",
        /// Ballast and yards.
        Gravel = "gravel",
        /// Sand and spoil.
        Sand = "sand",
        /// White lines on the ground.
        Marking = "marking",
        /// Red brick.
        Brick = "brick",
        /// Pale render and dressed stone.
        Plaster = "plaster",
        /// A clay roof.
        Tile = "tile",
        /// A dark roof.
        Slate = "slate",
        /// Growth so dense that it stops a unit.
        Hedge = "hedge",
        /// The foliage of a conifer.
        Needles = "needles",
        /// Standing grain.
        Crop = "crop",
        /// Scrap, and rails.
        Rust = "rust",
        /// Sheet steel, painted red.
        RedSteel = "red_steel",
        /// Sheet steel, painted blue.
        BlueSteel = "blue_steel",
        /// Sheet steel, painted yellow.
        YellowSteel = "yellow_steel",
        /// Sheet steel, painted olive.
        OliveSteel = "olive_steel",
    }
}

impl Material {
    /// Whether a voxel of it stops a unit. These are the voxels that are `solid`.
    pub const fn blocks_movement(self) -> bool {
        !matches!(self, Self::Air | Self::Foliage | Self::Needles | Self::Crop)
    }

    /// Whether a voxel of it hides what is behind.
    pub const fn blocks_sight(self) -> bool {
        !matches!(self, Self::Air | Self::Glass | Self::Water)
    }

    /// The cost of a step over ground of it, or through a voxel of it that does not block
    /// movement. A step on a road costs 1. `None` for water, which cannot be crossed.
    pub const fn movement_cost(self) -> Option<f32> {
        match self {
            Self::Water => None,
            Self::Mud => Some(2.5),
            Self::Foliage | Self::Needles | Self::Crop | Self::Sand => Some(1.5),
            Self::Soil | Self::Grass | Self::Gravel => Some(1.25),
            _ => Some(1.0),
        }
    }

    /// The damage that destroys a voxel of it, or `None` if nothing does.
    pub const fn hit_points(self) -> Option<u32> {
        match self {
            Self::Foliage | Self::Needles | Self::Crop => Some(5),
            Self::Glass => Some(10),
            Self::Hedge => Some(20),
            Self::Wood | Self::Tile | Self::Slate => Some(30),
            Self::Rust | Self::Plaster => Some(50),
            Self::RedSteel | Self::BlueSteel | Self::YellowSteel | Self::OliveSteel => Some(60),
            Self::Brick => Some(80),
            Self::Metal => Some(120),
            Self::Concrete | Self::Road | Self::Paving | Self::Marking => Some(200),
            Self::Air | Self::Water | Self::Rock => None,
            Self::Soil | Self::Mud | Self::Grass | Self::Gravel | Self::Sand => None,
        }
    }
}

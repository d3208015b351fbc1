//! Large landmarks that several biomes share. Each fits itself to the plot it is given.

mod public;
mod transport;
mod utilities;

use terrain_core::named_enum;
pub(crate) use utilities::{cooling_tower, dish, switchyard};

use crate::draw::{Blueprint, Lot};

named_enum! {
    /// A large landmark that several biomes share. A map has at most one of each.
    pub enum SetPiece as "set_piece" {
        /// Stands round a pitch, with a tunnel at each end.
        Stadium = "stadium",
        /// A ward block with wings and a red cross.
        Hospital = "hospital",
        /// Cooling towers, a turbine hall and a switchyard.
        PowerPlant = "power_plant",
        /// A length of canal, and a truss bridge over it.
        CanalBridge = "canal_bridge",
        /// Tracks under a glass roof, behind a hall with a clock tower.
        TrainStation = "train_station",
        /// An airstrip with hangars, a tower and an aircraft.
        Runway = "runway",
        /// A dish and a mast in a walled yard.
        RadarStation = "radar_station",
        /// A reservoir behind a wall, with a spillway and a crossing below it.
        Dam = "dam",
    }
}

pub(crate) const STADIUM: Blueprint = SetPiece::Stadium.blueprint();
pub(crate) const HOSPITAL: Blueprint = SetPiece::Hospital.blueprint();
pub(crate) const POWER_PLANT: Blueprint = SetPiece::PowerPlant.blueprint();
pub(crate) const CANAL_BRIDGE: Blueprint = SetPiece::CanalBridge.blueprint();
pub(crate) const TRAIN_STATION: Blueprint = SetPiece::TrainStation.blueprint();
pub(crate) const RUNWAY: Blueprint = SetPiece::Runway.blueprint();
pub(crate) const RADAR_STATION: Blueprint = SetPiece::RadarStation.blueprint();
pub(crate) const DAM: Blueprint = SetPiece::Dam.blueprint();

impl SetPiece {
    /// The set piece's blueprint, for the landmarks of a biome of your own.
    pub const fn blueprint(self) -> Blueprint {
        let (least, most, draw): (_, _, fn(Lot<'_>)) = match self {
            Self::Stadium => ([17, 13], [21, 17], public::stadium),
            Self::Hospital => ([13, 10], [17, 12], public::hospital),
            Self::PowerPlant => ([15, 13], [19, 15], utilities::power_plant),
            Self::CanalBridge => ([13, 7], [23, 9], transport::canal_bridge),
            Self::TrainStation => ([15, 12], [23, 13], transport::train_station),
            Self::Runway => ([22, 11], [38, 12], transport::runway),
            Self::RadarStation => ([15, 11], [17, 13], utilities::radar_station),
            Self::Dam => ([13, 14], [17, 18], utilities::dam),
        };
        Blueprint { set_piece: Some(self), ..Blueprint::new(self.name(), least, most, draw) }
    }
}

//! A whole planet, as plain data.

use ndarray::Array2;
use terrain_core::{Digest, Digester, SettingError, math};

use crate::content::{
    DigestExt, check_heights, check_points, check_shape, check_size, number_bytes, size_of,
};
use crate::{Planet, PlanetFeature, Terrain};

/// A planet sampled at even steps of longitude and latitude. Arrays go by `[row, column]`, from the
/// south pole and from 180° west, with each sample in the middle of its step.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Globe {
    /// The radius of the planet, in metres.
    pub radius: f64,
    /// The longitude and latitude that its picture faces, in degrees.
    pub facing: [f64; 2],
    /// Every feature.
    pub features: Vec<PlanetFeature>,
    /// Metres above the sea, and negative on its bed.
    #[cfg_attr(feature = "serde", serde(with = "crate::storage::grid"))]
    pub ground: Array2<f64>,
    /// The kind of ground.
    #[cfg_attr(feature = "serde", serde(with = "crate::storage::grid"))]
    pub terrain: Array2<Terrain>,
}

impl Planet {
    /// The whole surface, in `size` steps of longitude and latitude, facing longitude and latitude 0.
    ///
    /// # Errors
    /// If a side is 0 or above 16,385.
    pub fn globe(&self, size: [u32; 2]) -> Result<Globe, SettingError> {
        check_size(size)?;
        let [longitudes, latitudes] =
            [(size[0], 360.0_f64), (size[1], 180.0)].map(|(count, span)| {
                let degrees =
                    move |index| span * ((f64::from(index) + 0.5) / f64::from(count) - 0.5);
                Vec::from_iter(
                    (0..count).map(|index| math::sin_cos(math::to_radians(degrees(index)))),
                )
            });
        let shape = (latitudes.len(), longitudes.len());
        let mut terrain = Array2::from_elem(shape, Terrain::Lake);
        let ground = Array2::from_shape_fn(shape, |(row, column)| {
            let (east, north) = (longitudes[column], latitudes[row]);
            let (ground, kind) =
                self.land(self.surface([east.1 * north.1, east.0 * north.1, north.0]));
            terrain[[row, column]] = kind;
            ground
        });
        let features = self.features().collect();
        Ok(Globe { radius: self.radius(), facing: [0.0; 2], features, ground, terrain })
    }
}

impl Globe {
    /// The fingerprint of its content.
    pub fn digest(&self) -> Digest {
        let mut digester = Digester::new("relf globe");
        digester.f64(self.radius).numbers(self.facing).array(&self.ground, number_bytes);
        digester.array(&self.terrain, |terrain| [terrain as u8]);
        digester.list(&self.features, |digester, found| {
            digester.numbers(found.position).text(found.feature.name());
        });
        digester.finish()
    }

    pub(crate) fn validate(&self) -> Result<(), SettingError> {
        let size = size_of(self.ground.shape());
        check_size(size)?;
        check_shape("terrain", self.terrain.shape(), size)?;
        SettingError::check("radius", self.radius, 1.0..=1e9)?;
        self.facing
            .into_iter()
            .try_for_each(|angle| SettingError::check("facing", angle, -360.0..=360.0))?;
        check_points("a position", self.features.iter().flat_map(|found| found.position))?;
        check_heights("a height in ground", self.ground.iter().copied())
    }
}

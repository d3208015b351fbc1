//! A coordinate reference system, held as GeoTIFF's keys so that it can be written as it was read.
//!
//! Only its units are understood. The numbers are those of OGC GeoTIFF 1.1 and the EPSG register.

use serde::{Deserialize, Serialize};

use super::HeightUnit;

const MODEL_TYPE_KEY: u16 = 1024;
const RASTER_TYPE_KEY: u16 = 1025;
const CITATION_KEY: u16 = 1026;
const GEOGRAPHIC_CRS_KEY: u16 = 2048;
const PROJECTED_CRS_KEY: u16 = 3072;
const PROJECTED_CITATION_KEY: u16 = 3073;
const LINEAR_UNIT_KEY: u16 = 3076;
const LINEAR_UNIT_SIZE_KEY: u16 = 3077;
const VERTICAL_CRS_KEY: u16 = 4096;
const VERTICAL_UNIT_KEY: u16 = 4099;

const MODEL_PROJECTED: u16 = 1;
const MODEL_GEOGRAPHIC: u16 = 2;
const PIXEL_IS_AREA: u16 = 1;
const PIXEL_IS_POINT: u16 = 2;
const USER_DEFINED: u16 = 32767;

const EPSG_METRE: u16 = 9001;
const EPSG_FOOT: u16 = 9002;
const EPSG_US_SURVEY_FOOT: u16 = 9003;
const EPSG_WGS_84: u16 = 4326;
const EPSG_WEB_MERCATOR: u16 = 3857;
/// The vertical systems that measure height in feet. All others but a few of depth are in metres.
const VERTICAL_IN_FEET: [u16; 6] = [5754, 6130, 6131, 6132, 8050, 8228];
const VERTICAL_IN_US_SURVEY_FEET: [u16; 3] = [5702, 6360, 8052];

/// Where a key's value is: in the directory itself, among the doubles, or in the text.
const INLINE: u16 = 0;
const IN_DOUBLES: u16 = 34736;
const IN_TEXT: u16 = 34737;

/// How GDAL and ArcGIS mark a citation that holds a whole system as well-known text (WKT).
const WKT_CITATION: &str = "ESRI PE String = ";
/// Far longer than any real system's text, and short enough for a key's 16-bit length.
const MAX_WKT_BYTES: usize = 16_384;

/// What [`Crs::name`] calls the longitude and latitude of GPS.
pub(crate) const WGS_84: &str = "urn:ogc:def:crs:EPSG::4326";

/// The unit of a grid's coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum GridUnit {
    /// A length of so many metres.
    Length(f64),
    Degree,
    /// A metre at the equator, and less towards the poles.
    WebMercator,
}

/// The contents of GeoTIFF's three tags for keys. All are empty if the system is unknown.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Crs {
    /// A header of four numbers, then four for each key: its id, place, count, and value or offset.
    pub directory: Vec<u16>,
    pub doubles: Vec<f64>,
    pub text: Vec<u8>,
}

impl Crs {
    /// Metres on a plane that is nowhere on Earth.
    pub(super) fn local() -> Self {
        Self::of_keys(USER_DEFINED, &[[LINEAR_UNIT_KEY, INLINE, 1, EPSG_METRE]])
    }

    /// Longitude and latitude, as GPS gives them.
    pub(super) fn wgs_84() -> Self {
        Self::of_keys(MODEL_GEOGRAPHIC, &[[GEOGRAPHIC_CRS_KEY, INLINE, 1, EPSG_WGS_84]])
    }

    /// The system in a `.prj` file. It is unknown unless the file is well-known text.
    pub(super) fn of_wkt(wkt: &str) -> Self {
        let wkt = wkt.trim_start_matches('\u{feff}').trim();
        if wkt.len() > MAX_WKT_BYTES || unit_of_wkt(wkt).is_none() {
            return Self::default();
        }
        let text = format!("{WKT_CITATION}{wkt}|").into_bytes();
        let citation = [PROJECTED_CITATION_KEY, IN_TEXT, text.len() as u16, 0];
        Self { text, ..Self::of_keys(USER_DEFINED, &[citation]) }
    }

    fn of_keys(model: u16, keys: &[[u16; 4]]) -> Self {
        let version_and_count = [1, 1, 0, keys.len() as u16 + 2];
        let model = [MODEL_TYPE_KEY, INLINE, 1, model];
        let raster = [RASTER_TYPE_KEY, INLINE, 1, PIXEL_IS_AREA];
        let directory = [&[version_and_count, model, raster], keys].concat().into_flattened();
        Self { directory, ..Self::default() }
    }

    pub(super) fn epsg(&self) -> Option<u16> {
        let is_geographic = self.code(MODEL_TYPE_KEY) == Some(MODEL_GEOGRAPHIC);
        let key = if is_geographic { GEOGRAPHIC_CRS_KEY } else { PROJECTED_CRS_KEY };
        self.code(key).filter(|code| (1..USER_DEFINED).contains(code))
    }

    /// What GDAL knows it by, if it has a code or came as well-known text.
    pub(super) fn name(&self) -> Option<String> {
        let by_code = self.epsg().map(|code| format!("urn:ogc:def:crs:EPSG::{code}"));
        by_code.or_else(|| {
            let citations = [PROJECTED_CITATION_KEY, CITATION_KEY].map(|key| self.citation(key));
            let wkt = citations.iter().find_map(|citation| citation.strip_prefix(WKT_CITATION))?;
            Some(wkt.trim_end_matches('|').into())
        })
    }

    /// Whether it says where on the Earth a point is, by name or not.
    pub(super) fn is_on_earth(&self) -> bool {
        let model = self.code(MODEL_TYPE_KEY);
        matches!(model, Some(MODEL_PROJECTED | MODEL_GEOGRAPHIC)) || self.name().is_some()
    }

    pub(super) fn is_projected(&self) -> bool {
        self.code(MODEL_TYPE_KEY) == Some(MODEL_PROJECTED)
    }

    /// How far a pixel's middle is from the point that the file ties to the ground, in pixels.
    pub(super) fn middle_of_pixel(&self) -> f64 {
        if self.code(RASTER_TYPE_KEY) == Some(PIXEL_IS_POINT) { 0.0 } else { 0.5 }
    }

    /// The unit of the coordinates, if the keys tell it.
    pub(super) fn unit(&self) -> Option<GridUnit> {
        if self.code(MODEL_TYPE_KEY) == Some(MODEL_GEOGRAPHIC) {
            return Some(GridUnit::Degree);
        }
        if self.epsg() == Some(EPSG_WEB_MERCATOR) {
            return Some(GridUnit::WebMercator);
        }
        let citations = [PROJECTED_CITATION_KEY, CITATION_KEY].map(|key| self.citation(key));
        let wkt = citations.iter().find_map(|citation| citation.strip_prefix(WKT_CITATION));
        let stated = self.code(LINEAR_UNIT_KEY).and_then(unit_of_code);
        // GeoTIFF 1.1 leaves the unit to the register, whose names end in it unless it is the metre.
        let named = citations.iter().find_map(|citation| {
            let horizontal = citation.split(" + ").next()?;
            HeightUnit::named(horizontal.trim_end_matches([')', '|']).rsplit_once('(')?.1)
        });
        let metres = stated.map(HeightUnit::metres).or(self.double(LINEAR_UNIT_SIZE_KEY));
        let metres = metres.or(named.map(HeightUnit::metres));
        wkt.and_then(unit_of_wkt).or(metres.map(GridUnit::Length))
    }

    /// The kind of foot that the coordinates are in, if they are in feet.
    pub(super) fn foot(&self) -> Option<HeightUnit> {
        let Some(GridUnit::Length(metres)) = self.unit() else { return None };
        let feet = [HeightUnit::Foot, HeightUnit::UsSurveyFoot];
        feet.into_iter().find(|foot| (foot.metres() - metres).abs() < 1e-8)
    }

    /// The unit of heights, if the keys include a vertical system.
    pub(super) fn height_unit(&self) -> Option<HeightUnit> {
        let stated = self.code(VERTICAL_UNIT_KEY).and_then(unit_of_code);
        stated.or(match self.code(VERTICAL_CRS_KEY) {
            None | Some(0 | USER_DEFINED) => None,
            Some(code) if VERTICAL_IN_FEET.contains(&code) => Some(HeightUnit::Foot),
            Some(code) if VERTICAL_IN_US_SURVEY_FEET.contains(&code) => {
                Some(HeightUnit::UsSurveyFoot)
            }
            Some(_) => Some(HeightUnit::Metre),
        })
    }

    /// The count, and the value or offset, of the key `id` if its value is kept in `place`.
    fn entry(&self, id: u16, place: u16) -> Option<(usize, u16)> {
        let mut keys = self.directory.as_chunks::<4>().0.iter().skip(1);
        keys.find(|key| key[..2] == [id, place]).map(|&[_, _, count, value]| (count.into(), value))
    }

    fn code(&self, id: u16) -> Option<u16> {
        self.entry(id, INLINE).map(|(_, value)| value)
    }

    fn double(&self, id: u16) -> Option<f64> {
        let (_, offset) = self.entry(id, IN_DOUBLES)?;
        self.doubles.get(usize::from(offset)).copied()
    }

    fn citation(&self, id: u16) -> String {
        let (length, offset) = self.entry(id, IN_TEXT).unwrap_or_default();
        let bytes = self.text.get(offset.into()..usize::from(offset) + length);
        String::from_utf8_lossy(bytes.unwrap_or_default()).into_owned()
    }
}

fn unit_of_code(code: u16) -> Option<HeightUnit> {
    match code {
        EPSG_METRE => Some(HeightUnit::Metre),
        EPSG_FOOT => Some(HeightUnit::Foot),
        EPSG_US_SURVEY_FOOT => Some(HeightUnit::UsSurveyFoot),
        _ => None,
    }
}

/// The unit of a system in well-known text of either version.
fn unit_of_wkt(wkt: &str) -> Option<GridUnit> {
    let wkt = wkt.to_ascii_uppercase();
    let horizontal = ["VERTCS[", "VERT_CS[", "VERTCRS["]
        .iter()
        .fold(wkt.as_str(), |text, vertical| text.split(vertical).next().unwrap_or(text));
    let has = |words: &[&str]| words.iter().any(|word| horizontal.contains(word));
    if !has(&["PROJCS[", "PROJCRS[", "LOCAL_CS["]) {
        return has(&["GEOGCS[", "GEOGCRS["]).then_some(GridUnit::Degree);
    }
    if has(&["PSEUDO-MERCATOR", "MERCATOR_AUXILIARY_SPHERE"]) {
        return Some(GridUnit::WebMercator);
    }
    // The last unit is the projection's, as in `UNIT["Foot_US",0.3048006]`.
    let (_, unit) = horizontal.rsplit_once("UNIT[")?;
    unit.split([',', ']']).nth(1)?.trim().parse().ok().map(GridUnit::Length)
}

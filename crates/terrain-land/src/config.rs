//! The settings of a world, and of the part of it that a map shows.

use terrain_core::limits::{MAX_COORDINATE, MAX_WINDOW_SIDE};
use terrain_core::{SettingError, Window, named_enum};

use crate::Detail;

named_enum! {
    /// What [`generate`](crate::generate) makes a map of.
    #[derive(Default)]
    pub enum View as "view" {
        /// A shaded map in colour, with rivers, roads and towns.
        #[default]
        Atlas = "atlas",
        /// The same window, drawn as bare relief.
        Relief = "relief",
        /// The land as the camera sees it, out to the far mountains.
        Scene = "scene",
    }
}

/// The widest window, in metres. Each continent in it must be solved.
const WIDEST: f64 = 4e7;

/// Defines a struct of settings, each with its default, its range and a `with_` method.
macro_rules! settings {
    (
        $(#[$meta:meta])*
        pub struct $config:ident {
            $($(#[$other_meta:meta])* $other:ident: $type:ty = $other_default:expr, $other_method:ident($given:ty);)*
            ---
            $($(#[$field_meta:meta])* $field:ident = $default:literal, from $min:literal to $max:literal, $method:ident;)+
        }
    ) => {
        $(#[$meta])*
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[non_exhaustive]
        pub struct $config {
            $($(#[$other_meta])* pub $other: $type,)*
            $(
                $(#[$field_meta])*
                #[cfg_attr(feature = "schema", schemars(range(min = $min, max = $max)))]
                pub $field: f64,
            )+
        }

        impl Default for $config {
            fn default() -> Self {
                Self { $($other: $other_default,)* $($field: $default,)+ }
            }
        }

        impl $config {
            $(settings!(@with $other_method, $other, $given);)*
            $(settings!(@with $method, $field, f64);)+

            pub(crate) fn check_ranges(&self) -> Result<(), SettingError> {
                $(SettingError::check(stringify!($field), self.$field, $min..=$max)?;)+
                Ok(())
            }
        }
    };
    (@with $method:ident, $field:ident, $given:ty) => {
        #[doc = concat!("Sets [`", stringify!($field), "`](field@Self::", stringify!($field), ").")]
        #[must_use]
        pub fn $method(self, $field: $given) -> Self {
            Self { $field: $field.into(), ..self }
        }
    };
}

settings! {
    /// The settings of a world and of a map of it. One left at `None` takes its default.
    #[derive(Clone, Debug, PartialEq)]
    pub struct LandConfig {
        /// What the map shows.
        view: View = View::Atlas, with_view(View);
        /// The south-west corner in metres, or the camera's place. By default the origin is in the middle.
        #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
        #[cfg_attr(feature = "schema", schemars(inner(range(min = -1e12, max = 1e12))))]
        at: Option<[f64; 2]> = None, with_at([f64; 2]);
        /// Samples across and up, or the pixels of a scene.
        #[cfg_attr(feature = "schema", schemars(inner(range(min = 1, max = 16_385))))]
        size: [u32; 2] = [1200, 800], with_size([u32; 2]);
        /// The level of detail, from 0 for whole continents to 8 for walking. By default, the step's own.
        #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
        #[cfg_attr(feature = "schema", schemars(range(min = 0, max = 8)))]
        detail: Option<u8> = None, with_detail(u8);
        /// The eye of the view scene.
        camera: Camera = Camera::default(), with_camera(Camera);
        ---
        /// Metres between samples.
        step = 150.0, from 0.01 to 20_000.0, with_step;
        /// The share of the world that is sea.
        sea = 0.56, from 0.3 to 0.9, with_sea;
        /// How many kilometres across a typical continent is.
        continents = 450.0, from 100.0 to 1000.0, with_continents;
        /// Multiplies the height of ranges and plateaus.
        mountains = 1.0, from 0.0 to 2.0, with_mountains;
        /// More gives wider hill country and sharper gullies; less gives plains and rounded hills.
        ruggedness = 1.0, from 0.1 to 2.0, with_ruggedness;
        /// Multiplies the rain, and with it forests and the size of rivers.
        rainfall = 1.0, from 0.0 to 3.0, with_rainfall;
        /// Degrees Celsius added to every temperature.
        warmth = 0.0, from -30.0 to 30.0, with_warmth;
        /// More lets smaller streams run as rivers, and 0 leaves every bed dry.
        rivers = 1.0, from 0.0 to 4.0, with_rivers;
        /// Multiplies the number of lakes.
        lakes = 1.0, from 0.0 to 4.0, with_lakes;
        /// Multiplies the number of towns. At 0 there are no towns and no roads.
        towns = 1.0, from 0.0 to 3.0, with_towns;
    }
}

settings! {
    /// Where an eye is, and which way it looks.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub struct Camera {
        /// Degrees clockwise from north. By default it faces the highest land in range, near land counting for more.
        #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
        #[cfg_attr(feature = "schema", schemars(range(min = -360, max = 360)))]
        bearing: Option<f64> = None, with_bearing(f64);
        ---
        /// Degrees above the horizon.
        pitch = -6.0, from -60.0 to 45.0, with_pitch;
        /// Metres above the ground or the water.
        height = 900.0, from 0.5 to 20_000.0, with_height;
        /// Degrees from the left edge of the picture to the right.
        field_of_view = 50.0, from 5.0 to 120.0, with_field_of_view;
        /// Metres to the furthest land that is drawn.
        range = 120_000.0, from 100.0 to 400_000.0, with_range;
    }
}

impl Camera {
    /// Checks every setting.
    ///
    /// # Errors
    /// If one is out of range.
    pub fn validate(&self) -> Result<(), SettingError> {
        let bearing = SettingError::check("bearing", self.bearing.unwrap_or(0.0), -360.0..=360.0);
        bearing.and_then(|()| self.check_ranges()).map_err(|error| error.within("camera"))
    }
}

impl LandConfig {
    /// The points that a map samples.
    pub fn window(&self) -> Window<2> {
        let centred = self.size.map(|side| -f64::from(side / 2) * self.step);
        Window::new(self.at.unwrap_or(centred), self.size).with_step(self.step)
    }

    /// The same settings with the defaults written out.
    #[must_use]
    pub fn resolved(&self) -> Self {
        if self.view == View::Scene {
            return Self { at: self.at.or(Some([0.0; 2])), ..self.clone() };
        }
        let detail = self.detail.unwrap_or(Detail::for_step(self.step).level());
        Self { at: Some(self.window().point([0; 2])), detail: Some(detail), ..self.clone() }
    }

    /// Checks every setting.
    ///
    /// # Errors
    /// If one is out of range, or the window is too wide or leaves the world.
    pub fn validate(&self) -> Result<(), SettingError> {
        self.check_ranges()?;
        self.camera.validate()?;
        let detail = self.detail.map(Detail::new).transpose()?;
        for side in self.size {
            SettingError::check("size", side, 1..=MAX_WINDOW_SIDE)?;
        }
        for coordinate in self.at.unwrap_or_default() {
            SettingError::check("at", coordinate, -MAX_COORDINATE..=MAX_COORDINATE)?;
        }
        if self.view == View::Scene {
            return Ok(());
        }
        check_window(&self.window(), detail.unwrap_or(Detail::for_step(self.step)))
    }
}

/// Checks that `window` lies in the world, and that its work is in proportion to its samples.
pub(crate) fn check_window(window: &Window<2>, detail: Detail) -> Result<(), SettingError> {
    /// The most nodes from one sample to the next.
    const SPARSEST: f64 = 8.0;
    for (side, step) in window.size().into_iter().zip(window.step()) {
        SettingError::check("size", side, 0..=MAX_WINDOW_SIDE)?;
        SettingError::check("step", step, f64::MIN_POSITIVE..=WIDEST)?;
        if step * f64::from(side) > WIDEST {
            let allowed = format!(
                "at most {} for {side} samples, which is 40,000 km",
                (WIDEST / f64::from(side)).floor()
            );
            return Err(SettingError::new("step", step, allowed));
        }
        if side > 1 && detail.level() > 0 && step > SPARSEST * detail.spacing() {
            let finest = Detail::for_step(step / SPARSEST).level();
            let allowed = format!("at most {finest} at a step of {step} m");
            return Err(SettingError::new("detail", detail.level(), allowed));
        }
    }
    let corners = [[0; 2], window.size().map(|side| side.saturating_sub(1))];
    let mut coordinates = corners.into_iter().flat_map(|corner| window.point(corner));
    coordinates.try_for_each(|it| {
        SettingError::check("a corner of the window", it, -MAX_COORDINATE..=MAX_COORDINATE)
    })
}

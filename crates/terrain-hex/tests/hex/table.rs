//! Biome tables.

use terrain_hex::{Band, BiomeTable, BiomeTableError};

fn table(ranges: &[(f64, f64)]) -> Result<BiomeTable, BiomeTableError> {
    BiomeTable::new(ranges.iter().zip('a'..).map(|(&(min, max), name)| Band::new(name, min, max)))
}

#[test]
fn a_band_includes_its_start_and_the_last_its_end() {
    let table = BiomeTable::default();
    let expected: [(&str, &[f64]); 5] = [
        ("Water", &[0.0, 0.1, 0.199_999_999]),
        ("Plains", &[0.2, 0.399_999_999]),
        ("Forest", &[0.4, 0.5]),
        ("Hills", &[0.7]),
        ("Mountains", &[0.9, 1.0]),
    ];
    for (name, elevations) in expected {
        assert!(elevations.iter().all(|&at| table.terrain_at(at) == Some(name)), "{name}");
    }
    assert_eq!([-0.1, 1.1, f64::NAN].map(|at| table.terrain_at(at)), [None; 3]);
}

#[test]
fn the_default_is_valid_in_any_order() {
    let default = BiomeTable::default();
    assert_eq!(BiomeTable::new(default.bands().iter().rev().cloned()), Ok(default));
}

#[test]
fn a_rounding_error_is_no_gap() {
    assert_eq!(table(&[(0.0, 0.3), (0.1 + 0.2, 1.0)]).unwrap().terrain_at(0.3), Some("a"));
}

#[test]
fn each_fault_is_named() {
    let faults: [(&[(f64, f64)], &str); 9] = [
        (&[], "there are no bands, but they must cover the elevations from 0 to 1"),
        (&[(0.1, 1.0)], "the lowest band starts at 0.1, but must start at 0"),
        (&[(0.0, 0.9)], "the highest band ends at 0.9, but must end at 1"),
        (&[(0.0, 0.3), (0.5, 1.0)], r#"no band covers 0.3 to 0.5, between "a" and "b""#),
        (&[(0.0, 0.6), (0.5, 1.0)], r#""a" ends at 0.6, so "b" cannot start at 0.5"#),
        (&[(0.0, 1.0), (0.2, 0.3)], r#""a" ends at 1, so "b" cannot start at 0.2"#),
        (&[(1.0, 0.0)], r#""a" runs from 1.0 to 0.0, but must rise within 0 to 1"#),
        (&[(0.0, f64::NAN)], r#""a" runs from 0.0 to NaN, but must rise within 0 to 1"#),
        (&[(0.0, 100.0)], r#""a" runs from 0.0 to 100.0, but must rise within 0 to 1"#),
    ];
    for (ranges, message) in faults {
        assert_eq!(table(ranges).unwrap_err().to_string(), message);
    }
    assert!(matches!(
        BiomeTable::new([Band::new(" ", 0.0, 1.0)]),
        Err(BiomeTableError::Unnamed(_))
    ));
}

//! Maps as plain arrays and JSON.

use std::io::{Cursor, Read};

use ndarray::{ArrayD, Axis};
use ndarray_npy::{ReadNpyExt, ReadableElement};
use terrain_kit::{Array, Field, Format, Kind, OutputOptions, Query, Recipe, World};

use crate::{bytes, recipe, world};

fn arrays(world: &World) -> Vec<(String, Array)> {
    world.arrays(&OutputOptions::default()).unwrap()
}

fn is_stored_as(array: &Array, npy: &[u8]) -> bool {
    fn holds<T: ReadableElement + PartialEq>(array: &ArrayD<T>, npy: &[u8]) -> bool {
        *array == ArrayD::<T>::read_npy(npy).unwrap()
    }
    macro_rules! compare {
        ($($variant:ident)+) => {
            match array { $(Array::$variant(it) => holds(it, npy),)+ }
        };
    }
    compare!(Bool U8 I8 U16 I16 U32 I32 U64 I64 F32 F64)
}

#[test]
fn every_kind_has_the_arrays_of_its_file_and_names_their_codes() {
    for &kind in Kind::ALL {
        let world = World::generate(&Recipe::new(kind)).unwrap();
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes(&world, Format::Npz))).unwrap();
        let arrays = arrays(&world);
        assert_eq!(arrays.len() + 1, archive.len());
        for (name, array) in &arrays {
            let mut npy = Vec::new();
            archive.by_name(&format!("{name}.npy")).unwrap().read_to_end(&mut npy).unwrap();
            assert!(is_stored_as(array, &npy), "{name} of {kind}");
        }
        for (name, names) in world.metadata()["legend"].as_object().unwrap() {
            let Some((_, Array::U8(codes))) = arrays.iter().find(|it| it.0 == *name) else {
                panic!("{kind} has no codes called {name}");
            };
            assert!(codes.iter().all(|&code| names[usize::from(code)].is_string()));
        }
    }
}

#[test]
fn a_read_out_names_what_the_arrays_hold() {
    let coded = [("hex", "terrain"), ("relf", "terrain"), ("voxel", "ground")];
    for (kind, name) in coded {
        let world = world(&format!("kind = '{kind}'"));
        let (_, array) = arrays(&world).into_iter().find(|it| it.0 == name).unwrap();
        let Array::U8(codes) = array else { panic!("{name} holds no codes") };
        let legend = &world.metadata()["legend"][name];
        let (rows, columns) = (codes.len_of(Axis(0)), codes.len_of(Axis(1)));
        for (x, y) in (0..200).map(|step| (step * 37 % columns, step * 11 % rows)) {
            let answer = world.query(Query::At([x as f64 + 0.5, y as f64])).unwrap();
            assert_eq!(answer[name], legend[usize::from(codes[[y, x]])], "{kind} at {x}, {y}");
        }
        for outside in [[-0.5, 0.0], [columns as f64, 0.0], [0.0, f64::NAN], [1e300, 0.0]] {
            assert!(world.query(Query::At(outside)).unwrap().is_null());
        }
    }
}

#[test]
fn a_field_gives_the_arrays_of_its_recipe() {
    for kind in ["noise", "relf"] {
        let text = format!("kind = '{kind}'\nseed = 5\nat = [-40, 1e9]\nsize = [33, 21]");
        let field = Field::new(&recipe(&text)).unwrap();
        assert_eq!(field.window(&[-40.0, 1e9], &[33, 21], 1.0).unwrap(), arrays(&world(&text)));
    }
}

#[test]
fn a_field_refuses_what_it_cannot_sample() {
    let field = Field::new(&Recipe::new(Kind::Noise)).unwrap();
    let refusals = [
        (field.window(&[0.0; 2], &[0, 4], 1.0), "size is 0"),
        (field.window(&[0.0; 3], &[16_385; 3], 1.0), "the number of points"),
        (field.window(&[0.0; 2], &[4; 3], 1.0), "the number of values"),
        (field.window(&[f64::NAN, 0.0], &[4; 2], 1.0), "at is NaN"),
        (field.window(&[0.0; 2], &[4; 2], 0.0), "step is 0"),
        (field.points(&[0.0; 3], 2), "the number of coordinates"),
        (field.points(&[0.0, f64::INFINITY], 2), "a coordinate is inf"),
    ];
    for (result, start) in refusals {
        let message = result.unwrap_err().to_string();
        assert!(message.starts_with(start), "{message}");
    }
    assert!(Field::new(&Recipe::new(Kind::Hex)).is_err());
}

#[test]
fn a_schema_has_every_key_of_a_resolved_recipe() {
    for &kind in Kind::ALL {
        let schema = kind.schema();
        assert!(!schema.to_string().contains("$ref"));
        let recipe = serde_json::to_value(Recipe::new(kind).resolved().unwrap()).unwrap();
        for key in recipe.as_object().unwrap().keys() {
            assert!(schema["properties"][key]["description"].is_string(), "{key} of {kind}");
        }
    }
}
